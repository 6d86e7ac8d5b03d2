package dev.tufa.runtime.constraint;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.tables.Instances;
import dev.tufa.translator.schema.Annotation;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.StructDefinition;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.Value;
import dev.tufa.value.operation.Comparator;
import dev.tufa.value.regex.Regex;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Tests values against {@code @regex}, {@code @range} and {@code @values}. Thread-safe. */
public final class ValueChecks {
    private final Schema schema;
    private final Map<String, Regex> regexes = new ConcurrentHashMap<>();

    public ValueChecks(Schema schema) {
        this.schema = schema;
    }

    /** Fails if a value of the attribute type breaks a constraint, or one on a field of its struct. */
    public void check(TypeId attribute, List<Annotation> constraints, Value value) {
        if (!constraints.isEmpty() || value instanceof Value.StructValue) {
            check(schema.label(attribute), constraints, value);
        }
    }

    private void check(String place, List<Annotation> constraints, Value value) {
        for (Annotation constraint : constraints) {
            if (!allows(constraint, value)) {
                throw new TufaException(
                        ErrorCode.VALUE_CONSTRAINT_VIOLATED,
                        "The value " + Instances.abbreviate(value) + " of '" + place + "' breaks "
                                + describe(constraint) + ".");
            }
        }
        if (value instanceof Value.StructValue struct) {
            for (StructDefinition.Field field :
                    schema.struct(struct.type().label()).orElseThrow().fields()) {
                Value part = struct.fields().get(field.name());
                if (part != null) {
                    check(place + "." + field.name(), field.annotations().valueConstraints(), part);
                }
            }
        }
    }

    private boolean allows(Annotation constraint, Value value) {
        if (constraint instanceof Annotation.Regex regex) {
            return regexes.computeIfAbsent(regex.pattern(), Regex::compile).find(((Value.StringValue) value).value());
        }
        if (constraint instanceof Annotation.Range range) {
            Value min = range.min();
            Value max = range.max();
            return (min == null || Comparator.order(min, value) <= 0)
                    && (max == null || Comparator.order(value, max) <= 0);
        }
        return ((Annotation.Values) constraint).values().contains(value);
    }

    private static String describe(Annotation constraint) {
        if (constraint instanceof Annotation.Regex regex) {
            return "@regex(" + Value.of(regex.pattern()) + ")";
        }
        if (constraint instanceof Annotation.Range range) {
            return "@range(" + Objects.toString(range.min(), "") + ".." + Objects.toString(range.max(), "") + ")";
        }
        return ((Annotation.Values) constraint)
                .values().stream().map(Instances::abbreviate).collect(Collectors.joining(", ", "@values(", ")"));
    }
}
