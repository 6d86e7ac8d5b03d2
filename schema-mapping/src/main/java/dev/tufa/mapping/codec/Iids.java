package dev.tufa.mapping.codec;

import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.NativeIds;
import dev.tufa.translator.typed.AttributeIids;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Identity;
import dev.tufa.value.Literals;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The iids of instances. A mapped row's is {@code 0x80}, the number of its hierarchy's root, and the
 * text of its key values in UTF-8, joined by zero bytes; it leaves out the direct type, which a
 * reference to the row does not know.
 */
public final class Iids {
    private static final HexFormat HEX = HexFormat.of();

    private Iids() {}

    /** The iid of an entity, a relation or an attribute. */
    public static String of(Datum datum, Layout layout) {
        if (datum instanceof Datum.Attribute attribute) {
            return AttributeIids.of(attribute);
        }
        Datum.Instance instance = (Datum.Instance) datum;
        if (instance.identity() instanceof Identity.Key key) {
            String text = key.values().stream().map(Literals::text).collect(Collectors.joining("\0"));
            return prefix((IdentityShape.Key) layout.shape(instance.type()))
                    + HEX.formatHex(text.getBytes(StandardCharsets.UTF_8));
        }
        return NativeIds.iid(((Identity.Native) instance.identity()).id());
    }

    /** What the iid of every row of a mapped hierarchy starts with. */
    public static String prefix(IdentityShape.Key shape) {
        return "0x80" + HEX.toHexDigits((short) shape.space().value());
    }

    /** The key that an iid gives a row of a mapped hierarchy, or nothing when no row could have it. */
    public static Optional<Identity.Key> parse(String iid, IdentityShape.Key shape) {
        String prefix = prefix(shape);
        if (!iid.regionMatches(true, 0, prefix, 0, prefix.length())) {
            return Optional.empty();
        }
        try {
            String[] parts = new String(HEX.parseHex(iid, prefix.length(), iid.length()), StandardCharsets.UTF_8)
                    .split("\0", -1);
            if (parts.length != shape.columns().size()) {
                return Optional.empty();
            }
            List<Value> values = new ArrayList<>();
            for (ColumnType column : shape.columns()) {
                Value value =
                        Literals.parseText((ValueType.Primitive) ValueCodec.valueType(column), parts[values.size()]);
                ValueCodec.toJdbc(column, value);
                values.add(value);
            }
            return Optional.of(new Identity.Key(values));
        } catch (IllegalArgumentException | TufaException malformed) {
            return Optional.empty();
        }
    }
}
