package dev.tufa.api;

import dev.tufa.value.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** A concept for each variable of a query. An empty variable is null. */
public non-sealed interface Row extends Answer {
    List<Column> columns();

    /** The concept in a column, counted from 0. */
    @Nullable
    Concept get(int column);

    /** The value in a column of values or attributes; null if it holds anything else. */
    @Nullable
    Value value(int column);

    /** The concept of a variable, named without the {@code $}. */
    default @Nullable Concept get(String variable) {
        return get(indexOf(variable));
    }

    /** The value of a variable that holds a value or an attribute. */
    default @Nullable Value value(String variable) {
        return value(indexOf(variable));
    }

    /** That value as a Java object: {@code row.get("age", Long.class)}. It must not be empty. */
    default <T> T get(String variable, Class<T> type) {
        Value value = value(variable);
        if (value == null) {
            throw new NoSuchElementException("The variable '" + variable + "' holds no value.");
        }
        return type.cast(type.isInstance(value) ? value : value.unwrap());
    }

    @Override
    default String toJson() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        for (int column = 0; column < columns().size(); column++) {
            fields.put(columns().get(column).name(), get(column));
        }
        return ConceptJson.write(fields);
    }

    private int indexOf(String variable) {
        List<Column> columns = columns();
        for (int column = 0; column < columns.size(); column++) {
            if (columns.get(column).name().equals(variable)) {
                return column;
            }
        }
        throw new NoSuchElementException("The answers have no variable '" + variable + "'.");
    }
}
