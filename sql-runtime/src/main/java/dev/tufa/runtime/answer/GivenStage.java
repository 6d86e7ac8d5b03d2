package dev.tufa.runtime.answer;

import dev.tufa.api.Concept;
import dev.tufa.api.GivenRows;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.error.text.Abbreviation;
import dev.tufa.runtime.pipeline.Compilation;
import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.runtime.spi.GivenColumns;
import dev.tufa.runtime.spi.GivenValues;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.Literals;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks given rows against the variables that a query declares, and makes them its input. */
public final class GivenStage {
    private static final List<Datum[]> ONE_EMPTY_ROW = Collections.singletonList(new Datum[0]);
    private static final int LONGEST_QUOTE = 80;

    private final RowType declared;
    private final List<String> names;
    private final Compilation compilation;
    private final List<@Nullable GivenInstances> instances = new ArrayList<>();

    public GivenStage(RowType declared, Compilation compilation) {
        this.declared = declared;
        this.compilation = compilation;
        names = declared.variables().stream().map(Variable::name).toList();
        for (Slot slot : declared.slots()) {
            Sort item = slot.sort() instanceof Sort.ListOf list ? list.element() : slot.sort();
            instances.add(
                    item instanceof Sort.Instances sort
                            ? new GivenInstances(slot.variable(), sort, compilation)
                            : null);
        }
    }

    /** Whether reading the rows asks the backend, as it must to know that an instance exists. */
    public boolean readsData() {
        return instances.stream().anyMatch(Objects::nonNull);
    }

    /** The input rows of the pipeline. */
    public List<Datum[]> read(@Nullable GivenRows given, Execution execution) {
        if (given == null) {
            if (names.isEmpty()) {
                return ONE_EMPTY_ROW;
            }
            throw new TufaException(
                    ErrorCode.GIVEN_ROWS_MISSING, "The query has a 'given' stage, and no rows were supplied.");
        }
        int[] sources = sources(given.columns());
        List<Datum[]> rows = new ArrayList<>(given.size());
        for (int row = 0; row < given.size(); row++) {
            Datum[] cells = new Datum[sources.length];
            for (int column = 0; column < sources.length; column++) {
                Object cell = sources[column] == GivenColumns.ABSENT ? null : given.cell(row, sources[column]);
                if (cell != null) {
                    cells[column] = convert(cell, declared.slots().get(column).sort(), row, column, execution);
                } else if (!declared.slots().get(column).optional()) {
                    throw new TufaException(
                                    ErrorCode.GIVEN_CELL_EMPTY, place(row, column) + " is empty, but is not optional.")
                            .withHint("Write '?' after its type to allow that.");
                }
            }
            rows.add(cells);
        }
        for (int column = 0; column < sources.length; column++) {
            GivenInstances checked = instances.get(column);
            int absent = checked == null ? -1 : checked.firstAbsent(rows, column, execution);
            if (absent >= 0) {
                throw unknownInstance(absent, column);
            }
        }
        return Collections.unmodifiableList(rows);
    }

    private int[] sources(List<String> columns) {
        if (names.isEmpty()) {
            throw new TufaException(
                    ErrorCode.GIVEN_ROWS_UNEXPECTED, "Rows were supplied, but the query has no 'given' stage.");
        }
        return GivenColumns.match(
                names, variable -> declared.slots().get(variable).optional(), columns);
    }

    private Datum convert(@Nullable Object cell, Sort sort, int row, int column, Execution execution) {
        Object given = cell instanceof Concept.Items list ? list.items() : cell;
        if (sort instanceof Sort.ListOf list && given instanceof List<?> items) {
            return new Datum.Items(items.stream()
                    .map(item -> convert(item, list.element(), row, column, execution))
                    .toList());
        }
        Datum datum;
        try {
            datum = given == null ? null : single(given, sort, column, execution);
        } catch (TufaException failure) {
            if (failure.code() == ErrorCode.GIVEN_INSTANCE_UNKNOWN) {
                throw unknownInstance(row, column);
            }
            if (failure.category() != ErrorCategory.QUERY && failure.category() != ErrorCategory.EVALUATION) {
                throw failure;
            }
            throw mismatch(cell, sort, row, column).withHint(failure.getMessage());
        }
        if (datum == null) {
            throw mismatch(cell, sort, row, column);
        }
        return datum;
    }

    private @Nullable Datum single(Object cell, Sort sort, int column, Execution execution) {
        if (sort instanceof Sort.Values values) {
            Value value = GivenValues.read(cell, values.valueType());
            return value == null ? null : new Datum.Plain(value);
        }
        GivenInstances reader = instances.get(column);
        return reader != null && sort instanceof Sort.Instances ? reader.read(cell, execution) : null;
    }

    private TufaException mismatch(@Nullable Object cell, Sort sort, int row, int column) {
        String shown = cell instanceof String text ? Literals.quote(text) : String.valueOf(cell);
        if (cell instanceof Concept concept) {
            shown = concept.toJson();
        }
        shown = Abbreviation.of(shown, LONGEST_QUOTE);
        return new TufaException(
                ErrorCode.GIVEN_CELL_MISMATCH,
                place(row, column) + " is " + shown + ", not of type '" + describe(sort) + "'.");
    }

    private TufaException unknownInstance(int row, int column) {
        return new TufaException(
                ErrorCode.GIVEN_INSTANCE_UNKNOWN, place(row, column) + " names an instance that does not exist.");
    }

    private String describe(Sort sort) {
        if (sort instanceof Sort.ListOf list) {
            return describe(list.element()) + "[]";
        }
        if (sort instanceof Sort.Instances of) {
            return of.types().stream().map(compilation.schema()::label).collect(Collectors.joining("' or '"));
        }
        return sort instanceof Sort.Values values ? values.valueType().label() : "type";
    }

    private String place(int row, int column) {
        return "In given row " + (row + 1) + ", '$" + names.get(column) + "'";
    }
}
