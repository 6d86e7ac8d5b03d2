package dev.tufa.jdbc.bridge.write;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.bridge.text.StoredForm;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;

/** Writes the items of an {@code ORDER BY}. Null sorts after every value, on every backend. */
final class SortKeys {
    private static final Set<SqlKind> MODIFIERS =
            EnumSet.of(SqlKind.DESCENDING, SqlKind.NULLS_FIRST, SqlKind.NULLS_LAST);

    private SortKeys() {}

    /** An item without its direction. */
    static SqlNode expression(SqlNode item) {
        return item.isA(MODIFIERS) ? expression(((SqlCall) item).operand(0)) : item;
    }

    /** The term itself if its stored form preserves order, and otherwise the decoded term. */
    static SqlTerm sortable(SqlTerm term) {
        StoredForm form = term.form();
        return form != null && form.keepsOrder() ? term : term.as(null);
    }

    /** The term as a query's {@code ORDER BY} item sorts it. */
    static SqlTerm key(SqlNode item, SqlTerm term, SqlFlavour flavour) {
        return isDescending(item) ? sortable(term).map(flavour.dialect().vocabulary()::fromGreatest) : sortable(term);
    }

    private static boolean isDescending(SqlNode item) {
        return item.getKind() == SqlKind.DESCENDING
                || (item.isA(MODIFIERS) && isDescending(((SqlCall) item).operand(0)));
    }

    /** An item's direction and null ordering. A redundant {@code NULLS} is left out, as it can prevent index use. */
    static String direction(SqlNode item, RelDataType type, SqlFlavour flavour) {
        boolean stated = item.getKind() == SqlKind.NULLS_FIRST || item.getKind() == SqlKind.NULLS_LAST;
        boolean descending = isDescending(item);
        boolean nullsFirst = stated ? item.getKind() == SqlKind.NULLS_FIRST : descending;
        boolean byDefault = !type.isNullable() || (nullsFirst == descending && flavour.has(Capability.NULLS_HIGH));
        String nulls = nullsFirst ? " NULLS FIRST" : " NULLS LAST";
        return (descending ? " DESC" : "") + (byDefault ? "" : nulls);
    }

    /** The {@code ORDER BY} clause of a window or an aggregate, or empty text if there are no items. */
    static String clause(List<SqlNode> items, ExpressionWriter expressions, UnaryOperator<SqlTerm> form) {
        StringJoiner clause = new StringJoiner(", ", "ORDER BY ", "").setEmptyValue("");
        for (SqlNode item : items) {
            SqlNode key = expression(item);
            clause.add(form.apply(expressions.term(key)).stored().get(0)
                    + direction(item, expressions.type(key), expressions.flavour()));
        }
        return clause.toString();
    }
}
