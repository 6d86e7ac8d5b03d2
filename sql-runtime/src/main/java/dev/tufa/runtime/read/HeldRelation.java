package dev.tufa.runtime.read;

import dev.tufa.calcite.plan.Feed;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.typed.Datum;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A derived relation that the runtime holds in memory: an append-only set of rows in insertion order, so that a delta
 * is a range of row numbers. Each cell is stored as one {@code long}, which lets a recursion reach its row limit in a
 * small heap.
 */
final class HeldRelation {
    private final List<HeldColumn> columns;
    private final Index present;
    private final Map<List<Integer>, Index> indexes = new HashMap<>();
    private int size;

    HeldRelation(Predicate predicate, Layout layout) {
        this.columns = predicate.arguments().stream()
                .map(argument -> new HeldColumn(argument, layout))
                .toList();
        this.present = new Index(IntStream.range(0, columns.size()).toArray());
    }

    /** Adds a row, and says whether it is new. */
    boolean add(Datum[] row) {
        long[] codes = new long[row.length];
        for (int position = 0; position < codes.length; position++) {
            codes[position] = columns.get(position).encode(row[position]);
        }
        if (present.first(codes) >= 0) {
            return false;
        }
        for (int position = 0; position < codes.length; position++) {
            columns.get(position).append(row[position], codes[position]);
        }
        size++;
        present.catchUp();
        return true;
    }

    int size() {
        return size;
    }

    /** Roughly, the bytes that the rows take. */
    long footprint() {
        long bytes = (long) size * Long.BYTES * (1 + indexes.size());
        for (HeldColumn column : columns) {
            bytes += column.footprint();
        }
        return bytes;
    }

    /** A view of a range of rows, which decodes a row each time that it is read. */
    List<Datum[]> rows(int start, int end) {
        return new AbstractList<>() {
            @Override
            public Datum[] get(int index) {
                return row(start + index);
            }

            @Override
            public int size() {
                return end - start;
            }
        };
    }

    @SuppressWarnings("NullAway") // An empty cell is a null element.
    private Datum[] row(int index) {
        Datum[] cells = new Datum[columns.size()];
        for (int position = 0; position < cells.length; position++) {
            cells[position] = columns.get(position).cell(index);
        }
        return cells;
    }

    /** The rows that can join with some row of a delta. Sending only those keeps a round's cost to that of its delta. */
    List<Datum[]> matching(List<Feed.Match> restriction, List<Datum[]> delta) {
        Index index = indexes.computeIfAbsent(
                restriction.stream().map(Feed.Match::position).toList(),
                positions ->
                        new Index(positions.stream().mapToInt(Integer::intValue).toArray()));
        index.catchUp();
        Set<Integer> groups = new HashSet<>();
        List<Datum[]> found = new ArrayList<>();
        long[] key = new long[restriction.size()];
        for (Datum[] row : delta) {
            boolean possible = true;
            for (int part = 0; part < key.length && possible; part++) {
                Feed.Match match = restriction.get(part);
                OptionalLong code = columns.get(match.position()).find(row[match.deltaPosition()]);
                possible = code.isPresent();
                key[part] = code.orElse(0);
            }
            int first = possible ? index.first(key) : -1;
            if (first >= 0 && groups.add(first)) {
                for (int each = first; each >= 0; each = index.next(each, key)) {
                    found.add(row(each));
                }
            }
        }
        return found;
    }

    /** A chained hash table of row numbers, by some of their cells. A link is a row's number plus one. */
    private final class Index {
        private final int[] positions;
        private int[] heads = new int[16];
        private int[] links = new int[16];
        private int covered;

        Index(int[] positions) {
            this.positions = positions;
        }

        void catchUp() {
            if (size > heads.length) {
                heads = new int[Integer.highestOneBit(size) * 2];
                links = new int[heads.length];
                covered = 0;
            }
            for (; covered < size; covered++) {
                long hash = 0;
                for (int position : positions) {
                    hash = mix(hash, columns.get(position).code(covered));
                }
                int bucket = bucket(hash);
                links[covered] = heads[bucket];
                heads[bucket] = covered + 1;
            }
        }

        /** The first row with this key, or -1. */
        int first(long[] key) {
            long hash = 0;
            for (long code : key) {
                hash = mix(hash, code);
            }
            return seek(heads[bucket(hash)] - 1, key);
        }

        int next(int row, long[] key) {
            return seek(links[row] - 1, key);
        }

        private int seek(int start, long[] key) {
            int row = start;
            while (row >= 0 && !has(row, key)) {
                row = links[row] - 1;
            }
            return row;
        }

        private boolean has(int row, long[] key) {
            for (int part = 0; part < key.length; part++) {
                if (columns.get(positions[part]).code(row) != key[part]) {
                    return false;
                }
            }
            return true;
        }

        private int bucket(long hash) {
            return (int) (hash >>> Long.numberOfLeadingZeros(heads.length - 1L));
        }

        private static long mix(long hash, long code) {
            return (Long.rotateLeft(hash, Integer.SIZE) ^ code) * 0x9E3779B97F4A7C15L;
        }
    }
}
