package dev.tufa.cli.load.cells;

import dev.tufa.api.Column;
import dev.tufa.cli.io.Whitespace;
import dev.tufa.cli.load.rows.SheetCell;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.error.text.Abbreviation;
import dev.tufa.error.text.TerminalText;
import dev.tufa.value.ValueType;
import dev.tufa.value.text.JsonWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/** Reads a cell that is not empty as what a {@code given} variable declares: a value, an instance, or a list of either. */
record CellReader(Column variable, ValueReader values) {
    private static final int LONGEST_QUOTE = 80;

    /** @param place how an error starts */
    Object read(Object cell, Supplier<String> place) {
        try {
            if (cell instanceof SheetCell.Invalid invalid) {
                throw new BadCellException(invalid.reason());
            }
            return variable.list() ? list(cell) : item(cell);
        } catch (BadCellException bad) {
            String reason = Objects.requireNonNullElse(bad.getMessage(), "");
            String message = place.get() + "expected " + expected() + ", but found '" + quoted(cell) + "'";
            throw new TufaException(
                    ErrorCode.BAD_INPUT_ROW,
                    message + (reason.isEmpty() ? "" : ": " + reason) + (reason.endsWith(".") ? "" : "."));
        } catch (TufaException failure) {
            throw failure.code() == ErrorCode.AMBIGUOUS_INPUT
                    ? failure.withMessage(place.get() + failure.getMessage())
                    : failure;
        }
    }

    String expected() {
        String type = variable.valueType().map(ValueType::label).orElse("iid");
        if (variable.list()) {
            return "a list of " + type;
        }
        return (type.startsWith("i") ? "an " : "a ") + type;
    }

    private List<Object> list(Object cell) {
        if (!(ValueReader.json(cell) instanceof List<?> items)) {
            throw new BadCellException("it is not a JSON array");
        }
        List<Object> converted = new ArrayList<>();
        for (Object item : items) {
            if (item == null) {
                throw new BadCellException("a list cannot hold null");
            }
            converted.add(item(item));
        }
        return converted;
    }

    /** An entity or relation is given by its iid, alone or as {@code --format jsonl} prints it. */
    private Object item(Object cell) {
        Optional<ValueType> type = variable.valueType();
        if (type.isPresent()) {
            return values.read(cell, type.get());
        }
        Object iid = cell instanceof Map<?, ?> instance ? instance.get("iid") : cell;
        if (iid instanceof String text && variable.kind() == Column.Kind.OBJECT) {
            return Whitespace.strip(text);
        }
        throw new BadCellException();
    }

    private static String quoted(Object cell) {
        String text = cell instanceof String || cell instanceof SheetCell ? cell.toString() : JsonWriter.write(cell);
        return TerminalText.escape(Abbreviation.of(text, LONGEST_QUOTE));
    }
}
