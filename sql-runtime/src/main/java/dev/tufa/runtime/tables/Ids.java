package dev.tufa.runtime.tables;

import dev.tufa.mapping.layout.NativeIds;
import dev.tufa.translator.schema.TypeId;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;

/** A growable array of native ids. At eight bytes each, a transaction can remember millions. */
public final class Ids {
    private long[] ids = new long[0];
    private int size;

    public void add(long id) {
        if (size == ids.length) {
            ids = Arrays.copyOf(ids, Math.max(8, size + size / 2));
        }
        ids[size++] = id;
    }

    public int size() {
        return size;
    }

    /** Forgets all but the first ids. */
    public void truncate(int kept) {
        size = Math.min(size, kept);
    }

    /** The ids in ascending order, each once. */
    public long[] sorted() {
        long[] sorted = Arrays.copyOf(ids, size);
        Arrays.sort(sorted);
        int distinct = 0;
        for (int index = 0; index < sorted.length; index++) {
            if (distinct == 0 || sorted[index] != sorted[distinct - 1]) {
                sorted[distinct++] = sorted[index];
            }
        }
        return distinct == sorted.length ? sorted : Arrays.copyOf(sorted, distinct);
    }

    /** Visits the distinct ids in ascending order, in runs of one type and of bounded length. */
    public void forEachRun(BiConsumer<TypeId, long[]> action) {
        long[] sorted = sorted();
        int start = 0;
        for (int end = 1; end <= sorted.length; end++) {
            TypeId type = NativeIds.type(sorted[start]);
            if (end == sorted.length || end - start == TableAccess.PAGE || sorted[end] > NativeIds.last(type)) {
                action.accept(type, Arrays.copyOfRange(sorted, start, end));
                start = end;
            }
        }
    }

    public static List<Tuple> cells(long[] ids) {
        return LongStream.of(ids).mapToObj(Tuple::ofId).toList();
    }
}
