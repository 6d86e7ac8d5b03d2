package dev.tufa.runtime.read;

import dev.tufa.calcite.plan.Feed;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Identity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A set of rows that only grows, in the order of their arrival, so that a reader's place in it is a number. */
final class HeldRelation {
    private final List<Datum[]> rows = new ArrayList<>();
    private final Set<Key> present = new HashSet<>();
    private final Map<List<Integer>, Index> indexes = new HashMap<>();

    /** A row, or some of its cells. Ids come in runs, which the hash of a list would pile into few buckets. */
    private static final class Key {
        private final Datum[] cells;
        private final int hash;

        Key(Datum[] cells) {
            this.cells = cells;
            long mixed = 0;
            for (Datum cell : cells) {
                long own = cell instanceof Datum.Instance instance && instance.identity() instanceof Identity.Native id
                        ? id.id()
                        : Objects.hashCode(cell);
                mixed = (mixed + own) * 0x9E3779B97F4A7C15L;
            }
            this.hash = (int) (mixed >>> Integer.SIZE);
        }

        static Key of(Datum[] row, List<Integer> positions) {
            Datum[] cells = new Datum[positions.size()];
            Arrays.setAll(cells, index -> row[positions.get(index)]);
            return new Key(cells);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Key key && Arrays.equals(cells, key.cells);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    private static final class Index {
        final Map<Key, List<Datum[]>> groups = new HashMap<>();
        int covered;
    }

    /** Adds a row, and says whether it is new. */
    boolean add(Datum[] row) {
        return present.add(new Key(row)) && rows.add(row);
    }

    /** Adds rows that are known to differ, to a relation that gets no others. */
    void fill(List<Datum[]> distinctRows) {
        rows.addAll(distinctRows);
    }

    int size() {
        return rows.size();
    }

    List<Datum[]> rows() {
        return rows;
    }

    List<Datum[]> rowsFrom(int start) {
        return new ArrayList<>(rows.subList(start, rows.size()));
    }

    /** The rows that can join with some row of a delta. Sending only those keeps a round's cost to that of its delta. */
    List<Datum[]> matching(List<Feed.Match> restriction, List<Datum[]> delta) {
        List<Integer> positions = restriction.stream().map(Feed.Match::position).toList();
        List<Integer> deltaPositions =
                restriction.stream().map(Feed.Match::deltaPosition).toList();
        Index index = indexes.computeIfAbsent(positions, key -> new Index());
        for (; index.covered < rows.size(); index.covered++) {
            Datum[] row = rows.get(index.covered);
            index.groups
                    .computeIfAbsent(Key.of(row, positions), key -> new ArrayList<>(1))
                    .add(row);
        }
        Set<Key> asked = new HashSet<>();
        List<Datum[]> found = new ArrayList<>();
        for (Datum[] row : delta) {
            Key key = Key.of(row, deltaPositions);
            if (asked.add(key)) {
                found.addAll(index.groups.getOrDefault(key, List.of()));
            }
        }
        return found;
    }
}
