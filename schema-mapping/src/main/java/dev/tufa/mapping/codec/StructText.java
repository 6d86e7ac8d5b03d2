package dev.tufa.mapping.codec;

import dev.tufa.value.Value;
import dev.tufa.value.Value.BooleanValue;
import dev.tufa.value.Value.DoubleValue;
import dev.tufa.value.Value.StructValue;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * The canonical text of a struct, which SQL can build and take apart as well.
 *
 * <p>The fields stand in order of name, between bars. An empty one is {@code -}; any other is a colon and the text of its
 * encoding, with {@code %} and the bar written {@code %25} and {@code %7C}. Engines disagree on the digits of a double,
 * so it is its whole significand, {@code p}, and its binary exponent.
 */
public final class StructText {
    /** The bits of a double's significand after the leading one. */
    public static final int FRACTION_BITS = 52;

    private StructText() {}

    /** The fields in the order in which they are stored. */
    public static List<ValueType.Field> storedFields(ValueType.Struct struct) {
        return struct.fields().stream()
                .sorted(Comparator.comparing(ValueType.Field::name))
                .toList();
    }

    static String encode(StructValue struct) {
        StringJoiner text = new StringJoiner("|");
        for (ValueType.Field field : storedFields(struct.type())) {
            Value value = struct.fields().get(field.name());
            text.add(value == null ? "-" : ":" + text(value).replace("%", "%25").replace("|", "%7C"));
        }
        return text.toString();
    }

    static StructValue decode(ValueType.Struct struct, String text) {
        String[] parts = text.split("\\|", -1);
        Map<String, Value> values = new LinkedHashMap<>();
        List<ValueType.Field> fields = storedFields(struct);
        for (int index = 0; index < fields.size(); index++) {
            if (parts[index].startsWith(":")) {
                String content = parts[index].substring(1).replace("%7C", "|").replace("%25", "%");
                values.put(fields.get(index).name(), value(fields.get(index).type(), content));
            }
        }
        return new StructValue(struct, values);
    }

    private static String text(Value value) {
        if (value instanceof BooleanValue truth) {
            return truth.value() ? "1" : "0";
        }
        if (value instanceof DoubleValue number) {
            int exponent = Math.max(Math.getExponent(number.value()), Double.MIN_EXPONENT);
            return (long) Math.scalb(number.value(), FRACTION_BITS - exponent) + "p" + exponent;
        }
        Object encoded = Encoding.encode(value);
        return encoded instanceof BigDecimal number ? number.toPlainString() : encoded.toString();
    }

    private static Value value(ValueType type, String text) {
        if (!(type instanceof Primitive primitive)) {
            return Encoding.decode(type, text);
        }
        return switch (primitive) {
            case BOOLEAN -> Value.of(text.equals("1"));
            case DOUBLE -> {
                int mark = text.indexOf('p');
                double significand = Double.parseDouble(text.substring(0, mark));
                yield Value.of(Math.scalb(significand, Integer.parseInt(text.substring(mark + 1)) - FRACTION_BITS));
            }
            case STRING, DATETIME_TZ -> Encoding.decode(type, text);
            case INTEGER, DECIMAL, DATE, DATETIME, DURATION -> Encoding.decode(type, new BigDecimal(text));
        };
    }
}
