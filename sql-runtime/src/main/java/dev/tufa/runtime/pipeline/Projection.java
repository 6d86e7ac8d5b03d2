package dev.tufa.runtime.pipeline;

import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Picks columns of one row type to make another, matching them by variable. */
public final class Projection {
    private final int[] sources;
    private final boolean identity;

    /** A column of {@code to} that {@code from} lacks is left empty. */
    public Projection(RowType from, RowType to) {
        Map<Variable, Integer> positions = new HashMap<>();
        for (int index = 0; index < from.size(); index++) {
            positions.put(from.slots().get(index).variable(), index);
        }
        sources = new int[to.size()];
        boolean same = from.size() == to.size();
        for (int index = 0; index < sources.length; index++) {
            sources[index] = positions.getOrDefault(to.slots().get(index).variable(), -1);
            same &= sources[index] == index;
        }
        identity = same;
    }

    /** Picks the columns at these positions, of rows that may have more. */
    Projection(int[] sources) {
        this.sources = sources;
        this.identity = false;
    }

    /** The cells of one row followed by those of another. */
    static Datum[] concat(Datum[] left, Datum[] right) {
        Datum[] row = Arrays.copyOf(left, left.length + right.length);
        System.arraycopy(right, 0, row, left.length, right.length);
        return row;
    }

    public Datum[] apply(Datum[] row) {
        if (identity) {
            return row;
        }
        Datum[] projected = new Datum[sources.length];
        for (int index = 0; index < sources.length; index++) {
            if (sources[index] >= 0) {
                projected[index] = row[sources[index]];
            }
        }
        return projected;
    }

    public List<Datum[]> apply(List<Datum[]> rows) {
        if (identity) {
            return rows;
        }
        List<Datum[]> projected = new ArrayList<>(rows.size());
        for (Datum[] row : rows) {
            projected.add(apply(row));
        }
        return projected;
    }
}
