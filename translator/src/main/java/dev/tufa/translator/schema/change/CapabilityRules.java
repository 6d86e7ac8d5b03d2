package dev.tufa.translator.schema.change;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.translator.schema.AnnotationKind;
import dev.tufa.translator.schema.Annotations;
import dev.tufa.translator.schema.Capabilities;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.schema.text.SchemaPrinter;
import dev.tufa.value.ValueType;
import java.util.List;
import java.util.Optional;

/** Validates the {@code owns}, {@code plays} and {@code relates} declarations after each schema query. */
final class CapabilityRules {
    private final Schema schema;
    private final SourceSpans spans;

    CapabilityRules(Schema schema, SourceSpans spans) {
        this.schema = schema;
        this.spans = spans;
    }

    void check() {
        for (TypeId type : schema.types()) {
            List<Capability> declared = schema.definition(type).capabilities();
            declared.forEach(this::checkAnnotations);
            if (!declared.isEmpty()) {
                checkAgreement(type, schema.owns());
                checkAgreement(type, schema.plays());
            }
        }
    }

    private void checkAnnotations(Capability capability) {
        exclude(capability, AnnotationKind.KEY, AnnotationKind.UNIQUE);
        exclude(capability, AnnotationKind.KEY, AnnotationKind.CARD);
        exclude(capability, AnnotationKind.SUBKEY, AnnotationKind.CARD);
        Annotations annotations = capability.annotations();
        if (annotations.has(AnnotationKind.DISTINCT) && !capability.ordered()) {
            throw illegal(capability, "@distinct needs a list, and '%s' is not one.".formatted(text(capability)));
        }
        if (annotations.has(AnnotationKind.SUBKEY) && capability.ordered()) {
            throw illegal(capability, "@subkey needs a single value, and '%s' is a list.".formatted(text(capability)));
        }
        if ((capability.isUnique() || annotations.has(AnnotationKind.SUBKEY))
                && schema.valueType(capability.target()).equals(Optional.of(ValueType.Primitive.DOUBLE))) {
            throw illegal(
                            capability,
                            "'%s' cannot be a key or unique, since doubles are inexact.".formatted(text(capability)))
                    .withHint("Use 'decimal' for exact numbers.");
        }
    }

    private void exclude(Capability capability, AnnotationKind first, AnnotationKind second) {
        if (capability.annotations().has(first) && capability.annotations().has(second)) {
            throw illegal(capability, "'%s' cannot have both %s and %s.".formatted(text(capability), first, second))
                    .withHint("%s already settles what %s would.".formatted(first, second));
        }
    }

    /** Checks that each declaration agrees on {@code @abstract} and {@code []} with those that it refines. */
    private void checkAgreement(TypeId type, Capabilities capabilities) {
        for (Capability capability : capabilities.of(type)) {
            for (Capability above : capabilities.governing(type, capability.target())) {
                boolean replaced = !above.target().equals(capability.target())
                        && !capabilities.find(type, above.target()).equals(Optional.of(above));
                if (above.isAbstract() || replaced) {
                    continue;
                }
                if (capability.isAbstract()) {
                    throw disagree("'%s' cannot be abstract while '%s' is not.", capability, above);
                }
                if (capability.ordered() != above.ordered()) {
                    throw disagree("'%s' and '%s' must both be lists, or neither.", capability, above);
                }
            }
        }
    }

    private TufaException disagree(String template, Capability capability, Capability above) {
        Span span = spans.of(capability).equals(Span.NONE) ? spans.of(above) : spans.of(capability);
        return new TufaException(ErrorCode.INVALID_HIERARCHY, template.formatted(text(capability), text(above)), span);
    }

    private TufaException illegal(Capability capability, String message) {
        return new TufaException(ErrorCode.ILLEGAL_ANNOTATION, message, spans.of(capability));
    }

    private String text(Capability capability) {
        return SchemaPrinter.describe(schema, capability);
    }
}
