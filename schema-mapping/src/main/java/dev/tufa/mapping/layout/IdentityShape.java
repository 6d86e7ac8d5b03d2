package dev.tufa.mapping.layout;

import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.ValueType;
import java.util.List;

/** The columns that identify an instance in SQL: a native id, an attribute's value, or the key of a mapped row. */
public sealed interface IdentityShape {
    /** The shape of every native entity and relation. */
    IdentityShape NATIVE = new Native();

    /** One {@code BIGINT}, which also holds the direct type: see {@link NativeIds}. */
    record Native() implements IdentityShape {}

    /** An attribute, which is identified by its type and one value column. */
    record OfValue(ValueType valueType) implements IdentityShape {}

    /**
     * A mapped row, identified by its key columns.
     *
     * @param space the root of the mapped hierarchy; keys of different spaces are never compared
     */
    record Key(TypeId space, List<ColumnType> columns) implements IdentityShape {
        public Key {
            columns = List.copyOf(columns);
        }
    }
}
