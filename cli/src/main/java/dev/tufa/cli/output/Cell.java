package dev.tufa.cli.output;

import dev.tufa.api.Concept;
import dev.tufa.value.Literals;
import dev.tufa.value.Value;
import dev.tufa.value.text.JsonWriter;
import org.jspecify.annotations.Nullable;

/** A value as it is shown in a table or CSV. */
public record Cell(String text, boolean number) {
    public static final Cell EMPTY = text("");

    public static Cell text(String text) {
        return new Cell(text, false);
    }

    static Cell of(Value value) {
        if (value instanceof Value.StructValue) {
            return text(JsonWriter.write(value));
        }
        String text =
                value instanceof Value.DecimalValue decimal ? decimal.value().toPlainString() : Literals.text(value);
        return new Cell(text, value.type().isNumeric());
    }

    static Cell of(@Nullable Concept concept) {
        if (concept == null) {
            return EMPTY;
        }
        if (concept instanceof Concept.Attribute attribute) {
            return of(attribute.value());
        }
        if (concept instanceof Concept.Plain plain) {
            return of(plain.value());
        }
        if (concept instanceof Concept.Instance instance) {
            return text(instance.type() + " " + instance.iid());
        }
        return text(concept instanceof Concept.Type type ? type.label() : concept.toJson());
    }
}
