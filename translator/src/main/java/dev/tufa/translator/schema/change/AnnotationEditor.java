package dev.tufa.translator.schema.change;

import dev.tufa.error.Span;
import dev.tufa.syntax.tree.AnnotationName;
import dev.tufa.syntax.tree.Node;
import dev.tufa.translator.schema.Annotation;
import dev.tufa.translator.schema.AnnotationKind;
import dev.tufa.translator.schema.Annotations;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.CapabilityKind;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.text.SchemaPrinter;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Applies {@code define}, {@code redefine} and {@code undefine} to the annotations of one declaration.
 *
 * @param subject the declaration as TypeQL, for messages
 * @param valueType the type of the values that the annotations constrain, if there is one
 */
record AnnotationEditor(
        AnnotationTarget position,
        String subject,
        @Nullable ValueType valueType,
        Supplier<Annotations> current,
        Consumer<Annotations> store) {

    /** The annotations on a type itself; a role's are those of its {@code relates}. */
    static AnnotationEditor type(DraftSchema draft, DraftType type) {
        if (type.relation != null) {
            return capability(draft, type.relation, CapabilityKind.RELATES, type);
        }
        AnnotationTarget position =
                type.kind == Kind.ATTRIBUTE ? AnnotationTarget.ATTRIBUTE_TYPE : AnnotationTarget.OBJECT_TYPE;
        return new AnnotationEditor(
                position, type.label(), null, () -> type.annotations, changed -> type.annotations = changed);
    }

    static AnnotationEditor sub(DraftType type, DraftType supertype) {
        return new AnnotationEditor(
                AnnotationTarget.SUB,
                type.label() + " sub " + supertype.label(),
                null,
                () -> type.subAnnotations,
                changed -> type.subAnnotations = changed);
    }

    static AnnotationEditor value(DraftSchema draft, DraftType type) {
        return new AnnotationEditor(
                AnnotationTarget.VALUE,
                type.label() + " value " + type.valueType,
                draft.valueType(type),
                () -> type.valueAnnotations,
                changed -> type.valueAnnotations = changed);
    }

    static AnnotationEditor capability(DraftSchema draft, DraftType type, CapabilityKind kind, DraftType target) {
        Supplier<Capability> declared = () -> type.declared(kind, target.id).orElseThrow();
        return new AnnotationEditor(
                AnnotationTarget.valueOf(kind.name()),
                CapabilityRef.text(
                        type,
                        kind,
                        kind == CapabilityKind.PLAYS ? target.label() : target.name,
                        declared.get().ordered()),
                draft.valueType(target),
                () -> declared.get().annotations(),
                changed -> type.put(declared.get().withAnnotations(changed)));
    }

    void define(List<? extends Node> nodes) {
        for (AnnotationReader.Written written : AnnotationReader.read(nodes, position, valueType)) {
            Optional<Annotation> existing = counterpart(written.annotation());
            if (existing.isPresent() && !existing.get().equals(written.annotation())) {
                throw SchemaErrors.conflict(text(written.annotation()), text(existing.get()), written.span());
            }
            store.accept(current.get().with(written.annotation()));
        }
    }

    /** Replaces annotations, each of which must exist and differ, and returns the new ones. */
    List<Annotation> redefine(List<? extends Node> nodes) {
        List<Annotation> changed = new ArrayList<>();
        for (AnnotationReader.Written written : AnnotationReader.read(nodes, position, valueType)) {
            Annotation annotation = written.annotation();
            Annotation existing = counterpart(annotation)
                    .orElseThrow(
                            () -> SchemaErrors.nothingToRedefine(subject + " " + annotation.kind(), written.span()));
            if (existing.equals(annotation)) {
                throw SchemaErrors.unchanged(text(annotation), written.span());
            }
            store.accept(current.get().with(annotation));
            changed.add(annotation);
        }
        return changed;
    }

    void undefine(AnnotationName name, @Nullable String key, Span span) {
        AnnotationKind kind = position.admit(name, span);
        List<Annotation> kept = current.get().all().stream()
                .filter(found -> found.kind() != kind || (key != null && !key.equals(found.discriminator())))
                .toList();
        if (kept.size() == current.get().all().size()) {
            throw SchemaErrors.notDefined(subject + " " + kind + (key == null ? "" : "(" + key + ")"), span);
        }
        store.accept(new Annotations(kept));
    }

    private Optional<Annotation> counterpart(Annotation annotation) {
        return AnnotationReader.widen(current.get(), valueType).counterpart(annotation);
    }

    private String text(Annotation annotation) {
        return subject + " " + SchemaPrinter.print(annotation);
    }
}
