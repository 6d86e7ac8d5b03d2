package dev.tufa.jdbc.bridge.text;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A subquery or a common table in a {@code FROM} clause. */
public record DerivedTable(String table, String alias, List<@Nullable StoredForm> forms) implements TableExpression {
    @Override
    public SqlTerm column(int index) {
        return SqlTerm.selectedFrom(alias, "c" + index, forms.get(index));
    }

    @Override
    public String source() {
        return table + " AS " + alias;
    }
}
