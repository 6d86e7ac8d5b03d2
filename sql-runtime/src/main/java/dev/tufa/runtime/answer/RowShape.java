package dev.tufa.runtime.answer;

import dev.tufa.api.Column;
import dev.tufa.api.Concept;
import dev.tufa.api.Row;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.RowType;
import dev.tufa.value.Value;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The named variables of a pipeline's rows, which are all that a user sees. */
public final class RowShape {
    private final Concepts concepts;
    private final List<Column> columns;
    private final int[] positions;

    public RowShape(RowType row, Concepts concepts) {
        this.concepts = concepts;
        positions = IntStream.range(0, row.size())
                .filter(index -> row.slots().get(index).variable().named())
                .toArray();
        columns = Arrays.stream(positions)
                .mapToObj(index -> concepts.column(row.slots().get(index)))
                .toList();
    }

    public List<Column> columns() {
        return columns;
    }

    /** A view of the cells, which makes a concept only when asked for it. */
    public Row row(Datum[] cells) {
        return new View(cells);
    }

    /** All the cells of a row that {@link #row} made, unnamed ones included. */
    public static Datum[] cells(Row row) {
        return ((View) row).cells;
    }

    private final class View implements Row {
        private final Datum[] cells;

        View(Datum[] cells) {
            this.cells = cells;
        }

        @Override
        public List<Column> columns() {
            return columns;
        }

        @Override
        public @Nullable Concept get(int column) {
            Datum cell = cells[positions[column]];
            return cell == null ? null : concepts.of(cell);
        }

        @Override
        public @Nullable Value value(int column) {
            return Concepts.value(cells[positions[column]]);
        }

        @Override
        public String toString() {
            return toJson();
        }
    }
}
