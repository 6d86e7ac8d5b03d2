package dev.tufa.server.http;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tufa.api.Column;
import dev.tufa.server.error.Refusal;
import dev.tufa.server.service.GivenTable;
import dev.tufa.translator.schema.Schema;
import dev.tufa.value.Literals;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code givenRows} of a request: an object for each row, whose keys together are the variables. */
record GivenJson(JsonNode rows, List<String> variables) implements GivenTable {
    private static final Set<String> INSTANCE_KINDS = Set.of("entity", "relation", "attribute");

    static GivenJson of(JsonNode rows) {
        Set<String> variables = new LinkedHashSet<>();
        for (JsonNode row : rows) {
            if (!row.isObject()) {
                throw Refusal.BAD_REQUEST.error("Each of 'givenRows' must be an object.");
            }
            row.fieldNames().forEachRemaining(variables::add);
        }
        return new GivenJson(rows, List.copyOf(variables));
    }

    @Override
    public int size() {
        return rows.size();
    }

    @Override
    public @Nullable Object cell(int row, int column, Column declared, Schema schema) {
        JsonNode cell = rows.get(row).path(variables.get(column));
        if (declared.list() && cell.isArray()) {
            List<@Nullable Object> items = new ArrayList<>();
            cell.forEach(item -> items.add(item(item, declared, schema)));
            return items;
        }
        return item(cell, declared, schema);
    }

    private static @Nullable Object item(JsonNode cell, Column declared, Schema schema) {
        ValueType type =
                declared.kind() == Column.Kind.VALUE ? declared.valueType().orElse(null) : null;
        String kind = cell.path("kind").asText();
        if (cell.isMissingNode() || cell.isNull()) {
            return null;
        } else if (kind.equals("value") && cell.path("valueType").isTextual()) {
            String label = cell.path("valueType").textValue();
            ValueType own = type != null && type.label().equals(label)
                    ? type
                    : ValueType.Primitive.named(label)
                            .orElseThrow(() -> new IllegalArgumentException("there is no value type '" + label + "'."));
            return value(cell.path("value"), own);
        } else if (INSTANCE_KINDS.contains(kind) && cell.path("iid").isTextual()) {
            return GivenTable.instance(cell.path("iid").textValue(), schema);
        } else if (type != null) {
            return value(cell, type);
        } else if (cell.isTextual()) {
            return GivenTable.instance(cell.textValue(), schema);
        }
        throw new IllegalArgumentException("an instance is given by its iid.");
    }

    private static Value value(JsonNode cell, ValueType type) {
        if (cell.isTextual() && type instanceof ValueType.Primitive primitive) {
            return Literals.parseText(primitive, cell.textValue());
        } else if (cell.isBoolean() && type == ValueType.Primitive.BOOLEAN) {
            return Value.of(cell.booleanValue());
        } else if (cell.isIntegralNumber() && cell.canConvertToLong() && type == ValueType.Primitive.INTEGER) {
            return Value.of(cell.longValue());
        } else if (cell.isNumber() && type == ValueType.Primitive.DOUBLE) {
            return Value.of(cell.doubleValue());
        } else if (cell.isObject() && type instanceof ValueType.Struct struct) {
            Map<String, Value> fields = new LinkedHashMap<>();
            for (Map.Entry<String, JsonNode> entry : cell.properties()) {
                ValueType.Field field = struct.field(entry.getKey())
                        .orElseThrow(() -> new IllegalArgumentException(
                                "'" + struct + "' has no field '" + entry.getKey() + "'."));
                if (!entry.getValue().isNull()) {
                    fields.put(field.name(), value(entry.getValue(), field.type()));
                }
            }
            return new Value.StructValue(struct, fields);
        }
        throw new IllegalArgumentException("it is not of type '" + type.label() + "'.");
    }
}
