package dev.tufa.translator.schema.change;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.Annotation.Card;
import dev.tufa.syntax.tree.Annotation.Range;
import dev.tufa.syntax.tree.Annotation.Texts;
import dev.tufa.syntax.tree.Annotation.Values;
import dev.tufa.syntax.tree.Node;
import dev.tufa.translator.schema.Annotation;
import dev.tufa.translator.schema.AnnotationKind;
import dev.tufa.translator.schema.Annotations;
import dev.tufa.translator.schema.Cardinality;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Operations;
import dev.tufa.value.regex.Regex;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Converts annotations from syntax to schema form, with the checks that need no other definition. */
final class AnnotationReader {
    private AnnotationReader() {}

    /** One annotation and where it was written. */
    record Written(Annotation annotation, Span span) {}

    /** Reads annotations, widening their values to {@code valueType} where they can be. */
    static List<Written> read(List<? extends Node> nodes, AnnotationTarget position, @Nullable ValueType valueType) {
        List<Written> written = new ArrayList<>();
        for (Node node : nodes) {
            written.add(new Written(widen(read(node, position), valueType), node.span()));
        }
        return written;
    }

    /** Reads the complete annotations of a struct, field or function, refusing duplicates. */
    static Annotations readAll(List<? extends Node> nodes, AnnotationTarget position, @Nullable ValueType valueType) {
        Annotations annotations = Annotations.NONE;
        for (Written written : read(nodes, position, valueType)) {
            if (annotations.counterpart(written.annotation()).isPresent()) {
                throw new TufaException(
                        ErrorCode.ILLEGAL_ANNOTATION,
                        "%s is given twice.".formatted(written.annotation().kind()),
                        written.span());
            }
            annotations = annotations.with(written.annotation());
        }
        return annotations;
    }

    private static Annotation read(Node node, AnnotationTarget position) {
        AnnotationKind kind = position.admit(((dev.tufa.syntax.tree.Annotation) node).name(), node.span());
        if (node instanceof Card card) {
            return cardinality(card);
        } else if (node instanceof Range range) {
            return new Annotation.Range(range.minimum(), range.maximum());
        } else if (node instanceof Values values) {
            return new Annotation.Values(values.values());
        }
        return node instanceof Texts texts ? texts(kind, texts) : new Annotation.Flag(kind);
    }

    private static Annotation cardinality(Card card) {
        Cardinality cardinality = new Cardinality(card.minimum(), card.maximum().orElse(Cardinality.UNBOUNDED));
        if (cardinality.min() < 0 || cardinality.min() > cardinality.max()) {
            throw new TufaException(
                    ErrorCode.INVALID_ANNOTATION, "No count satisfies @card(%s).".formatted(cardinality), card.span());
        }
        return new Annotation.Card(cardinality);
    }

    private static Annotation texts(AnnotationKind kind, Texts texts) {
        List<String> arguments = texts.arguments();
        if ((kind.isMapping() && arguments.stream().anyMatch(String::isBlank))
                || (kind == AnnotationKind.REGEX && arguments.get(0).isEmpty())) {
            throw new TufaException(ErrorCode.INVALID_ANNOTATION, "%s cannot be empty.".formatted(kind), texts.span());
        }
        return switch (kind) {
            case SUBKEY -> new Annotation.Subkey(arguments.get(0));
            case REGEX -> regex(arguments.get(0), texts.span());
            case META -> new Annotation.Meta(arguments.get(0), arguments.get(1));
            case ID, COLUMN -> new Annotation.Columns(kind, arguments);
            default -> new Annotation.Text(kind, arguments.get(0));
        };
    }

    private static Annotation regex(String pattern, Span span) {
        try {
            Regex.compile(pattern);
        } catch (TufaException error) {
            throw new TufaException(ErrorCode.INVALID_ANNOTATION, error.getMessage(), span);
        }
        return new Annotation.Regex(pattern);
    }

    /** Casts the values in {@code @range} and {@code @values} to the value type, where they widen to it. */
    static Annotations widen(Annotations annotations, @Nullable ValueType valueType) {
        if (valueType == null || annotations.isEmpty()) {
            return annotations;
        }
        return new Annotations(annotations.all().stream()
                .map(annotation -> widen(annotation, valueType))
                .toList());
    }

    private static Annotation widen(Annotation annotation, @Nullable ValueType valueType) {
        if (valueType != null && annotation instanceof Annotation.Range range) {
            return new Annotation.Range(
                    range.min() == null ? null : widen(range.min(), valueType),
                    range.max() == null ? null : widen(range.max(), valueType));
        }
        if (valueType != null && annotation instanceof Annotation.Values values) {
            return new Annotation.Values(values.values().stream()
                    .map(value -> widen(value, valueType))
                    .toList());
        }
        return annotation;
    }

    private static Value widen(Value value, ValueType valueType) {
        return value.type().widensTo(valueType) ? Operations.widen(value, valueType) : value;
    }
}
