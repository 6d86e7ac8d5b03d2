package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.parse.Expression;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Grouping sets on a backend that has them. */
final class NativeSets extends Grouping {
    NativeSets(ExpressionWriter rows, List<List<Expression>> sets) {
        super(rows, sets);
        refuseParameters();
        keys.replaceAll(key -> new Key(key.expression(), key.column(), distinguished(key)));
    }

    /** A constant must not be taken for a position, and no stored column may stand for two keys. */
    private Operand distinguished(Key key) {
        Operand operand = key.operand();
        boolean shares = keys.stream()
                .anyMatch(other -> !other.equals(key)
                        && !Collections.disjoint(
                                other.operand().term().stored(), operand.term().stored()));
        return operand.known() != null || shares
                ? operand.with(
                        SqlTerm.of("CASE WHEN " + (keys.indexOf(key) + 1) + " > 0 THEN " + operand.sql() + " END"))
                : operand;
    }

    @Override
    Operand reference(int position, boolean bare) {
        return keys.get(position).operand().orNull();
    }

    @Override
    String mask(int[] positions) {
        return Arrays.stream(positions)
                .mapToObj(
                        position -> keys.get(position).operand().term().stored().get(0))
                .collect(Collectors.joining(", ", "GROUPING(", ")"));
    }

    @Override
    String clauses(String source, @Nullable String having) {
        return source
                + sets.stream()
                        .map(set -> "(" + String.join(", ", items(set)) + ")")
                        .collect(Collectors.joining(", ", " GROUP BY GROUPING SETS (", ")"))
                + (having == null ? "" : " HAVING " + having);
    }
}
