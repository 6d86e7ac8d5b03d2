package dev.tufa.jdbc.bridge.text;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A subquery or a common table in a {@code FROM} clause. */
public record DerivedTable(String table, String alias, List<@Nullable StoredForm> forms) implements TableExpression {
    /**
     * The name of a column. Numbers from 1 get a leading zero, since H2 takes a long expression in {@code GROUP BY} for
     * a column named {@code c1}, {@code c2} and so on.
     */
    public static String columnName(int index) {
        return index == 0 ? "c0" : "c0" + index;
    }

    @Override
    public SqlTerm column(int index) {
        return SqlTerm.selectedFrom(alias, columnName(index), forms.get(index));
    }

    @Override
    public String source() {
        return table + " AS " + alias;
    }
}
