package dev.tufa.cli.load.cells;

import dev.tufa.api.Column;
import dev.tufa.cli.io.Whitespace;
import dev.tufa.cli.load.rows.InputRow;
import dev.tufa.cli.load.rows.RowFile;
import dev.tufa.cli.load.rows.RowReader;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The date orders and decimal marks that a file's unambiguous cells prove: 25/03/2024 is day-first, and
 * 12,5 has a decimal comma. Evidence from the same column takes precedence over that from others.
 */
final class FormatEvidence {
    private final Evidence<DateOrder> orders;
    private final Evidence<DecimalMark> marks;

    /** Reads the whole file, so it is made only when an ambiguous cell is met. */
    FormatEvidence(RowFile file, List<Column> variables) {
        orders = new Evidence<>(variables.size());
        marks = new Evidence<>(variables.size());
        List<Optional<ValueType>> types =
                variables.stream().map(Column::valueType).toList();
        try (RowReader<InputRow> rows = file.open()) {
            for (InputRow row = rows.next(); row != null; row = rows.next()) {
                for (int column = 0; column < row.cells().size() && row.fault() == null; column++) {
                    if (row.cells().get(column) instanceof String text
                            && types.get(column).isPresent()) {
                        observe(column, types.get(column).get(), Whitespace.strip(text));
                    }
                }
            }
        }
    }

    private void observe(int column, ValueType type, String text) {
        if (type.isNumeric()) {
            Numbers.shownBy(text).ifPresent(mark -> marks.add(column, mark));
        } else if (type == Primitive.DATE || type == Primitive.DATETIME || type == Primitive.DATETIME_TZ) {
            DateTimes.shownBy(text).ifPresent(order -> orders.add(column, order));
        }
    }

    /** The orders seen: one if the file settles it, none or both if it does not. */
    Set<DateOrder> dateOrders(int column) {
        return orders.about(column);
    }

    /** The marks seen: one if the file settles it, none or both if it does not. */
    Set<DecimalMark> decimalMarks(int column) {
        return marks.about(column);
    }

    private static final class Evidence<T> {
        private final List<Set<T>> byColumn = new ArrayList<>();
        private final Set<T> anywhere = new LinkedHashSet<>();

        Evidence(int columns) {
            for (int column = 0; column < columns; column++) {
                byColumn.add(new LinkedHashSet<>());
            }
        }

        void add(int column, T seen) {
            byColumn.get(column).add(seen);
            anywhere.add(seen);
        }

        Set<T> about(int column) {
            return byColumn.get(column).isEmpty() ? anywhere : byColumn.get(column);
        }
    }
}
