package dev.tufa.cli.load.cells;

import dev.tufa.cli.io.Whitespace;
import dev.tufa.cli.load.rows.SheetCell;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.transfer.core.JsonText;
import dev.tufa.value.Literals;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads one cell, which is text or a JSON value, as a value of a known type. */
final class ValueReader {
    private final ValueOptions valueOptions;
    private final AmbiguityResolver ambiguities;
    private final int column;

    ValueReader(ValueOptions valueOptions, AmbiguityResolver ambiguities, int column) {
        this.valueOptions = valueOptions;
        this.ambiguities = ambiguities;
        this.column = column;
    }

    /** The cell as a JSON value. A text cell is parsed as JSON first. */
    static @Nullable Object json(Object cell) {
        try {
            return cell instanceof String text ? JsonText.read(text) : cell;
        } catch (IOException malformed) {
            throw new BadCellException("it is not JSON");
        }
    }

    Value read(Object cell, ValueType type) {
        try {
            if (type instanceof ValueType.Struct struct) {
                return struct(json(cell), struct);
            }
            if (cell instanceof Map || cell instanceof List) {
                throw new BadCellException();
            }
            return primitive(cell, (Primitive) type);
        } catch (TufaException invalid) {
            if (invalid.code() == ErrorCode.AMBIGUOUS_INPUT || invalid.code() == ErrorCode.BAD_INPUT_FILE) {
                throw invalid;
            }
            throw new BadCellException(invalid.getMessage());
        }
    }

    /** Whether the options or the file's other cells say that this column's decimal mark is the comma. */
    boolean hasDecimalComma() {
        return valueOptions.decimalMark() == null
                ? ambiguities.showsDecimalComma(column)
                : valueOptions.decimalMark() == DecimalMark.COMMA;
    }

    private Value primitive(Object cell, Primitive type) {
        String text = type == Primitive.STRING ? cell.toString() : Whitespace.strip(cell.toString());
        if (cell instanceof SheetCell.Numeric && type != Primitive.DOUBLE && text.contains("E") && text.contains(".")) {
            throw new BadCellException("a spreadsheet keeps only 15 digits of a number; store the column as text");
        }
        return switch (type) {
            case STRING -> Value.of(text);
            case BOOLEAN -> Value.of(truth(text));
            case INTEGER -> Value.of(whole(number(cell, text, type), text));
            case DOUBLE ->
                Value.of(
                        cell instanceof SheetCell.Numeric numeric
                                ? numeric.stored()
                                : number(cell, text, type).doubleValue());
            case DECIMAL ->
                Literals.parseText(
                        type, number(cell, text, type).stripTrailingZeros().toPlainString());
            case DATE -> Value.of(date(dateTime(text)));
            case DATETIME -> Value.of(local(dateTime(text)));
            case DATETIME_TZ -> zoned(dateTime(text));
            case DURATION -> Literals.parseText(type, text.toUpperCase(Locale.ROOT));
        };
    }

    private Value struct(@Nullable Object cell, ValueType.Struct type) {
        if (!(cell instanceof Map<?, ?> object)) {
            throw new BadCellException("it is not a JSON object");
        }
        Map<String, Value> fields = new LinkedHashMap<>();
        object.forEach((key, content) -> {
            ValueType.Field field = type.field(String.valueOf(key))
                    .orElseThrow(() -> new BadCellException("there is no field '" + key + "'"));
            if (content != null) {
                fields.put(field.name(), read(content, field.type()));
            }
        });
        for (ValueType.Field field : type.fields()) {
            if (!field.optional() && !fields.containsKey(field.name())) {
                throw new BadCellException("the field '" + field.name() + "' is missing");
            }
        }
        return new Value.StructValue(type, fields);
    }

    private static boolean truth(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "t", "yes", "y", "1" -> true;
            case "false", "f", "no", "n", "0" -> false;
            default -> throw new BadCellException("write true or false, yes or no, or 1 or 0");
        };
    }

    private BigDecimal number(Object cell, String text, Primitive type) {
        return cell instanceof JsonText.Numeral || cell instanceof SheetCell.Numeric
                ? Numbers.exact(text)
                : Numbers.read(text, valueOptions.decimalMark(), () -> ambiguities.decimalMark(column, text, type));
    }

    private static long whole(BigDecimal number, String text) {
        // A spreadsheet shows a long identifier as 1.23457E+15, and saves what it shows.
        if (number.scale() < 0 && number.precision() > 1 && (text.indexOf('E') >= 0)) {
            throw new BadCellException("a spreadsheet may have rounded it; save the column with all its digits");
        }
        try {
            return number.longValueExact();
        } catch (ArithmeticException inexact) {
            throw new BadCellException(
                    number.stripTrailingZeros().scale() > 0 ? "it has a fraction" : "it does not fit in 64 bits");
        }
    }

    private DateTimes.Parsed dateTime(String text) {
        return DateTimes.read(text, valueOptions.dateOrder(), () -> ambiguities.dateOrder(column, text));
    }

    private LocalDate date(DateTimes.Parsed dateTime) {
        LocalDateTime local = local(dateTime);
        if (!local.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            throw new BadCellException("it has a time of day");
        }
        return local.toLocalDate();
    }

    /** A time with a zone or an offset becomes the local time of the same instant in the zone of {@code --time-zone}. */
    private LocalDateTime local(DateTimes.Parsed dateTime) {
        if (dateTime.zone() == null) {
            return dateTime.local();
        }
        ZoneId target = valueOptions.zone();
        if (target == null) {
            throw new BadCellException(
                    "it has a time zone, which only a datetime-tz keeps; to convert it to local time, give a zone, as in --time-zone UTC");
        }
        return ((Value.DateTimeTzValue) zoned(dateTime))
                .value()
                .withZoneSameInstant(target)
                .toLocalDateTime();
    }

    private Value zoned(DateTimes.Parsed dateTime) {
        String zone = dateTime.zone();
        if (zone == null && valueOptions.zone() != null) {
            zone = valueOptions.zone().getId();
        }
        if (zone == null) {
            throw new BadCellException("it has no time zone; give one with --time-zone");
        }
        boolean named = zone.length() > 1 && Character.isLetter(zone.charAt(0));
        return Literals.parseText(
                Primitive.DATETIME_TZ, dateTime.local() + (named ? " " + zone : zone.toUpperCase(Locale.ROOT)));
    }
}
