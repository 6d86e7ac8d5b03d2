package dev.tufa.cli.schema;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.syntax.tree.Query;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.change.SchemaChanges;

/** Parses the {@code define} text that the public API returns into a {@link Schema}. */
public final class Schemas {

    private Schemas() {}

    /** Whether the text defines nothing. */
    public static boolean isEmpty(String definition) {
        return definition.isBlank() || definition.strip().equals("define");
    }

    public static Schema parse(String definition) {
        if (isEmpty(definition)) {
            return Schema.EMPTY;
        }
        if (QueryParser.parse(definition, SyntaxLimits.NONE) instanceof Query.Define define) {
            return SchemaChanges.apply(Schema.EMPTY, define);
        }
        throw new TufaException(ErrorCode.BAD_EXPORT_FILE, "The schema is not a 'define' query.");
    }
}
