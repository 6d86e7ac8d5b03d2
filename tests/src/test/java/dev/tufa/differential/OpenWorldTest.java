package dev.tufa.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Concept.Instance;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import dev.tufa.testing.Backend;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A statement is exactly one of stated, refuted and unknown; and one that is refuted cannot be inserted. */
class OpenWorldTest {
    private static final int WORLDS = Integer.getInteger("tufa.differential.worlds", 2);
    private static final int CLAIMS_PER_WORLD = 12;
    private static final int INSERTS_PER_CLAIM = 3;
    private static final String PAIRS = "match $x has id $i; $y has id $j; $j < 4; ";

    @ParameterizedTest
    @EnumSource(Backend.class)
    void theThreeModesDivideTheSubjects(Backend backend) {
        int refusedInserts = 0;
        for (int world = 0; world < WORLDS; world++) {
            Facts facts = RandomWorld.draw(-3 - 4L * world);
            Drawing drawing = new Drawing(facts, Dice.seeded(world), null);
            try (Subject subject = new Subject(backend, facts)) {
                for (int count = 0; count < CLAIMS_PER_WORLD; count++) {
                    refusedInserts += check(subject, RandomStatements.claim(drawing, "$x", "$y"), drawing.dice);
                }
            }
        }
        assertThat(refusedInserts).isPositive();
    }

    private static int check(Subject subject, String claim, Dice dice) {
        List<Bindings> refuted = subject.answer(PAIRS + "refuted { " + claim + " };", true);
        List<Bindings> together = new ArrayList<>(refuted);
        together.addAll(subject.answer(PAIRS + "unknown { " + claim + " };", true));
        together.addAll(subject.answer(PAIRS + claim, true));
        assertThat(together).as(claim).containsExactlyInAnyOrderElementsOf(subject.answer(PAIRS, true));
        int inserts = Math.min(INSERTS_PER_CLAIM, refuted.size());
        for (int count = 0; count < inserts; count++) {
            Bindings row = dice.pick(refuted);
            String insert = "match %s %s insert %s".formatted(find(row, "x"), find(row, "y"), claim);
            assertThatThrownBy(() -> subject.database(true).execute(insert), insert)
                    .isInstanceOfSatisfying(
                            TufaException.class,
                            failure -> assertThat(failure.category())
                                    .as(insert)
                                    .isIn(ErrorCategory.CONSTRAINT, ErrorCategory.QUERY));
        }
        return inserts;
    }

    private static String find(Bindings row, String name) {
        Instance instance =
                (Instance) row.cells().getOrDefault(name, Optional.empty()).orElseThrow();
        return "$" + name + " isa! " + instance.type() + ", has id " + instance.iid() + ";";
    }
}
