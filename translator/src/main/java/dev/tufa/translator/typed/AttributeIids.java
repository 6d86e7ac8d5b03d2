package dev.tufa.translator.typed;

import dev.tufa.error.TufaException;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.Literals;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;

/** The iid of an attribute: a marker byte, its type's id in two bytes, and its value as UTF-8 text. */
public final class AttributeIids {
    private static final byte MARKER = (byte) 0xa0;
    private static final String PREFIX = "0xa0";
    private static final int VALUE_START = PREFIX.length() + 4;

    private AttributeIids() {}

    public static String of(Datum.Attribute attribute) {
        return "0x" + HexFormat.of().formatHex(bytes(attribute));
    }

    public static byte[] bytes(Datum.Attribute attribute) {
        byte[] text = Literals.text(attribute.value()).getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(1 + Short.BYTES + text.length)
                .put(MARKER)
                .putShort((short) attribute.type().value())
                .put(text)
                .array();
    }

    /** Decodes a lower-case iid to an attribute, which need not exist in the data. */
    public static Optional<Datum.Attribute> parse(String iid, Schema schema) {
        if (!iid.startsWith(PREFIX) || iid.length() < VALUE_START || iid.length() % 2 != 0) {
            return Optional.empty();
        }
        int id = HexFormat.fromHexDigits(iid, PREFIX.length(), VALUE_START);
        if (id == 0 || !schema.contains(new TypeId(id))) {
            return Optional.empty();
        }
        TypeId type = new TypeId(id);
        String text = new String(HexFormat.of().parseHex(iid, VALUE_START, iid.length()), StandardCharsets.UTF_8);
        return schema.valueType(type)
                .flatMap(valueType -> value(valueType, text))
                .map(value -> new Datum.Attribute(type, value))
                .filter(attribute -> of(attribute).equals(iid));
    }

    private static Optional<Value> value(ValueType valueType, String text) {
        try {
            return valueType instanceof ValueType.Primitive primitive
                    ? Optional.of(Literals.parseText(primitive, text))
                    : Optional.empty();
        } catch (TufaException notAValue) {
            return Optional.empty();
        }
    }
}
