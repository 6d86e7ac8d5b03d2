package dev.tufa.server.grpc;

import com.google.protobuf.ByteString;
import dev.tufa.api.Column;
import dev.tufa.server.service.GivenTable;
import dev.tufa.server.wire.WireGiven;
import dev.tufa.server.wire.WireValue;
import dev.tufa.transfer.typedb.WireValues;
import dev.tufa.translator.schema.Schema;
import dev.tufa.value.Value;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The given rows of a request. */
record GivenMessage(WireGiven message) implements GivenTable {
    @Override
    public List<String> variables() {
        return message.getVariablesList();
    }

    @Override
    public int size() {
        return message.getRowsCount();
    }

    @Override
    public @Nullable Object cell(int row, int column, Column declared, Schema schema) {
        WireGiven.Row cells = message.getRows(row);
        if (cells.getCellsCount() != message.getVariablesCount()) {
            throw new IllegalArgumentException("the row does not have one cell for each variable.");
        }
        WireGiven.Cell cell = cells.getCells(column);
        return switch (cell.getCellCase()) {
            case EMPTY, CELL_NOT_SET -> null;
            case VALUE -> value(cell.getValue());
            case INSTANCE ->
                GivenTable.instance(
                        "0x" + HexFormat.of().formatHex(iid(cell.getInstance()).toByteArray()), schema);
        };
    }

    private static ByteString iid(WireGiven.Instance instance) {
        return switch (instance.getInstanceCase()) {
            case ENTITY -> instance.getEntity().getIid();
            case RELATION -> instance.getRelation().getIid();
            case ATTRIBUTE -> instance.getAttribute().getIid();
            case INSTANCE_NOT_SET -> throw new IllegalArgumentException("the instance is of no known kind.");
        };
    }

    private static Value value(WireValue value) {
        return switch (value.getValueCase()) {
            case BOOLEAN -> Value.of(value.getBoolean());
            case INTEGER -> Value.of(value.getInteger());
            case DOUBLE -> Value.of(value.getDouble());
            case DECIMAL -> WireValues.read(value.getDecimal());
            case STRING -> Value.of(value.getString());
            case DATE -> WireValues.read(value.getDate());
            case DATETIME -> WireValues.read(value.getDatetime());
            case ZONED -> WireValues.read(value.getZoned());
            case DURATION -> WireValues.read(value.getDuration());
            case STRUCT -> throw new IllegalArgumentException("this protocol cannot carry a struct's fields.");
            case VALUE_NOT_SET -> throw new IllegalArgumentException("the value is of no known type.");
        };
    }
}
