package dev.tufa.runtime.spi;

import dev.tufa.calcite.plan.SqlStatement;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.translator.check.Checker;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.typed.TypedQuery;
import dev.tufa.value.Value;
import java.util.List;
import java.util.Optional;

/** The schema, layout and connection of a running transaction, for the SQL bridge and published views. */
public interface TransactionContext {
    /** A read query, checked, with the values of its parameters. */
    record Checked(TypedQuery query, List<Value> literals) {}

    Schema schema();

    Checker checker();

    /** Where the data is now, with this transaction's writes sent to the backend. */
    Layout layout();

    SqlSession session();

    /** A key that is equal for two contexts only if their schemas and layouts are. */
    Object version();

    Checked compile(String text);

    /** A read without {@code fetch} as one SQL statement, unless it takes several. */
    Optional<SqlStatement> asSingleSql(TypedQuery query);

    /** A text kept in the catalog. */
    Optional<String> setting(String key);

    /** Keeps a text in the catalog, in a schema transaction, whose commit then calls the hooks. */
    void putSetting(String key, String content);
}
