package dev.tufa.mapping.layout;

import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;

/**
 * The id of a native entity or relation: its direct type's number above a 47-bit sequence number.
 * The instances of one type are thus one range of the primary key.
 */
public final class NativeIds {
    public static final int SEQUENCE_BITS = 47;

    /** The distance between the first ids of consecutive types: {@code id / STRIDE} is the type. */
    public static final long STRIDE = 1L << SEQUENCE_BITS;

    private static final int IID_LENGTH = 18;

    private NativeIds() {}

    public static long of(TypeId type, long sequence) {
        return first(type) | sequence;
    }

    /** The lowest id that an instance of the type can have. */
    public static long first(TypeId type) {
        return (long) type.value() << SEQUENCE_BITS;
    }

    /** The highest id that an instance of the type can have. */
    public static long last(TypeId type) {
        return first(type) | (STRIDE - 1);
    }

    /** The ids from {@code first} to {@code last}, both included. */
    public record Range(long first, long last) {}

    /**
     * The fewest ranges that hold the wanted types and no other possible one. A range may span types that are not possible.
     *
     * @param possible in ascending order
     */
    public static List<Range> ranges(Collection<TypeId> possible, Collection<TypeId> wanted) {
        List<Range> ranges = new ArrayList<>();
        boolean adjoins = false;
        for (TypeId type : possible) {
            boolean kept = wanted.contains(type);
            if (kept) {
                long first = adjoins ? ranges.remove(ranges.size() - 1).first() : first(type);
                ranges.add(new Range(first, last(type)));
            }
            adjoins = kept;
        }
        return ranges;
    }

    public static TypeId type(long id) {
        return new TypeId((int) (id >>> SEQUENCE_BITS));
    }

    /** The id as users see it: {@code 0x} and 16 hexadecimal digits. */
    public static String iid(long id) {
        return "0x" + HexFormat.of().toHexDigits(id);
    }

    /** The id that an iid stands for, or nothing when no native instance could have it. */
    public static OptionalLong parse(String iid) {
        if (iid.length() != IID_LENGTH
                || !iid.startsWith("0x")
                || !iid.chars().skip(2).allMatch(HexFormat::isHexDigit)) {
            return OptionalLong.empty();
        }
        long id = HexFormat.fromHexDigitsToLong(iid, 2, IID_LENGTH);
        return id >= STRIDE ? OptionalLong.of(id) : OptionalLong.empty();
    }
}
