package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.text.SqlTerm;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns of a {@code FROM} clause or of a part of one.
 *
 * @param columns those that {@code *} and a name without a qualifier reach
 * @param sources the tables under their aliases
 */
record Relation(List<Column> columns, List<Source> sources) {
    static final Relation EMPTY = new Relation(List.of(), List.of());

    record Source(String alias, List<Column> columns) {}

    /**
     * A column. Two are equal only if they are the same, since no two have one supplier.
     *
     * @param name PostgreSQL's name for it
     * @param label the name that JDBC reports
     * @param value writes it, which also tells its table that it is in use
     * @param keys the columns of its table of which each determines the row
     * @param yields whether a name that it shares with a column of another table means the other
     */
    record Column(String name, String label, Supplier<Operand> value, Keys keys, boolean yields) {
        static Column of(String name, Supplier<Operand> value) {
            return new Column(name, name, value, Keys.NONE, false);
        }

        boolean isNamed(String wanted) {
            return name.equalsIgnoreCase(wanted) || label.equalsIgnoreCase(wanted);
        }

        Column renamed(String changed) {
            return new Column(changed, changed, value, Keys.NONE, false);
        }

        Column alsoNamed(String other) {
            return new Column(other, label, value, keys, yields);
        }

        Column map(UnaryOperator<Operand> change) {
            return new Column(name, label, () -> change.apply(value.get()), keys, yields);
        }
    }

    /** The unique columns of one use of a table. The instance stands for that use. */
    static final class Keys {
        static final Keys NONE = new Keys(name -> false);

        private final Predicate<String> isKey;

        Keys(Predicate<String> isKey) {
            this.isKey = isKey;
        }

        boolean includes(Column column) {
            return equals(column.keys()) && isKey.test(column.name());
        }
    }

    static Relation of(String alias, List<Column> columns) {
        return new Relation(columns, List.of(new Source(alias, columns)));
    }

    /** The columns of a subquery, a common table or a table function. */
    static Relation of(String alias, List<QuerySql.Output> outputs, IntFunction<SqlTerm> terms) {
        return of(
                alias,
                IntStream.range(0, outputs.size())
                        .mapToObj(index -> {
                            QuerySql.Output output = outputs.get(index);
                            return new Column(
                                    output.name(),
                                    output.label(),
                                    () -> new Operand(terms.apply(index), output.typing()),
                                    Keys.NONE,
                                    false);
                        })
                        .toList());
    }

    Relation beside(Relation other) {
        return new Relation(
                Stream.concat(columns.stream(), other.columns.stream()).toList(),
                Stream.concat(sources.stream(), other.sources.stream()).toList());
    }

    /** Every column, also those that only a qualified name reaches. */
    List<Column> all() {
        return Stream.concat(columns.stream(), sources.stream().flatMap(source -> source.columns().stream()))
                .distinct()
                .toList();
    }

    /** The same columns, each with its value changed. */
    Relation map(UnaryOperator<Operand> change) {
        Map<Column, Column> changed = new HashMap<>();
        UnaryOperator<List<Column>> each = list -> list.stream()
                .map(column -> changed.computeIfAbsent(column, same -> same.map(change)))
                .toList();
        return new Relation(
                each.apply(columns),
                sources.stream()
                        .map(source -> new Source(source.alias(), each.apply(source.columns())))
                        .toList());
    }

    /** The columns behind a qualifier, or nothing if no table has that alias. */
    Optional<List<Column>> qualifiedBy(List<String> qualifier) {
        if (qualifier.isEmpty()) {
            return Optional.of(columns);
        }
        String alias = qualifier.get(qualifier.size() - 1);
        return single(
                        sources.stream()
                                .filter(source -> source.alias().equalsIgnoreCase(alias))
                                .toList(),
                        source -> source.alias().equals(alias),
                        "Table '" + alias)
                .map(Source::columns);
    }

    static Optional<Column> named(List<Column> columns, String name) {
        List<Column> found =
                columns.stream().filter(column -> column.isNamed(name)).toList();
        List<Column> firm = found.stream().filter(column -> !column.yields()).toList();
        return single(firm.isEmpty() ? found : firm, column -> column.name().equals(name), "Column '" + name);
    }

    /** Case matters only between names that differ in nothing else. */
    private static <T> Optional<T> single(List<T> found, Predicate<T> exact, String subject) {
        List<T> best = found.size() > 1 ? found.stream().filter(exact).toList() : found;
        if (found.size() > 1 && best.size() != 1) {
            throw WriterContext.invalid(subject + "' is ambiguous.");
        }
        return best.stream().findFirst();
    }
}
