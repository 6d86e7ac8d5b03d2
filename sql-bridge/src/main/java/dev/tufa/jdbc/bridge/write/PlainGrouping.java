package dev.tufa.jdbc.bridge.write;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.parse.Expression;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@code GROUP BY} with one set of keys, which may be empty. */
final class PlainGrouping extends Grouping {
    private final boolean outermost;
    private boolean aggregated;

    /** The keys of a subquery are not cast, so that a condition pushed down from outside can still use an index. */
    PlainGrouping(ExpressionWriter rows, List<List<Expression>> sets, boolean outermost) {
        super(rows, sets);
        this.outermost = outermost;
    }

    /** Where the backend would not recognise a key, it is wrapped in an aggregate. */
    @Override
    Operand reference(int position, boolean bare) {
        Operand key = keys.get(position).operand();
        SqlTerm term = key.term();
        boolean recognised = term.stored().stream().allMatch(SqlTerm::isColumn)
                || (!hasParameter(key) && (context.has(Capability.NESTED_GROUP_KEYS) || (bare && term.form() == null)));
        if (key.known() != null
                || (recognised && context.calls().equalityKey(key).equals(key))) {
            return key;
        }
        // Not every backend has MIN for booleans.
        return key.with(term.map(
                key.type() == Scalar.BOOLEAN ? column -> "BOOL_AND(" + column + ")" : context.flavour()::anyValue));
    }

    @Override
    Operand inSubquery(int position) {
        return keys.get(position).operand();
    }

    /** Grouping by a table's key groups by all its columns. */
    @Override
    Optional<Operand> dependent(Relation.Column column) {
        if (keys.stream().flatMap(key -> Stream.ofNullable(key.column())).noneMatch(column.keys()::includes)) {
            return Optional.empty();
        }
        keys.add(new Key(new Expression.Star(List.of()), column, column.value().get()));
        sets.get(0).add(keys.size() - 1);
        return Optional.of(reference(keys.size() - 1, false));
    }

    @Override
    String mask(int[] positions) {
        return "(0 + 0)";
    }

    @Override
    String clauses(String source, @Nullable String having) {
        List<String> items = items(sets.get(0)).stream()
                .map(item -> outermost ? context.layoutSql().groupKey(item) : item)
                .toList();
        return source
                + (keys.isEmpty() && aggregated ? "" : groupBy(sets.get(0), items))
                + (having == null ? "" : " HAVING " + having);
    }

    @Override
    Operand aggregate(Operand call) {
        aggregated = true;
        return call;
    }
}
