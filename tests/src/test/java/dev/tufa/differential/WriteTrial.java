package dev.tufa.differential;

import dev.tufa.api.Concept.Instance;
import dev.tufa.api.Database;
import dev.tufa.api.QueryRunner;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.differential.RandomTransaction.Ending;
import dev.tufa.differential.RandomTransaction.Step;
import dev.tufa.error.TufaException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs a transaction on Tufa. After each query, and at its end, it compares answers, counts, refusals and all data. */
record WriteTrial(Subject subject, RandomTransaction drawn) {
    private static final int MAX_ATTEMPTS = 300;

    /** A report of the first difference, with the queries that lead to it. */
    Optional<String> run() {
        Database database = subject.database(drawn.rewrites());
        Outcome end = drawn.end();
        Optional<Difference> difference;
        if (drawn.ending() == Ending.AUTOCOMMIT) {
            RandomQuery query = drawn.steps().get(0).shuffled();
            difference = compare(database, () -> subject.run(database, query), query.ordered(), observed -> end);
        } else {
            try (Transaction transaction = database.begin(TransactionType.WRITE)) {
                for (int index = 0; index < drawn.steps().size(); index++) {
                    Optional<String> report = step(transaction, drawn.steps().get(index));
                    if (report.isPresent()) {
                        return Optional.of(report.get() + "\n# after:\n" + text(index));
                    }
                }
                difference = compare(database, () -> finish(transaction), false, observed -> end);
            }
        }
        subject.forgetAllBut(end.facts().instances);
        return difference.map(found -> "at " + drawn.ending() + ", " + found + "\n"
                + text(drawn.steps().size()));
    }

    private Subject.Result finish(Transaction transaction) {
        if (drawn.ending() == Ending.COMMIT) {
            transaction.commit();
        } else {
            transaction.close();
        }
        return Subject.Result.NONE;
    }

    private Optional<String> step(Transaction transaction, Step step) {
        Optional<Difference> difference = Optional.empty();
        // Most queries run without a savepoint, as most programs' do.
        for (int count = 1; drawn.rehearsed() && count < Trial.RUNS && difference.isEmpty(); count++) {
            difference = rehearse(transaction, step.before(), step.query(), step.shuffled());
        }
        difference = difference.or(() -> compare(
                transaction,
                () -> subject.run(transaction, step.shuffled()),
                step.query().ordered(),
                observed -> step.outcome().chose() ? expect(step.before(), step.query(), observed) : step.outcome()));
        return difference.map(found -> shrink(transaction, step, found));
    }

    /** Compares a query and undoes it. */
    private Optional<Difference> rehearse(Transaction transaction, Facts before, RandomQuery query, RandomQuery sent) {
        Transaction.Savepoint savepoint = transaction.savepoint();
        try {
            return compare(
                    transaction,
                    () -> subject.run(transaction, sent),
                    query.ordered(),
                    observed -> expect(before, query, observed));
        } finally {
            if (transaction.isOpen()) {
                savepoint.rollback();
                savepoint.release();
            }
            subject.forgetAllBut(before.instances);
        }
    }

    /** Starts the transaction again, and cuts down the query that differed. */
    private String shrink(Transaction failed, Step step, Difference difference) {
        failed.close();
        subject.forgetAllBut(drawn.before().instances);
        try (Transaction transaction = subject.database(drawn.rewrites()).begin(TransactionType.WRITE)) {
            for (Step earlier : drawn.steps().subList(0, drawn.steps().indexOf(step))) {
                compare(
                        transaction,
                        () -> subject.run(transaction, earlier.shuffled()),
                        false,
                        observed -> earlier.outcome());
            }
            return step.query()
                    .shrink(
                            difference,
                            MAX_ATTEMPTS,
                            smaller -> rehearse(transaction, step.before(), smaller, smaller));
        }
    }

    private static Outcome expect(Facts before, RandomQuery query, Snapshot observed) {
        return Evaluator.run(before, query.parse(), query.given(), observed);
    }

    private Optional<Difference> compare(
            QueryRunner reader,
            Supplier<Subject.Result> action,
            boolean ordered,
            Function<Snapshot, Outcome> expectation) {
        Subject.Result result = Subject.Result.NONE;
        TufaException refusal = null;
        Snapshot snapshot;
        try {
            result = action.get();
        } catch (TufaException failure) {
            refusal = failure;
        }
        try {
            snapshot = Snapshot.read(
                    query -> subject.run(reader, RandomQuery.of(query)).answers());
        } catch (TufaException failure) {
            return Optional.of(Difference.of(refusal == null ? failure : refusal));
        }
        Outcome expected = expectation.apply(snapshot);
        if (refusal == null && !expected.faults().isEmpty()) {
            return Optional.of(new Difference("not refused", "expected one of " + expected.faults()));
        }
        if (refusal != null && !expected.faults().contains(refusal.code())) {
            return Optional.of(Difference.of(refusal));
        }
        return compare(expected, result, snapshot, ordered);
    }

    /** Answers and data are renamed together, since the answers must name the very instances that were stored. */
    private Optional<Difference> compare(Outcome expected, Subject.Result result, Snapshot snapshot, boolean ordered) {
        List<Bindings> data = Snapshot.of(expected.facts()).rows();
        Map<Instance, Instance> names = Renaming.find(
                concat(result.answers(), snapshot.rows()), concat(expected.answers(), data), subject::isNew);
        subject.learn(names);
        List<Bindings> answers = renamed(result.answers(), names);
        return Difference.between(data, renamed(snapshot.rows(), names))
                .map(found -> new Difference("wrong data", found.detail()))
                .or(() -> Difference.between(expected.answers(), answers))
                .or(() -> ordered ? Difference.inOrder(expected.answers(), answers) : Optional.empty())
                .or(() -> Optional.of(result.counts())
                        .filter(counts -> !counts.equals(expected.counts()))
                        .map(counts ->
                                new Difference("wrong counts", "expected " + expected.counts() + ", got " + counts)));
    }

    private String text(int steps) {
        return drawn.steps().stream()
                .limit(steps)
                .map(step -> step.shuffled() + "\nend;\n")
                .collect(Collectors.joining());
    }

    private static List<Bindings> renamed(List<Bindings> rows, Map<Instance, Instance> names) {
        return names.isEmpty()
                ? rows
                : rows.stream().map(row -> row.renamed(names)).toList();
    }

    private static List<Bindings> concat(List<Bindings> first, List<Bindings> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
