package dev.tufa.runtime.mapped;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Column;
import dev.tufa.runtime.constraint.Violations;
import dev.tufa.runtime.session.JdbcSession;
import dev.tufa.runtime.tables.Tuple;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Tells why the rows of a {@code put} clash on a key. If the snapshot has the key, the data breaks it; if only a newer
 * commit does, the {@code put} lost a race, and would match that row when it is run again.
 */
record PutRace(MappedFacts facts, Refusals refusals, SqlTable table, List<Column> columns, List<Tuple> rows) {
    <T> T run(Supplier<T> insert) {
        RowStatements own = facts.statements();
        takenKey(own).ifPresent(key -> {
            throw own.session().hasSnapshot()
                    ? refusals.duplicate(table, key)
                    : refusals.duplicate(table, key)
                            .withHint("If a concurrent transaction has just stored it, run this one again.");
        });
        try {
            return insert.get();
        } catch (TufaException failure) {
            if (failure.code() == ErrorCode.UNIQUENESS_VIOLATED && isTakenNow(own)) {
                throw Violations.raced("has stored a row with the same key");
            }
            throw failure;
        }
    }

    /** Where a second connection may be hard to get, running the transaction again is the cheaper way to find out. */
    private boolean isTakenNow(RowStatements own) {
        if (own.session() instanceof JdbcSession session && session.connector().sharesSessions()) {
            return !givenKeys().isEmpty();
        }
        AtomicBoolean taken = new AtomicBoolean();
        own.session()
                .outsideTransaction(
                        fresh -> taken.set(takenKey(own.through(fresh)).isPresent()));
        return taken.get();
    }

    private Optional<List<String>> takenKey(RowStatements statements) {
        for (int[] key : givenKeys()) {
            List<Column> keyColumns = IntStream.of(key).mapToObj(columns::get).toList();
            List<Tuple> values = rows.stream()
                    .map(row -> IntStream.of(key)
                            .mapToObj(index -> row.slice(index, 1))
                            .reduce(Tuple::concat)
                            .orElseThrow())
                    .toList();
            if (Set.copyOf(values).size() < values.size()
                    || statements.find(RowStatements.Rows.by(table.source(), keyColumns), values, List.of()).stream()
                            .anyMatch(found -> !found.isEmpty())) {
                return Optional.of(keyColumns.stream().map(Column::name).toList());
            }
        }
        return Optional.empty();
    }

    /** The table's keys that the rows give all the columns of, as positions. */
    private List<int[]> givenKeys() {
        List<String> names = columns.stream().map(Column::name).toList();
        return table.keys().stream()
                .filter(names::containsAll)
                .map(key -> key.stream().mapToInt(names::indexOf).toArray())
                .toList();
    }
}
