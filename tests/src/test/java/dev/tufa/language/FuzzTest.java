package dev.tufa.language;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Answer;
import dev.tufa.api.Answers;
import dev.tufa.api.Database;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Runs mutations of the case files' queries over their data. Each must give answers or an error that is not {@code
 * internal}, and the same on both backends. {@code -Dfuzz.queries} sets the number for each file, and {@code
 * -Dfuzz.seed} the seed.
 */
class FuzzTest {
    private static final int QUERIES = Integer.getInteger("fuzz.queries", 25);
    private static final long SEED = Long.getLong("fuzz.seed", 1);
    private static final QueryOptions OPTIONS = QueryOptions.DEFAULT.withTimeout(Duration.ofSeconds(3));

    /** Words whose answers can depend on the order in which a backend meets rows. */
    private static final Pattern UNORDERED = Pattern.compile("\\b(limit|offset|first|last|random|list)\\b");

    /** Whether a row that fails is ever computed depends on the plan, and what times out on the machine. */
    private static final Set<String> INCIDENTAL = Set.of("evaluation", "limit");

    private final Map<String, Integer> counts = new TreeMap<>();

    /** The shortest report for each kind of fault. */
    private final Map<String, String> faults = new TreeMap<>();

    private record Outcome(String kind, List<String> answers) {}

    @Test
    void everyOutcomeIsAnAnswerOrACategorisedError() throws IOException {
        for (Path file : CasesTest.files()) {
            try (TestDatabase firstPlace = Backend.H2.create();
                    TestDatabase secondPlace = Backend.POSTGRES.create();
                    Database first = firstPlace.open();
                    Database second = secondPlace.open()) {
                fuzz(file, first, second);
            }
        }
        System.out.println("Fuzzing with seed " + SEED + ": " + counts);
        assertThat(faults)
                .withFailMessage(() -> String.join("\n\n", faults.values()))
                .isEmpty();
        assertThat(counts).containsKeys("answered", "query", "syntax");
    }

    private void fuzz(Path file, Database first, Database second) throws IOException {
        List<Case> cases = Case.parse(Files.readString(file));
        for (Case each : cases) {
            if (each.mark().isEmpty()) {
                each.run(first);
                each.run(second);
            }
        }
        Mutator mutator = new Mutator(cases.stream().map(Case::query).toList(), new Random(SEED));
        for (int count = 0; count < QUERIES; count++) {
            String query = mutator.next();
            String report = file.getFileName() + ": " + query;
            Outcome one = run(query, first, report);
            Outcome other = run(query, second, report);
            counts.merge(one.kind(), 1, Integer::sum);
            if (!agree(query, one, other)) {
                note(
                        file.getFileName() + one.kind() + other.kind(),
                        report + "\n  H2: " + one + "\n  PostgreSQL: " + other);
            }
        }
    }

    private static boolean agree(String query, Outcome one, Outcome other) {
        if (INCIDENTAL.contains(one.kind()) || INCIDENTAL.contains(other.kind())) {
            return true;
        }
        return one.kind().equals(other.kind()) && (UNORDERED.matcher(query).find() || one.equals(other));
    }

    private Outcome run(String query, Database database, String report) {
        try (Transaction transaction = database.begin(database.prepare(query).transactionType());
                Answers answers = transaction.query(query, null, OPTIONS)) {
            return new Outcome(
                    "answered",
                    answers.stream().map(FuzzTest::canonical).sorted().toList());
        } catch (TufaException error) {
            assertThat(error.render()).contains(error.code().label());
            if (error.category() == ErrorCategory.INTERNAL) {
                noteCrash(error, report);
            }
            // Such as the name of a function that a row holds, and that there is none of.
            boolean fromRow = error.category() == ErrorCategory.QUERY && error.getCause() instanceof SQLException;
            return new Outcome((fromRow ? ErrorCategory.EVALUATION : error.category()).label(), List.of());
        } catch (RuntimeException | StackOverflowError | AssertionError crash) {
            noteCrash(crash, report);
            return new Outcome("crash", List.of());
        }
    }

    /** An answer without its iids, and without the order of its parts, since that of a fetched array is free. */
    private static String canonical(Answer answer) {
        String json = answer.toJson().replaceAll("0x\\p{XDigit}+", "");
        return Arrays.stream(json.split("[\\[\\]{},]")).sorted().toList().toString();
    }

    private void noteCrash(Throwable fault, String report) {
        Throwable root = fault;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String place = Arrays.stream(root.getStackTrace())
                .map(StackTraceElement::toString)
                .filter(frame -> frame.contains("dev.tufa") && !frame.contains("TufaException"))
                .findFirst()
                .orElse("");
        String reason = root.toString().lines().findFirst().orElse("");
        note(place + reason.replaceAll("\".*|\\d", ""), report + "\n  " + reason + "\n  at " + place);
    }

    private void note(String kind, String report) {
        faults.merge(kind, report, (first, second) -> first.length() <= second.length() ? first : second);
    }
}
