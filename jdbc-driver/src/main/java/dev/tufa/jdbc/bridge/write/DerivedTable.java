package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.jdbc.bridge.text.TableExpression;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A subquery or a common table in a {@code FROM} clause. */
record DerivedTable(String table, String alias, List<@Nullable StoredForm> forms) implements TableExpression {
    @Override
    public SqlTerm column(int index) {
        return SqlTerm.selectedFrom(alias, "c" + index, forms.get(index));
    }

    @Override
    public String source() {
        return table + " AS " + alias;
    }
}
