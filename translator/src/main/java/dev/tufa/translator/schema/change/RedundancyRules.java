package dev.tufa.translator.schema.change;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.translator.schema.Annotation;
import dev.tufa.translator.schema.AnnotationKind;
import dev.tufa.translator.schema.Capabilities;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeDefinition;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.schema.text.SchemaPrinter;
import dev.tufa.value.ValueType;
import java.util.Optional;

/** Refuses, at commit, a declaration that repeats an inherited one and adds nothing to it. */
final class RedundancyRules {
    private final Schema schema;

    RedundancyRules(Schema schema) {
        this.schema = schema;
    }

    void check() {
        for (TypeId type : schema.types()) {
            TypeDefinition definition = schema.definition(type);
            TypeId supertype = definition.supertype();
            if (supertype != null) {
                definition.capabilities().forEach(capability -> checkCapability(capability, supertype));
                if (definition.kind() == Kind.ATTRIBUTE) {
                    checkAttribute(definition, supertype);
                }
            }
        }
    }

    private void checkAttribute(TypeDefinition attribute, TypeId supertype) {
        if (attribute.annotations().has(AnnotationKind.INDEPENDENT) && schema.isIndependent(supertype)) {
            throw repeats(attribute.name() + " @independent", supertype);
        }
        ValueType valueType = attribute.valueType();
        if (valueType != null
                && attribute.valueAnnotations().isEmpty()
                && schema.valueType(supertype).isPresent()) {
            throw repeats(attribute.name() + " value " + valueType.label(), supertype);
        }
        for (Annotation annotation : attribute.valueAnnotations().all()) {
            if (schema.valueConstraints(supertype).contains(annotation)) {
                throw repeats(attribute.name() + " " + SchemaPrinter.print(annotation), supertype);
            }
        }
    }

    private void checkCapability(Capability capability, TypeId supertype) {
        Capabilities capabilities = schema.capabilities(capability.kind());
        Optional<Capability> inherited = capabilities.find(supertype, capability.target());
        if (inherited.isEmpty() || inherited.get().isAbstract() != capability.isAbstract()) {
            return;
        }
        // A mapping annotation always says something new: it applies to the subtype's table.
        if (!capability.annotations().hasMapping()
                && inherited
                        .get()
                        .annotations()
                        .all()
                        .containsAll(capability.annotations().all())) {
            throw repeats(
                    SchemaPrinter.describe(schema, capability), inherited.get().source());
        }
    }

    private TufaException repeats(String declaration, TypeId source) {
        return new TufaException(
                        ErrorCode.REDUNDANT_DECLARATION,
                        "'%s' repeats what is inherited from '%s' and adds nothing to it."
                                .formatted(declaration, schema.label(source)))
                .withHint("Leave it out, or give it an annotation that narrows it.");
    }
}
