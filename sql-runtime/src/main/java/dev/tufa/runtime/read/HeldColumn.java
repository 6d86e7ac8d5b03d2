package dev.tufa.runtime.read;

import dev.tufa.calcite.plan.Shape;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Carrier;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.runtime.tables.Instances;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Identity;
import dev.tufa.translator.typed.Sort;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One position of a held relation. A native id or an integer is its own code; anything else is numbered as it comes. */
final class HeldColumn {
    private static final int PAGE = 1 << 16;
    private static final int BYTES_PER_OBJECT = 128;

    private final Coding coding;
    private final List<long[]> pages = new ArrayList<>();
    private final List<@Nullable Datum> dictionary = new ArrayList<>();
    private final Map<@Nullable Datum, Integer> numbers = new HashMap<>();
    private long dictionaryBytes;
    private int size;

    private enum Coding {
        ID,
        INTEGER,
        NUMBERED
    }

    HeldColumn(Predicate.Argument argument, Layout layout) {
        boolean ids = argument.sort() instanceof Sort.Instances
                && Shape.of(argument.sort(), layout).offsets().keySet().equals(Set.of(Carrier.NATIVE));
        Coding own = ids ? Coding.ID : argument.sort().equals(Sorts.INTEGER) ? Coding.INTEGER : Coding.NUMBERED;
        this.coding = argument.optional() ? Coding.NUMBERED : own;
    }

    /** The code of a cell that the column may hold, or nothing if it certainly does not. */
    OptionalLong find(@Nullable Datum cell) {
        if (coding == Coding.NUMBERED) {
            Integer number = numbers.get(cell);
            return number == null ? OptionalLong.empty() : OptionalLong.of(number);
        } else if (cell instanceof Datum.Instance instance && instance.identity() instanceof Identity.Native identity) {
            return OptionalLong.of(identity.id());
        }
        return cell instanceof Datum.Plain plain && plain.value() instanceof Value.IntegerValue integer
                ? OptionalLong.of(integer.value())
                : OptionalLong.empty();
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

    void append(long code) {
        int page = size / PAGE;
        if (page == pages.size()) {
            pages.add(new long[page == 0 ? 8 : PAGE]);
        } else if (size % PAGE == pages.get(page).length) {
            pages.set(page, Arrays.copyOf(pages.get(page), 2 * size));
        }
        pages.get(page)[size++ % PAGE] = code;
    }

    long code(int row) {
        return pages.get(row / PAGE)[row % PAGE];
    }

    @Nullable
    Datum cell(int row) {
        return switch (coding) {
            case ID -> Instances.withId(code(row));
            case INTEGER -> new Datum.Plain(Value.of(code(row)));
            case NUMBERED -> dictionary.get((int) code(row));
        };
    }

    long footprint() {
        return (long) size * Long.BYTES + dictionaryBytes;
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
