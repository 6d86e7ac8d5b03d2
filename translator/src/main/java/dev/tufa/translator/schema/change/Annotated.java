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
 * One place in a draft that holds annotations, and what each kind of query does to them.
 *
 * @param subject the declaration as TypeQL, for messages
 * @param valueType the type of the values that the annotations constrain, if there is one
 */
record Annotated(
        Site site,
        String subject,
        @Nullable ValueType valueType,
        Supplier<Annotations> current,
        Consumer<Annotations> store) {

    /** The annotations on a type itself; a role's are those of its {@code relates}. */
    static Annotated type(Draft draft, DraftType type) {
        if (type.relation != null) {
            return capability(draft, type.relation, CapabilityKind.RELATES, type);
        }
        Site site = type.kind == Kind.ATTRIBUTE ? Site.ATTRIBUTE_TYPE : Site.OBJECT_TYPE;
        return new Annotated(site, type.label(), null, () -> type.annotations, changed -> type.annotations = changed);
    }

    static Annotated sub(DraftType type, DraftType supertype) {
        return new Annotated(
                Site.SUB,
                type.label() + " sub " + supertype.label(),
                null,
                () -> type.subAnnotations,
                changed -> type.subAnnotations = changed);
    }

    static Annotated value(Draft draft, DraftType type) {
        return new Annotated(
                Site.VALUE,
                type.label() + " value " + type.valueType,
                draft.valueType(type),
                () -> type.valueAnnotations,
                changed -> type.valueAnnotations = changed);
    }

    static Annotated capability(Draft draft, DraftType type, CapabilityKind kind, DraftType target) {
        Supplier<Capability> declared = () -> type.declared(kind, target.id).orElseThrow();
        return new Annotated(
                Site.valueOf(kind.name()),
                Stated.text(
                        type,
                        kind,
                        kind == CapabilityKind.PLAYS ? target.label() : target.name,
                        declared.get().ordered()),
                draft.valueType(target),
                () -> declared.get().annotations(),
                changed -> type.put(declared.get().withAnnotations(changed)));
    }

    void define(List<? extends Node> nodes) {
        for (AnnotationReader.Written written : AnnotationReader.read(nodes, site, valueType)) {
            Optional<Annotation> existing = counterpart(written.annotation());
            if (existing.isPresent() && !existing.get().equals(written.annotation())) {
                throw Refusals.conflict(text(written.annotation()), text(existing.get()), written.span());
            }
            store.accept(current.get().with(written.annotation()));
        }
    }

    /** Replaces annotations, each of which must exist and differ, and returns the new ones. */
    List<Annotation> redefine(List<? extends Node> nodes) {
        List<Annotation> changed = new ArrayList<>();
        for (AnnotationReader.Written written : AnnotationReader.read(nodes, site, valueType)) {
            Annotation annotation = written.annotation();
            Annotation existing = counterpart(annotation)
                    .orElseThrow(() -> Refusals.nothingToRedefine(subject + " " + annotation.kind(), written.span()));
            if (existing.equals(annotation)) {
                throw Refusals.unchanged(text(annotation), written.span());
            }
            store.accept(current.get().with(annotation));
            changed.add(annotation);
        }
        return changed;
    }

    void undefine(AnnotationName name, @Nullable String key, Span span) {
        AnnotationKind kind = site.admit(name, span);
        List<Annotation> kept = current.get().all().stream()
                .filter(found -> found.kind() != kind || (key != null && !key.equals(found.discriminator())))
                .toList();
        if (kept.size() == current.get().all().size()) {
            throw Refusals.notDefined(subject + " " + kind + (key == null ? "" : "(" + key + ")"), span);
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
