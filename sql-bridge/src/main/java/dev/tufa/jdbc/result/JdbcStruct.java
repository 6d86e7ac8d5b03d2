package dev.tufa.jdbc.result;

import dev.tufa.value.Value;
import dev.tufa.value.Value.StructValue;
import dev.tufa.value.ValueType;
import java.sql.SQLException;
import java.sql.Struct;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A struct, as JDBC presents it: its fields in the order defined, with null for an empty one. */
public final class JdbcStruct implements Struct {
    private final String typeName;
    private final List<?> fields;
    private final Object shown;

    public JdbcStruct(String typeName, List<?> fields) {
        this(typeName, fields, fields);
    }

    private JdbcStruct(String typeName, List<?> fields, Object shown) {
        this.typeName = typeName;
        this.fields = fields;
        this.shown = shown;
    }

    static JdbcStruct of(StructValue struct) {
        List<@Nullable Object> fields = new ArrayList<>();
        for (ValueType.Field field : struct.type().fields()) {
            Value value = struct.fields().get(field.name());
            fields.add(value == null ? null : value.unwrap());
        }
        return new JdbcStruct(struct.type().label(), fields, struct);
    }

    /** The fields as they were given, without the conversions of {@link #getAttributes()}. */
    public List<?> fields() {
        return fields;
    }

    @Override
    public String getSQLTypeName() {
        return typeName;
    }

    @Override
    public @Nullable Object[] getAttributes() throws SQLException {
        @Nullable Object[] attributes = new Object[fields.size()];
        for (int index = 0; index < attributes.length; index++) {
            attributes[index] = CellConversions.toJdbc(fields.get(index), JdbcType.ANY);
        }
        return attributes;
    }

    @Override
    public Object[] getAttributes(Map<String, Class<?>> types) throws SQLException {
        throw JdbcErrors.unsupported("custom type maps");
    }

    @Override
    public String toString() {
        return CellConversions.text(shown);
    }
}
