package dev.tufa.value;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.value.ValueType.Primitive;
import dev.tufa.value.quoting.Quoting;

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

    /** The string literal for {@code text}, free of control characters. */
    public static String quote(String text) {
        return Quoting.quote(text);
    }

    /** A value as {@code fetch} spells it, without quotes. A struct is its literal. */
    public static String text(Value value) {
        return LiteralPrinter.text(value);
    }
}
