package dev.tufa.jdbc.bridge.write;

import dev.tufa.calcite.plan.ParameterisedSql;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.parse.Expression;
import dev.tufa.jdbc.bridge.parse.SqlText;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.result.JdbcType;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The groups of one {@code SELECT}: it writes their clause, and the references to their keys and aggregates. */
abstract sealed class Grouping permits PlainGrouping, NativeSets, UnionOfSets {
    final WriterContext context;
    final List<Key> keys = new ArrayList<>();

    /** For each grouping set, the positions of its keys. */
    final List<Set<Integer>> sets = new ArrayList<>();

    private final Scope rows;

    /** @param column the column that the key is, if it is one */
    record Key(Expression expression, Relation.@Nullable Column column, Operand operand) {}

    Grouping(ExpressionWriter rows, List<List<Expression>> written) {
        this.context = rows.context();
        this.rows = rows.scope();
        for (List<Expression> set : written) {
            Set<Integer> positions = new LinkedHashSet<>();
            for (Expression key : set) {
                positions.add(position(key).orElseGet(() -> {
                    keys.add(new Key(key, this.rows.own(key).orElse(null), rows.typed(key)));
                    return keys.size() - 1;
                }));
            }
            sets.add(positions);
        }
    }

    /** A reference to a key. It is {@code bare} as a whole select item. */
    abstract Operand reference(int position, boolean bare);

    /** A reference to a key from a subquery, where an aggregate around it would be the subquery's own. */
    Operand inSubquery(int position) {
        return reference(position, false);
    }

    /** The result of {@code GROUPING} for the keys at some positions. */
    abstract String mask(int[] positions);

    /**
     * The clauses from {@code FROM} to {@code HAVING}. Call it when all the expressions have been written.
     *
     * @param source the {@code FROM} and {@code WHERE} clauses
     */
    abstract String clauses(String source, @Nullable String having);

    /** A reference to an aggregate of the group. */
    Operand aggregate(Operand call) {
        return call;
    }

    /** A reference to a column that is no key, if the keys determine it. */
    Optional<Operand> dependent(Relation.Column column) {
        return Optional.empty();
    }

    private Optional<Integer> position(Expression expression) {
        return IntStream.range(0, keys.size())
                .filter(index -> rows.same(keys.get(index).expression(), expression))
                .boxed()
                .findFirst();
    }

    /** A reference to the key that a select item is, if it is one. */
    final Optional<Operand> selected(Expression item) {
        return position(item).map(position -> reference(position, true));
    }

    /** The same for a part of an expression. A literal there stands for itself. */
    final Optional<Operand> nested(Expression part) {
        return position(part)
                .filter(position -> keys.get(position).operand().known() == null)
                .map(position -> reference(position, false));
    }

    /** @param own whether the reference is in the grouped query itself, and not in a subquery */
    final Optional<Operand> column(Relation.Column column, boolean own) {
        return IntStream.range(0, keys.size())
                .filter(index -> column.equals(keys.get(index).column()))
                .mapToObj(index -> own ? reference(index, false) : inSubquery(index))
                .findFirst()
                .or(() -> dependent(column));
    }

    final Operand mask(List<Expression> operands) {
        int[] positions = operands.stream()
                .mapToInt(operand -> position(operand)
                        .or(() -> rows.alias(operand).flatMap(this::position))
                        .orElseThrow(() -> WriterContext.invalid("The operands of GROUPING must be keys of GROUP BY.")))
                .toArray();
        return new Operand(SqlTerm.of(mask(positions)), new Typing(Scalar.INTEGER, JdbcType.BIGINT, false));
    }

    /** The items of {@code GROUP BY} for a set. A constant would be taken for a position, and is left out. */
    final List<String> items(Set<Integer> set) {
        return set.stream()
                .map(position -> keys.get(position).operand())
                .filter(key -> key.known() == null)
                .flatMap(key -> context.calls().equalityKey(key).term().stored().stream())
                .distinct()
                .toList();
    }

    /** Grouping by a constant gives no row for empty input, whereas {@code GROUP BY ()} always gives one. */
    static String groupBy(Set<Integer> set, List<String> items) {
        return " GROUP BY " + (set.isEmpty() ? "()" : items.isEmpty() ? "(1 = 1)" : String.join(", ", items));
    }

    /** A backend matches a key with a later use by its text, which it cannot do for one that holds a parameter. */
    static boolean hasParameter(Operand key) {
        return key.term().stored().stream().anyMatch(ParameterisedSql.Builder::hasMarks);
    }

    final void refuseParameters() {
        if (keys.stream().anyMatch(key -> hasParameter(key.operand()))) {
            throw SqlText.unsupported("a parameter in ROLLUP, CUBE or GROUPING SETS")
                    .withHint("Compute the key in a subquery.");
        }
    }
}
