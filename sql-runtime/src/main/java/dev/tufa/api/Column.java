package dev.tufa.api;

import dev.tufa.value.ValueType;
import java.util.List;
import java.util.Optional;

/**
 * A variable of a query's answers or of its {@code given} stage.
 *
 * @param name the variable, without the {@code $}
 * @param kind what it holds, or what its items are if it is a list
 * @param list whether it holds a list
 * @param optional whether it may be empty
 * @param valueTypes the value types that its values or attributes may have
 * @param types the labels of the types that its instances may have, or that it may be
 */
public record Column(
        String name, Kind kind, boolean list, boolean optional, List<ValueType> valueTypes, List<String> types) {
    public Column {
        valueTypes = List.copyOf(valueTypes);
        types = List.copyOf(types);
    }

    /** The value type, when it always holds values or attributes of just one. */
    public Optional<ValueType> valueType() {
        boolean valued = kind == Kind.VALUE || kind == Kind.ATTRIBUTE;
        return valued && valueTypes.size() == 1 ? Optional.of(valueTypes.get(0)) : Optional.empty();
    }

    /** What a column holds. */
    public enum Kind {
        VALUE,
        ATTRIBUTE,
        /** Entities or relations. */
        OBJECT,
        /** Attributes as well as entities or relations. */
        INSTANCE,
        TYPE
    }
}
