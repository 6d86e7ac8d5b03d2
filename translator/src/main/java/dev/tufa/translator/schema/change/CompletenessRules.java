package dev.tufa.translator.schema.change;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;

/** Checks that concrete relation types have a role and concrete attribute types a value type, by commit time. */
final class CompletenessRules {
    private final Schema schema;

    CompletenessRules(Schema schema) {
        this.schema = schema;
    }

    void check() {
        for (TypeId relation : schema.types(Kind.RELATION)) {
            if (!schema.isAbstract(relation)
                    && schema.relates().targets(relation).isEmpty()) {
                throw lacksRoles(schema.label(relation));
            }
        }
        for (TypeId attribute : schema.types(Kind.ATTRIBUTE)) {
            if (!isComplete(schema, attribute)) {
                throw lacksValueType(attribute);
            }
        }
    }

    /** An attribute type that was complete before a query must be so after it. */
    void checkNothingLost(Schema before, SourceSpans spans) {
        for (TypeId attribute : schema.types(Kind.ATTRIBUTE)) {
            if (!isComplete(schema, attribute) && before.contains(attribute) && isComplete(before, attribute)) {
                throw lacksValueType(attribute).at(spans.of(attribute));
            }
        }
    }

    private static boolean isComplete(Schema schema, TypeId attribute) {
        return schema.isAbstract(attribute) || schema.valueType(attribute).isPresent();
    }

    static TufaException lacksRoles(String relation) {
        return new TufaException(ErrorCode.INCOMPLETE_TYPE, "The relation type '%s' has no role.".formatted(relation))
                .withHint("Give it one with 'relates', or make it @abstract.");
    }

    private TufaException lacksValueType(TypeId attribute) {
        return new TufaException(
                        ErrorCode.INCOMPLETE_TYPE,
                        "The attribute type '%s' has no value type.".formatted(schema.label(attribute)))
                .withHint("Give it one with 'value', or make it @abstract.");
    }
}
