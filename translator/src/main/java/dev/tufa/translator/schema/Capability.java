package dev.tufa.translator.schema;

import java.util.ArrayList;
import java.util.List;

/**
 * One declaration {@code source owns|plays|relates target}.
 *
 * @param source the type that declares it
 * @param target an attribute type for {@code owns}, otherwise a role type
 * @param ordered whether it was declared with {@code []}; never true of {@code plays}
 */
public record Capability(CapabilityKind kind, TypeId source, TypeId target, boolean ordered, Annotations annotations) {

    /** Whether it was declared {@code @abstract}. */
    public boolean isAbstract() {
        return annotations.has(AnnotationKind.ABSTRACT);
    }

    public boolean isKey() {
        return annotations.has(AnnotationKind.KEY);
    }

    /** Whether it is {@code @unique} or {@code @key}. */
    public boolean isUnique() {
        return isKey() || annotations.has(AnnotationKind.UNIQUE);
    }

    /** The cardinality of this declaration alone: stated, implied by a key, or the default. */
    public Cardinality cardinality() {
        for (Annotation annotation : annotations.all()) {
            if (annotation instanceof Annotation.Card card) {
                return card.cardinality();
            }
            if (annotation.kind() == AnnotationKind.KEY || annotation instanceof Annotation.Subkey) {
                return Cardinality.ONE;
            }
        }
        return ordered || kind == CapabilityKind.PLAYS ? Cardinality.ANY : Cardinality.OPTIONAL;
    }

    /**
     * The constraints that this declaration puts on data: always one {@code @card}, then any of {@code @unique} (which
     * {@code @key} implies), {@code @distinct}, {@code @regex}, {@code @range} and {@code @values}.
     */
    public List<Annotation> constraints() {
        List<Annotation> constraints = new ArrayList<>();
        constraints.add(new Annotation.Card(cardinality()));
        if (isUnique()) {
            constraints.add(new Annotation.Flag(AnnotationKind.UNIQUE));
        }
        annotations.find(AnnotationKind.DISTINCT).ifPresent(constraints::add);
        constraints.addAll(annotations.valueConstraints());
        return List.copyOf(constraints);
    }

    public Capability withAnnotations(Annotations changed) {
        return new Capability(kind, source, target, ordered, changed);
    }

    /** A set as a list, or a list as a set. That keeps the list's cardinality, since the default would not hold its items. */
    public Capability reordered() {
        Capability changed = new Capability(kind, source, target, !ordered, annotations);
        return changed.ordered || changed.cardinality().equals(cardinality())
                ? changed
                : changed.withAnnotations(annotations.with(new Annotation.Card(cardinality())));
    }
}
