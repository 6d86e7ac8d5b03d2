package dev.tufa.translator.schema;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The annotations declared in one place, in a canonical order. */
public record Annotations(List<Annotation> all) {
    private static final Comparator<Annotation> ORDER =
            Comparator.comparing(Annotation::kind).thenComparing(Annotation::discriminator);

    public static final Annotations NONE = new Annotations(List.of());

    public Annotations {
        all = all.size() < 2 ? List.copyOf(all) : all.stream().sorted(ORDER).toList();
    }

    public boolean isEmpty() {
        return all.isEmpty();
    }

    public boolean has(AnnotationKind kind) {
        return find(kind).isPresent();
    }

    /** The first annotation of a kind. */
    public Optional<Annotation> find(AnnotationKind kind) {
        for (Annotation annotation : all) {
            if (annotation.kind() == kind) {
                return Optional.of(annotation);
            }
        }
        return Optional.empty();
    }

    /** The annotation with the same kind and discriminator as {@code other}, which it would replace. */
    public Optional<Annotation> counterpart(Annotation other) {
        return all.stream()
                .filter(annotation -> ORDER.compare(annotation, other) == 0)
                .findFirst();
    }

    <A extends Annotation> List<A> ofType(Class<A> type) {
        return all.stream().filter(type::isInstance).map(type::cast).toList();
    }

    /** The argument of {@code @doc}, {@code @table}, {@code @query}, {@code @position} or {@code @where}. */
    public Optional<String> text(AnnotationKind kind) {
        return find(kind).map(annotation -> ((Annotation.Text) annotation).text());
    }

    /** The arguments of {@code @id} or {@code @column}; empty when it is absent. */
    public List<String> columns(AnnotationKind kind) {
        return find(kind).map(found -> ((Annotation.Columns) found).names()).orElse(List.of());
    }

    /** The {@code @doc} text, or the empty string. */
    public String doc() {
        return text(AnnotationKind.DOC).orElse("");
    }

    /** The {@code @meta} entries by key. */
    public SortedMap<String, String> meta() {
        SortedMap<String, String> entries = new TreeMap<>();
        ofType(Annotation.Meta.class).forEach(meta -> entries.put(meta.key(), meta.value()));
        return Collections.unmodifiableSortedMap(entries);
    }

    /** Whether any annotation maps to an existing table. */
    public boolean hasMapping() {
        return all.stream().anyMatch(annotation -> annotation.kind().isMapping());
    }

    /** The {@code @regex}, {@code @range} and {@code @values} annotations. */
    public List<Annotation> valueConstraints() {
        return all.stream()
                .filter(annotation -> annotation instanceof Annotation.Regex
                        || annotation instanceof Annotation.Range
                        || annotation instanceof Annotation.Values)
                .toList();
    }

    /** These annotations with one added, in place of its counterpart if there is one. */
    public Annotations with(Annotation annotation) {
        List<Annotation> changed = new ArrayList<>(without(annotation).all);
        changed.add(annotation);
        return new Annotations(changed);
    }

    /** These annotations without the counterpart of the given one. */
    public Annotations without(Annotation annotation) {
        return new Annotations(all.stream()
                .filter(other -> ORDER.compare(other, annotation) != 0)
                .toList());
    }
}
