package dev.tufa.translator.diff;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Source;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.ScriptReader;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.syntax.tree.Query;
import dev.tufa.translator.check.Checker;
import dev.tufa.translator.materialized.MaterializedFunction;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.change.SchemaChanges;
import java.util.Optional;

/** Reads the schema that a file describes. */
public final class SchemaFile {
    private SchemaFile() {}

    /** The schema that the queries would give a new database. Its mappings are not held against any tables. */
    public static Schema read(ScriptReader queries, SyntaxLimits limits) {
        Optional<Source> next = queries.next();
        if (next.isEmpty()) {
            throw new TufaException(ErrorCode.NOT_A_SCHEMA_FILE, "The file holds no query.")
                    .withHint("To describe an empty schema, write 'define'.");
        }
        Schema schema = Schema.EMPTY;
        for (; next.isPresent(); next = queries.next()) {
            Query query = QueryParser.parse(next.get(), limits);
            if (!(query instanceof Query.SchemaQuery define && define.onlyDefines())) {
                throw new TufaException(
                                ErrorCode.NOT_A_SCHEMA_FILE, "A schema file holds only 'define' queries.", query.span())
                        .withHint("Describe the whole schema as it should be; 'tufa schema' prints the present one.");
            }
            schema = SchemaChanges.apply(schema, define);
        }
        Checker checker = Checker.of(SchemaChanges.commit(schema));
        checker.checkFunctionsAtCommit();
        MaterializedFunction.checkAll(checker);
        return checker.schema();
    }
}
