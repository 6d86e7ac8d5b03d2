package dev.tufa.runtime.read;

import dev.tufa.calcite.plan.Shape;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.runtime.tables.Instances;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Identity;
import dev.tufa.translator.typed.Sort;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One column of a {@link HeldRelation}, stored as a {@code long} code for each row. A native id, an integer or a mapped
 * row's integer key is its own code. Other values are dictionary-encoded.
 */
final class HeldColumn {
    private static final int BYTES_PER_OBJECT = 128;

    private final Coding coding;
    private final LongList codes = new LongList();

    /** The type of each mapped row. Its key determines the type, but the type cannot be computed from the key. */
    private final LongList types = new LongList();

    private final List<@Nullable Datum> dictionary = new ArrayList<>();
    private final Map<@Nullable Datum, Integer> numbers = new HashMap<>();
    private long dictionaryBytes;

    private enum Coding {
        ID,
        INTEGER,
        KEY,
        NUMBERED
    }

    HeldColumn(Predicate.Argument argument, Layout layout) {

        this.coding = argument.optional() ? Coding.NUMBERED : coding(argument.sort(), layout);
    }

    private static Coding coding(Sort sort, Layout layout) {
        if (!(sort instanceof Sort.Instances)) {
            return sort.equals(Sort.Values.INTEGER) ? Coding.INTEGER : Coding.NUMBERED;
        }
        Shape shape = Shape.of(sort, layout);
        if (shape.offsets().keySet().equals(Set.of(IdentityShape.NATIVE))) {
            return Coding.ID;
        }
        return ShapeCodec.isIntegerKey(shape) ? Coding.KEY : Coding.NUMBERED;
    }

    /** The code of a cell, or nothing if it has none, in which case the column does not hold it. */
    OptionalLong find(@Nullable Datum cell) {
        if (coding == Coding.NUMBERED) {
            Integer number = numbers.get(cell);
            return number == null ? OptionalLong.empty() : OptionalLong.of(number);
        } else if (cell instanceof Datum.Instance instance && instance.identity() instanceof Identity.Native identity) {
            return coding == Coding.ID ? OptionalLong.of(identity.id()) : OptionalLong.empty();
        } else if (cell instanceof Datum.Instance instance && instance.identity() instanceof Identity.Key key) {
            return coding == Coding.KEY ? integer(key.values().get(0)) : OptionalLong.empty();
        }
        return cell instanceof Datum.Plain plain ? integer(plain.value()) : OptionalLong.empty();
    }

    private static OptionalLong integer(Value value) {
        return value instanceof Value.IntegerValue integer ? OptionalLong.of(integer.value()) : OptionalLong.empty();
    }

    long encode(@Nullable Datum cell) {
        OptionalLong known = find(cell);
        if (known.isPresent()) {
            return known.getAsLong();
        } else if (coding != Coding.NUMBERED) {
            throw TufaException.internal("A derived row holds something other than its sort.");
        }
        numbers.put(cell, dictionary.size());
        dictionary.add(cell);
        dictionaryBytes += footprint(cell);
        return dictionary.size() - 1L;
    }

    /** @param code what {@link #encode} gave for the cell */
    void append(@Nullable Datum cell, long code) {
        codes.append(code);
        if (coding == Coding.KEY && cell instanceof Datum.Instance instance) {
            types.append(instance.type().value());
        }
    }

    long code(int row) {
        return codes.get(row);
    }

    @Nullable
    Datum cell(int row) {
        return switch (coding) {
            case ID -> Instances.withId(code(row));
            case INTEGER -> new Datum.Plain(Value.of(code(row)));
            case KEY -> ShapeCodec.withKey(new TypeId((int) types.get(row)), code(row));
            case NUMBERED -> dictionary.get((int) code(row));
        };
    }

    long footprint() {
        return codes.footprint() + types.footprint() + dictionaryBytes;
    }

    private static long footprint(@Nullable Datum cell) {
        if (cell instanceof Datum.Items list) {
            return BYTES_PER_OBJECT
                    + list.items().stream()
                            .mapToLong(item -> footprint(item) / 2)
                            .sum();
        }
        return BYTES_PER_OBJECT
                + (cell instanceof Datum.Plain plain && plain.value() instanceof Value.StringValue text
                        ? 2L * text.value().length()
                        : 0);
    }
}
