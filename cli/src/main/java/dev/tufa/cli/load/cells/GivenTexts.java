package dev.tufa.cli.load.cells;

import dev.tufa.api.Column;
import dev.tufa.api.GivenRows;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values of {@code --given}, by variable name. They are the one row of each query that has a {@code given} stage. */
public record GivenTexts(Map<String, String> texts, ValueOptions options) {
    public static final GivenTexts NONE = new GivenTexts(Map.of(), new ValueOptions("", null, null, null));

    /** The row for a query's variables; null if it has none. */
    public @Nullable GivenRows row(List<Column> variables) {
        if (variables.isEmpty()) {
            return null;
        }
        AmbiguityResolver ambiguities = new AmbiguityResolver(null, variables);
        @Nullable Object[] cells = new Object[variables.size()];
        for (int column = 0; column < cells.length; column++) {
            cells[column] = cell(new CellReader(variables.get(column), new ValueReader(options, ambiguities, column)));
        }
        return GivenRows.of(variables.stream().map(Column::name).toList()).add(cells);
    }

    private @Nullable Object cell(CellReader reader) {
        Column variable = reader.variable();
        String text = texts.get(variable.name());
        if (variable.optional() && (text == null || text.isEmpty())) {
            return null;
        }
        if (text == null) {
            throw new TufaException(
                            texts.isEmpty() ? ErrorCode.GIVEN_ROWS_MISSING : ErrorCode.GIVEN_VARIABLE_MISSING,
                            "The query needs " + reader.expected() + " for '$" + variable.name() + "'.")
                    .withHint("On the command line, add --given " + variable.name() + "=VALUE.");
        }
        return reader.read(text, () -> "--given " + variable.name() + ": ");
    }
}
