package dev.tufa.differential;

import java.util.List;
import java.util.Optional;

/** Puts a read to the evaluator and to Tufa, and cuts one on which they differ down to a small one. */
record Trial(Facts facts, Subject subject, boolean rewrites, int runs) {
    /** A cached plan compiles other statements once it has run a few times. */
    static final int RUNS = 5;

    private static final int MAX_ATTEMPTS = 1_500;

    Trial(Facts facts, Subject subject, boolean rewrites) {
        this(facts, subject, rewrites, rewrites ? RUNS : 1);
    }

    static List<Bindings> expected(Facts facts, RandomQuery query) {
        return Evaluator.answer(facts, query.parse(), query.given());
    }

    Optional<Difference> run(RandomQuery query, List<Bindings> expected) {
        Optional<Difference> difference = Optional.empty();
        for (int count = 0; count < runs && difference.isEmpty(); count++) {
            difference = runOnce(query, expected);
        }
        return difference;
    }

    private Optional<Difference> runOnce(RandomQuery query, List<Bindings> expected) {
        List<Bindings> actual;
        try {
            actual = subject.answer(query.text(), query.given(), rewrites);
        } catch (RuntimeException failure) {
            return Optional.of(Difference.of(failure));
        }
        return Difference.between(expected, actual)
                .or(() -> query.ordered() ? Difference.inOrder(expected, actual) : Optional.empty());
    }

    String shrink(RandomQuery query, Difference difference) {
        return query.shrink(difference, MAX_ATTEMPTS, smaller -> run(smaller, expected(facts, smaller)));
    }
}
