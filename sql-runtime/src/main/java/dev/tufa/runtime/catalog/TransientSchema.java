package dev.tufa.runtime.catalog;

import dev.tufa.api.Limits;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.Source;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.MappedTables;
import dev.tufa.runtime.spi.QueryLimits;
import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.ScriptReader;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.syntax.tree.Query;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.StoredFunction;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.schema.change.SchemaChanges;

/** Applies a schema file, whose definitions are never stored, and refuses those that would need a table. */
final class TransientSchema {
    private TransientSchema() {}

    static Schema extend(Schema stored, String definitions, Limits limits) {
        SyntaxLimits syntaxLimits = QueryLimits.onSyntax(limits);
        Schema schema = stored;
        for (Source source : ScriptReader.split(definitions)) {
            Query query = QueryParser.parse(source, syntaxLimits);
            if (!(query instanceof Query.SchemaQuery define && define.onlyDefines())) {
                throw new TufaException(
                        ErrorCode.TRANSIENT_SCHEMA, "A schema file holds only 'define' queries.", query.span());
            }
            schema = SchemaChanges.apply(schema, define);
        }
        schema = SchemaChanges.commit(schema);
        checkNeedsNoTable(stored, schema);
        return schema;
    }

    private static void checkNeedsNoTable(Schema stored, Schema schema) {
        for (StoredFunction function : schema.functions()) {
            if (function.isMaterialized() && stored.function(function.name()).isEmpty()) {
                throw new TufaException(
                                ErrorCode.TRANSIENT_SCHEMA,
                                "The function '" + function.name()
                                        + "' of the schema file is @materialized, so its rows would have nowhere to be.")
                        .withHint("Remove the annotation, or run the file as a query to store it.");
            }
        }
        for (TypeId type : schema.types()) {
            if (stored.contains(type) && MappedTables.listsValues(schema, type)) {
                throw new TufaException(
                        ErrorCode.TRANSIENT_SCHEMA,
                        "The attribute type '" + schema.label(type)
                                + "' is stored, so a schema file cannot give it a table.");
            }
            if (schema.kind(type).isObject()
                    && !stored.contains(type)
                    && !schema.isAbstract(type)
                    && !schema.isMapped(type)) {
                throw new TufaException(
                                ErrorCode.TRANSIENT_SCHEMA,
                                "The type '" + schema.label(type)
                                        + "' of the schema file is not mapped, so its data would have nowhere to be.")
                        .withHint("Give it a @table, or run the file as a query to store it.");
            }
        }
    }
}
