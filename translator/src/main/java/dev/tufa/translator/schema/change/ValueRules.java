package dev.tufa.translator.schema.change;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.translator.schema.Annotation;
import dev.tufa.translator.schema.Annotations;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.StructDefinition;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.schema.text.SchemaPrinter;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Validates {@code @regex}, {@code @range} and {@code @values} after each schema query. */
final class ValueRules {
    private final Schema schema;
    private final SourceSpans spans;

    /** A declaration whose annotations constrain values, and the constraints that already hold for those. */
    private record Subject(String text, Optional<ValueType> valueType, List<Annotation> inherited, Span span) {
        TufaException refuse(Annotation annotation, String reason) {
            return new TufaException(
                    ErrorCode.INVALID_ANNOTATION,
                    "%s on '%s' %s.".formatted(SchemaPrinter.print(annotation), text, reason),
                    span);
        }
    }

    ValueRules(Schema schema, SourceSpans spans) {
        this.schema = schema;
        this.spans = spans;
    }

    void check() {
        for (StructDefinition struct : schema.structs()) {
            for (StructDefinition.Field field : struct.fields()) {
                String text = struct.name() + "." + field.name();
                check(field.annotations(), () -> new Subject(text, Optional.of(field.type()), List.of(), Span.NONE));
            }
        }
        for (TypeId attribute : schema.types(Kind.ATTRIBUTE)) {
            check(schema.definition(attribute).valueAnnotations(), () -> subject(attribute));
        }
        for (TypeId type : schema.types()) {
            for (Capability owns : schema.definition(type).capabilities()) {
                check(owns.annotations(), () -> subject(owns));
            }
        }
    }

    private Subject subject(TypeId attribute) {
        return new Subject(
                schema.label(attribute),
                schema.valueType(attribute),
                schema.supertype(attribute).map(schema::valueConstraints).orElse(List.of()),
                spans.of(attribute));
    }

    private Subject subject(Capability owns) {
        return new Subject(
                SchemaPrinter.describe(schema, owns),
                schema.valueType(owns.target()),
                schema.valueConstraints(owns.target()),
                spans.of(owns));
    }

    private static void check(Annotations annotations, Supplier<Subject> describe) {
        for (Annotation annotation : annotations.valueConstraints()) {
            Subject subject = describe.get();
            ValueType valueType =
                    subject.valueType().orElseThrow(() -> subject.refuse(annotation, "needs a value type"));
            if (annotation instanceof Annotation.Regex && valueType != ValueType.Primitive.STRING) {
                throw subject.refuse(annotation, "needs strings, not " + valueType.label() + " values");
            }
            List<Value> values = valuesOf(annotation);
            for (Value value : values) {
                if (!value.type().equals(valueType)) {
                    throw subject.refuse(annotation, "holds %s, which is no %s".formatted(value, valueType.label()));
                }
            }
            if (annotation instanceof Annotation.Range range) {
                checkRange(range, valueType, subject);
            } else if (new HashSet<>(values).size() < values.size()) {
                throw subject.refuse(annotation, "holds a value twice");
            }
            checkNarrows(annotation, values, subject);
        }
    }

    private static List<Value> valuesOf(Annotation annotation) {
        if (annotation instanceof Annotation.Range range) {
            return Stream.concat(Stream.ofNullable(range.min()), Stream.ofNullable(range.max()))
                    .toList();
        }
        return annotation instanceof Annotation.Values values ? values.values() : List.of();
    }

    private static void checkRange(Annotation.Range range, ValueType valueType, Subject subject) {
        if (valueType == ValueType.Primitive.DURATION) {
            throw subject.refuse(range, "does not apply to durations");
        }
        if (!valueType.isOrdered()) {
            throw subject.refuse(range, "needs ordered values, and " + valueType.label() + " values have no order");
        }
        if (range.min() == null && range.max() == null) {
            throw subject.refuse(range, "needs at least one end");
        }
        if (range.min() != null && range.max() != null && Comparator.order(range.min(), range.max()) >= 0) {
            throw subject.refuse(range, "must start below its end");
        }
    }

    private static void checkNarrows(Annotation annotation, List<Value> values, Subject subject) {
        for (Annotation inherited : subject.inherited()) {
            if (inherited.kind() == annotation.kind() && !values.stream().allMatch(value -> allows(inherited, value))) {
                throw subject.refuse(annotation, "must lie within the inherited " + SchemaPrinter.print(inherited));
            }
        }
    }

    private static boolean allows(Annotation constraint, Value value) {
        if (constraint instanceof Annotation.Range range) {
            // A bound of another type is reported when its own declaration is checked.
            return valuesOf(range).stream().anyMatch(bound -> !bound.type().equals(value.type()))
                    || ((range.min() == null || Comparator.order(range.min(), value) <= 0)
                            && (range.max() == null || Comparator.order(value, range.max()) <= 0));
        }
        return valuesOf(constraint).contains(value);
    }
}
