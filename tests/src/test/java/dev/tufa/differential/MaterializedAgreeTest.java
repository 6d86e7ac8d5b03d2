package dev.tufa.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Row;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.testing.Backend;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Random functions are stored as {@code @materialized}, and keep the answers of the same functions in a {@code with} stage
 * through random transactions. {@code -Dtufa.differential.materialized=2000} makes a long run.
 */
class MaterializedAgreeTest {
    private static final int QUERIES = Integer.getInteger("tufa.differential.materialized", 24);
    private static final int FUNCTIONS = 4;

    private final Campaign campaign = new Campaign(QUERIES);

    @Test
    void randomFunctionsKeepTheirAnswers() {
        assertThat(campaign.run(this::visit)).isEmpty();
        assertThat(campaign.count("materialized")).isGreaterThan(FUNCTIONS);
        assertThat(campaign.count("rows changed")).isPositive();
    }

    /** The backends take turns, on worlds without mapped tables. */
    private void visit(long seed, int queries) {
        long world = 4 * (seed - 1) + seed % 2;
        Facts facts = RandomWorld.drawForWrites(world);
        assertThat(facts.world.isMapped()).isFalse();
        try (Subject subject = new Subject(Backend.values()[(int) (seed / 2 % 2)], facts)) {
            Drawing drawing = new Drawing(facts, Dice.seeded(world), null);
            String preamble = define(subject, drawing);
            write(subject, facts, world, queries, drawing.functions, preamble);
        }
    }

    /** Stores random functions, materializes those that can be, and gives them all as a preamble. */
    private String define(Subject subject, Drawing drawing) {
        StringBuilder preamble = new StringBuilder();
        while (drawing.functions.size() < FUNCTIONS) {
            int known = drawing.functions.size();
            String group = new RandomFunctions(drawing).draw() + "\n";
            if (subject.isRefused(preamble + group + "match $x isa " + RandomWorld.ROOT + ";")) {
                drawing.functions.subList(known, drawing.functions.size()).clear();
                continue;
            }
            preamble.append(group);
            String definitions = "define\n" + group.replace("with fun", "fun");
            try {
                subject.database(true).execute(definitions.replaceAll("(?m)^(fun .*):$", "$1 @materialized:"));
                campaign.note("materialized");
            } catch (TufaException refused) {
                assertThat(refused.code()).as("%s%s", definitions, refused).isEqualTo(ErrorCode.CANNOT_MATERIALIZE);
                subject.database(true).execute(definitions);
                campaign.note("not materialized");
            }
        }
        return preamble.toString();
    }

    private void write(
            Subject subject, Facts start, long world, int queries, List<Drawing.Signature> functions, String preamble) {
        RandomTables tables = new RandomTables(start);
        Dice dice = Dice.seeded(world * 10_000);
        Facts facts = start;
        Map<String, List<String>> earlier = new HashMap<>();
        List<String> calls = functions.stream()
                .filter(function -> function.parameters().stream().allMatch(Drawing.Slot.OBJECT::equals))
                .map(MaterializedAgreeTest::call)
                .toList();
        calls.forEach(call -> earlier.put(call, answers(subject, call)));
        for (int done = 0; done < queries && !campaign.isOver(); ) {
            RandomTransaction transaction = RandomTransaction.draw(facts, tables, dice, subject::isRefused, false);
            Optional<String> report = new WriteTrial(subject, transaction).run();
            for (String call : calls) {
                List<String> kept = answers(subject, call);
                campaign.noteIf(!kept.equals(earlier.put(call, kept)), "rows changed");
                if (!kept.equals(answers(subject, preamble + call))) {
                    report = Optional.of(preamble + call + "\n# differs after:\n"
                            + transaction.steps().stream()
                                    .map(RandomTransaction.Step::shuffled)
                                    .toList());
                }
            }
            if (report.isPresent()) {
                campaign.fail("world %d, after %d queries, on %s: %s".formatted(world, done, subject, report.get()));
                return;
            }
            facts = transaction.end().facts();
            done += transaction.steps().size();
        }
    }

    /** A query for all of a function's rows. */
    private static String call(Drawing.Signature function) {
        List<String> arguments = IntStream.range(0, function.parameters().size())
                .mapToObj(index -> "$a" + index)
                .toList();
        String results = IntStream.range(0, function.results().size())
                .mapToObj(index ->
                        "$r" + index + (function.results().get(index) == Drawing.Slot.OPTIONAL_INTEGER ? "?" : ""))
                .collect(Collectors.joining(", "));
        return "match %s let %s %s %s(%s);"
                .formatted(
                        arguments.stream()
                                .map(argument -> argument + " isa " + RandomWorld.ROOT + ";")
                                .collect(Collectors.joining(" ")),
                        results,
                        function.stream() ? "in" : "=",
                        function.name(),
                        String.join(", ", arguments));
    }

    /** The sorted answers, or else the error. */
    private static List<String> answers(Subject subject, String query) {
        try {
            return subject.database(true).query(query).rows().stream()
                    .map(Row::toJson)
                    .sorted()
                    .toList();
        } catch (TufaException failure) {
            assertThat(failure.category()).as("%s: %s", query, failure).isEqualTo(ErrorCategory.EVALUATION);
            return List.of("an error of evaluation");
        }
    }
}
