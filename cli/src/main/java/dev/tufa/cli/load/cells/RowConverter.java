package dev.tufa.cli.load.cells;

import dev.tufa.api.Column;
import dev.tufa.cli.io.Whitespace;
import dev.tufa.cli.load.rows.InputRow;
import dev.tufa.cli.load.rows.RowFile;
import dev.tufa.cli.load.rows.SheetCell;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Converts a file's rows into typed input rows for a query's {@code given} stage. */
public final class RowConverter {

    private final RowFile file;
    private final List<Column> variables;
    private final List<Optional<ValueType>> types;
    private final List<CellReader> readers = new ArrayList<>();
    private final String nullText;
    private final boolean delimited;

    public RowConverter(RowFile file, List<Column> variables, ValueOptions valueOptions) {
        this.file = file;
        this.variables = variables;
        this.types = variables.stream().map(Column::valueType).toList();
        this.nullText = valueOptions.nullText();
        this.delimited = !file.header().isEmpty();
        AmbiguityResolver ambiguities = new AmbiguityResolver(file, variables);
        for (int column = 0; column < variables.size(); column++) {
            readers.add(new CellReader(variables.get(column), new ValueReader(valueOptions, ambiguities, column)));
        }
    }

    /**
     * A cell for each variable.
     *
     * @throws TufaException with {@link ErrorCode#BAD_INPUT_ROW} if just this row is at fault
     */
    public @Nullable Object[] convert(InputRow row) {
        if (row.fault() != null) {
            throw new TufaException(ErrorCode.BAD_INPUT_ROW, file.describeRow(row) + ": " + row.fault() + ".");
        }
        @Nullable Object[] cells = new Object[variables.size()];
        for (int column = 0; column < cells.length; column++) {
            Object cell = row.cells().get(column);
            if (cell != null && !isEmpty(cell, column)) {
                int index = column;
                cells[column] = readers.get(column).read(cell, () -> place(row, index));
            } else if (!variables.get(column).optional()) {
                Column variable = variables.get(column);
                throw new TufaException(
                                ErrorCode.BAD_INPUT_ROW,
                                place(row, column) + "expected "
                                        + readers.get(column).expected() + ", but the cell is empty.")
                        .withHint("If it may be missing, declare '$" + variable.name()
                                + "' with '?' after its type, and use it inside 'try { ... };'.");
            }
        }
        return cells;
    }

    /** The number of the row's string values that trimming changed. Other types ignore whitespace anyway. */
    public int trimmedStrings(InputRow row) {
        return row.trimmed().isEmpty()
                ? 0
                : (int) row.trimmed().stream().filter(this::isString).count();
    }

    /**
     * The row's original cells, for a file of their own. There 1.234 would be read as a fraction, so if this file has
     * decimal commas, such numbers are respelt in a way that has only one reading.
     */
    public List<String> selfContained(InputRow row) {
        List<String> cells = new ArrayList<>(row.original());
        for (int column = 0; column < variables.size(); column++) {
            if (row.cells().get(column) instanceof String text
                    && types.get(column).filter(ValueType::isNumeric).isPresent()
                    && Numbers.isAmbiguous(Whitespace.strip(text))
                    && readers.get(column).values().hasDecimalComma()) {
                cells.set(
                        file.columnIndex(column),
                        Whitespace.strip(text).replace(".", "").replaceFirst("(?<=,\\d{3})", "0"));
            }
        }
        return cells;
    }

    private boolean isString(int column) {
        return !variables.get(column).list() && types.get(column).orElse(null) == Primitive.STRING;
    }

    /** JSON has a null of its own, so there an empty string is a string. */
    private boolean isEmpty(Object cell, int column) {
        if (!(cell instanceof String text)) {
            return cell instanceof SheetCell && cell.toString().equals(nullText);
        }
        if (isString(column)) {
            return text.equals(nullText) && (delimited || !nullText.isEmpty());
        }
        String content = Whitespace.strip(text);
        return content.isEmpty() || content.equals(nullText);
    }

    private String place(InputRow row, int column) {
        return file.describeRow(row) + ", " + file.describeColumn(column) + ": ";
    }
}
