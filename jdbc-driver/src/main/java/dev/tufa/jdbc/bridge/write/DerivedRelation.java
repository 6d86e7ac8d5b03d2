package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.text.Relation;
import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.jdbc.bridge.text.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A subquery or a common table in a {@code FROM} clause. */
record DerivedRelation(String table, String alias, List<@Nullable StoredForm> forms) implements Relation {
    @Override
    public Term column(int index) {
        return Term.selectedFrom(alias, "c" + index, forms.get(index));
    }

    @Override
    public String source() {
        return table + " AS " + alias;
    }
}
