package dev.tufa.conformance;

import dev.tufa.value.Literals;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.math.BigDecimal;
import java.util.Arrays;

/** Reads values as the scenarios' tables spell them, which is looser than TypeQL's literals. */
public final class CellValues {
    private CellValues() {}

    public static ValueType type(String name) {
        return Arrays.stream(ValueType.Primitive.values())
                .filter(type -> type.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no value type '" + name + "'."));
    }

    public static Value parse(ValueType type, String text) {
        ValueType.Primitive primitive = (ValueType.Primitive) type;
        String bare = text.strip();
        return switch (primitive) {
            case STRING -> isQuoted(text) ? Literals.parse(primitive, text) : Value.of(text);
            case DOUBLE -> Value.of(number(bare).doubleValue());
            case DECIMAL -> Value.of(number(bare));
            case DATETIME -> Literals.parse(primitive, bare.contains("T") ? bare : bare + "T00:00");
            default -> Literals.parse(primitive, bare);
        };
    }

    public static BigDecimal number(String text) {
        return new BigDecimal(text.strip().replaceFirst("dec$", ""));
    }

    private static boolean isQuoted(String text) {
        return text.matches("(?s)\".*\"|'.*'");
    }
}
