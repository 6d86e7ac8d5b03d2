package dev.tufa.jdbc.bridge.write;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.jdbc.bridge.parse.SortKey;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.bridge.text.StoredForm;

/** Writes the items of an {@code ORDER BY}. Null sorts after every value, on every backend. */
record SortKeys(WriterContext context) {
    /** What to sort by: the stored column if its form preserves order, and otherwise the value. */
    SqlTerm sortable(Operand operand) {
        SqlTerm term = context.calls().sortKey(operand).term();
        StoredForm form = term.form();
        return form != null && form.keepsOrder() ? term : term.as(null);
    }

    /** The same for the {@code ORDER BY} of a query, which a backend can serve from an index. */
    SqlTerm ofQuery(SortKey key, Operand operand) {
        return key.descending()
                ? sortable(operand).map(context.flavour().dialect().vocabulary()::fromGreatest)
                : sortable(operand);
    }

    /** An item's direction and null ordering. A redundant {@code NULLS} is left out, as it can prevent index use. */
    String direction(SortKey key, Operand operand) {
        boolean byDefault = !operand.typing().nullable()
                || (key.nullsFirst() == key.descending() && context.has(Capability.NULLS_HIGH));
        String nulls = key.nullsFirst() ? " NULLS FIRST" : " NULLS LAST";
        return (key.descending() ? " DESC" : "") + (byDefault ? "" : nulls);
    }

    /** An item of the {@code ORDER BY} of a window or an aggregate. */
    String item(SortKey key, Operand operand) {
        return sortable(operand).stored().get(0) + direction(key, operand);
    }
}
