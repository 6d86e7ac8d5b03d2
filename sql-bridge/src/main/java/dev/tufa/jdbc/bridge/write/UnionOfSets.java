package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.parse.Expression;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Grouping sets on a backend without them. A subquery has one grouped branch for each set, which returns the number of the
 * set, the keys and the aggregates. The rest of the query is computed from those columns.
 */
final class UnionOfSets extends Grouping {
    private final String alias;
    private final List<SqlTerm> aggregates = new ArrayList<>();

    UnionOfSets(ExpressionWriter rows, List<List<Expression>> sets) {
        super(rows, sets);
        refuseParameters();
        keys.forEach(
                key -> context.calls().requirePlainEquality(key.operand().type(), "ROLLUP, CUBE or GROUPING SETS"));
        this.alias = context.newAlias();
    }

    @Override
    Operand reference(int position, boolean bare) {
        Operand key = keys.get(position).operand();
        return key.with(SqlTerm.selectedFrom(alias, "k" + position, key.term().form()))
                .orNull();
    }

    @Override
    Operand aggregate(Operand call) {
        if (!aggregates.contains(call.term())) {
            aggregates.add(call.term());
        }
        return call.with(SqlTerm.selectedFrom(
                alias, "a" + aggregates.indexOf(call.term()), call.term().form()));
    }

    @Override
    String mask(int[] positions) {
        StringBuilder cases = new StringBuilder("CASE " + alias + ".g");
        for (int index = 0; index < sets.size(); index++) {
            int bits = 0;
            for (int position : positions) {
                bits = 2 * bits + (sets.get(index).contains(position) ? 0 : 1);
            }
            cases.append(" WHEN " + index + " THEN " + bits);
        }
        return cases + " END";
    }

    @Override
    String clauses(String source, @Nullable String having) {
        context.checkLength((long) sets.size() * source.length());
        return IntStream.range(0, sets.size())
                        .mapToObj(index -> branch(index, source))
                        .collect(Collectors.joining(" UNION ALL ", " FROM (", ") AS " + alias))
                + (having == null ? "" : " WHERE " + having);
    }

    private String branch(int index, String source) {
        Set<Integer> set = sets.get(index);
        StringJoiner items = new StringJoiner(", ").add(index + " AS g").add("COUNT(*) AS n");
        for (int position = 0; position < keys.size(); position++) {
            SqlTerm key = keys.get(position).operand().term();
            items.add((set.contains(position) ? key : key.map(column -> "NULL")).selectedAs("k" + position));
        }
        for (int position = 0; position < aggregates.size(); position++) {
            items.add(aggregates.get(position).selectedAs("a" + position));
        }
        return "SELECT " + items + source + groupBy(set, items(set));
    }
}
