package dev.tufa.translator.schema.change;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.syntax.tree.Query;
import dev.tufa.translator.schema.Schema;

/** Applies schema queries. A query edits a draft and only the result is validated, so statement order is free. */
public final class SchemaChanges {
    private SchemaChanges() {}

    /** The schema after a query, which may be incomplete in ways that later queries of the transaction can mend. */
    public static Schema apply(Schema schema, Query.SchemaQuery query) {
        try {
            DraftSchema draft = new DraftSchema(schema);
            for (Query.SchemaQuery step : query.steps()) {
                if (step instanceof Query.Define define) {
                    new Define(draft).apply(define.definitions());
                } else if (step instanceof Query.Redefine redefine) {
                    new Redefine(draft).apply(redefine.definitions());
                } else if (step instanceof Query.Undefine undefine) {
                    new Undefine(draft, query instanceof Query.Compound).apply(undefine.undefinitions());
                }
            }
            Schema changed = draft.freeze();
            new HierarchyRules(changed, draft.spans()).check();
            new CapabilityRules(changed, draft.spans()).check();
            new ValueRules(changed, draft.spans()).check();
            new CompletenessRules(changed).checkNothingLost(schema, draft.spans());
            return changed;
        } catch (TufaException error) {
            throw error.orAt(query.span());
        }
    }

    /** The schema that one {@code define} query, such as a printed schema, gives an empty database. */
    public static Schema read(String definition) {
        if (definition.isBlank()) {
            return Schema.EMPTY;
        }
        if (QueryParser.parse(definition, SyntaxLimits.NONE) instanceof Query.Define define) {
            return apply(Schema.EMPTY, define);
        }
        throw new TufaException(ErrorCode.INVALID_DEFINITION, "The schema is not a 'define' query.");
    }

    /** Checks what must hold when a transaction ends, and returns the same schema. */
    public static Schema commit(Schema schema) {
        new CompletenessRules(schema).check();
        new RedundancyRules(schema).check();
        return schema;
    }
}
