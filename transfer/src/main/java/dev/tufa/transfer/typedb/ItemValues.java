package dev.tufa.transfer.typedb;

import dev.tufa.error.TufaException;
import dev.tufa.transfer.wire.Item;
import dev.tufa.value.Value;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Optional;

/** Converts the value of an attribute's item. */
final class ItemValues {
    private ItemValues() {}

    static Item.Value write(Value value) {
        Item.Value.Builder message = Item.Value.newBuilder();
        if (value instanceof Value.StringValue text) {
            message.setString(text.value());
        } else if (value instanceof Value.IntegerValue integer) {
            message.setInteger(integer.value());
        } else if (value instanceof Value.BooleanValue truth) {
            message.setBoolean(truth.value());
        } else if (value instanceof Value.DoubleValue number) {
            message.setDouble(number.value());
        } else if (value instanceof Value.DecimalValue decimal) {
            message.setDecimal(WireValues.write(decimal.value()));
        } else if (value instanceof Value.DateValue date) {
            message.setDate(WireValues.write(date.value()));
        } else if (value instanceof Value.DateTimeValue time) {
            message.setDatetime(WireValues.write(time.value()));
        } else if (value instanceof Value.DateTimeTzValue zoned) {
            message.setZoned(WireValues.write(zoned.value()));
        } else if (value instanceof Value.DurationValue duration) {
            message.setDuration(WireValues.write(duration));
        } else {
            throw TufaException.internal("An export's item cannot hold a struct.");
        }
        return message.build();
    }

    /** The value, unless the message has none, or only the name of a struct. */
    static Optional<Value> read(Item.Value message) {
        return switch (message.getValueCase()) {
            case STRING -> Optional.of(Value.of(message.getString()));
            case BOOLEAN -> Optional.of(Value.of(message.getBoolean()));
            case INTEGER -> Optional.of(Value.of(message.getInteger()));
            case DOUBLE -> Optional.of(Value.of(message.getDouble()));
            case EPOCH_MILLIS ->
                Optional.of(Value.of(
                        LocalDateTime.ofInstant(Instant.ofEpochMilli(message.getEpochMillis()), ZoneOffset.UTC)));
            case DECIMAL -> Optional.of(WireValues.read(message.getDecimal()));
            case DATE -> Optional.of(WireValues.read(message.getDate()));
            case DATETIME -> Optional.of(WireValues.read(message.getDatetime()));
            case ZONED -> Optional.of(WireValues.read(message.getZoned()));
            case DURATION -> Optional.of(WireValues.read(message.getDuration()));
            case STRUCT, VALUE_NOT_SET -> Optional.empty();
        };
    }
}
