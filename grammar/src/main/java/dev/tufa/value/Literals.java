package dev.tufa.value;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.value.Value.BooleanValue;
import dev.tufa.value.Value.DoubleValue;
import dev.tufa.value.Value.IntegerValue;
import dev.tufa.value.Value.StructValue;
import dev.tufa.value.ValueType.Primitive;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads and writes values as text. {@link Value#toString} writes the TypeQL literal. */
public final class Literals {
    private Literals() {}

    /**
     * The value of a TypeQL literal, such as {@code 1.5dec} or {@code "a\n"} with its quotes.
     *
     * @throws TufaException with {@link ErrorCode#INVALID_LITERAL} if it denotes no value of the type
     */
    public static Value parse(Primitive type, String literal) {
        return parseText(type, type == Primitive.STRING ? Quoting.unquote(literal) : literal);
    }

    /**
     * The inverse of {@link #text}: a string is taken as it stands, and {@code dec} is optional.
     *
     * @throws TufaException with {@link ErrorCode#INVALID_LITERAL} if it denotes no value of the type
     */
    public static Value parseText(Primitive type, String text) {
        return LiteralParser.parse(type, text);
    }

    /** The pattern in a quoted {@code like} operand: a string whose unknown escapes keep their backslash. */
    public static String unquotePattern(String literal) {
        return Quoting.unquotePattern(literal);
    }

    /** The pattern in a quoted {@code @regex} argument, where only an escaped quote is unescaped. */
    public static String unquoteRegex(String literal) {
        return Quoting.unquoteRegex(literal);
    }

    /** The string literal for {@code text}, free of control characters. */
    public static String quote(String text) {
        return Quoting.quote(text);
    }

    /** A value as {@code fetch} spells it, without quotes. A struct is its literal. */
    public static String text(Value value) {
        return LiteralPrinter.text(value);
    }

    /**
     * A value as {@code fetch} writes it in JSON: a {@code Boolean}, {@code Long}, {@code Double} or {@code String}, or
     * for a struct an ordered {@code Map} of these with null for an empty field.
     */
    public static Object json(Value value) {
        if (value instanceof StructValue struct) {
            Map<String, Object> object = new LinkedHashMap<>();
            for (ValueType.Field field : struct.type().fields()) {
                Value content = struct.fields().get(field.name());
                object.put(field.name(), content == null ? null : json(content));
            }
            return object;
        }
        boolean bare = value instanceof BooleanValue || value instanceof IntegerValue || value instanceof DoubleValue;
        return bare ? value.unwrap() : text(value);
    }
}
