package dev.tufa.runtime.read;

import dev.tufa.calcite.plan.Feed;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.typed.Datum;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A derived relation that the runtime holds in memory: a set of rows in insertion order, so that a delta
 * is a range of row numbers. A row that is removed keeps its number, and cannot be added again. Each cell is stored as one {@code long}, which lets a recursion reach its row limit in a
 * small heap.
 */
final class HeldRelation {
    private final List<HeldColumn> columns;
    private final Index present;
    private final Map<List<Integer>, Index> indexes = new HashMap<>();
    private final BitSet removed = new BitSet();
    private int size;

    HeldRelation(Predicate predicate, Layout layout) {
        this.columns = predicate.arguments().stream()
                .map(argument -> new HeldColumn(argument, layout))
                .toList();
        this.present = new Index(IntStream.range(0, columns.size()).toArray(), new BitSet());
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

    void remove(int row) {
        removed.set(row);
    }

    void retain(BitSet rows) {
        BitSet others = new BitSet();
        others.set(0, size);
        others.andNot(rows);
        removed.or(others);
    }

    /** How many rows have been added. */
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
        int[] kept = removed.isEmpty()
                ? null
                : IntStream.range(start, end).filter(row -> !removed.get(row)).toArray();
        return new AbstractList<>() {
            @Override
            public Datum[] get(int index) {
                return row(kept == null ? start + index : kept[index]);
            }

            @Override
            public int size() {
                return kept == null ? end - start : kept.length;
            }
        };
    }

    @SuppressWarnings("NullAway") // An empty cell is a null element.
    Datum[] row(int index) {
        Datum[] cells = new Datum[columns.size()];
        for (int position = 0; position < cells.length; position++) {
            cells[position] = columns.get(position).cell(index);
        }
        return cells;
    }

    /** The rows that can join with some row of a delta. Sending only those keeps a round's cost to that of its delta. */
    List<Datum[]> matching(List<Feed.Match> restriction, List<Datum[]> delta) {
        Index index = index(restriction.stream().map(Feed.Match::position).toList());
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

    /** The numbers of the newest rows, up to {@code most}, that have these cells in these positions. */
    List<Integer> withKey(List<Integer> positions, Datum[] cells, int most) {
        long[] key = new long[cells.length];
        for (int part = 0; part < key.length; part++) {
            OptionalLong code = columns.get(positions.get(part)).find(cells[part]);
            if (code.isEmpty()) {
                return List.of();
            }
            key[part] = code.getAsLong();
        }
        Index index = index(positions);
        List<Integer> found = new ArrayList<>(1);
        for (int each = index.first(key); each >= 0 && found.size() < most; each = index.next(each, key)) {
            found.add(each);
        }
        return found;
    }

    private Index index(List<Integer> positions) {
        Index index = indexes.computeIfAbsent(
                positions,
                key -> new Index(key.stream().mapToInt(Integer::intValue).toArray(), removed));
        index.catchUp();
        return index;
    }

    /** A chained hash table of row numbers, by some of their cells. A link is a row's number plus one. */
    private final class Index {
        private final int[] positions;
        private final BitSet hidden;
        private int[] heads = new int[16];
        private int[] links = new int[16];
        private int covered;

        Index(int[] positions, BitSet hidden) {
            this.positions = positions;
            this.hidden = hidden;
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
            return seek(heads, bucket(hash), key);
        }

        int next(int row, long[] key) {
            return seek(links, row, key);
        }

        /** Follows a chain from the link in a slot. It unlinks hidden rows, so that it passes each only once. */
        private int seek(int[] table, int slot, long[] key) {
            int[] from = table;
            int place = slot;
            for (int row = from[place] - 1; row >= 0; row = from[place] - 1) {
                if (hidden.get(row)) {
                    from[place] = links[row];
                } else if (has(row, key)) {
                    return row;
                } else {
                    from = links;
                    place = row;
                }
            }
            return -1;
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
