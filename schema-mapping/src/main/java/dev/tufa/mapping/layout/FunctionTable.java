package dev.tufa.mapping.layout;

import dev.tufa.translator.materialized.MaterializedFunction;
import dev.tufa.translator.typed.FunctionName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The table that holds a {@code @materialized} function's rows.
 *
 * @param id the column that numbers the rows
 * @param positions the columns of each argument and result
 */
public record FunctionTable(MaterializedFunction function, Table table, Column id, List<Position> positions) {
    /**
     * The columns of one argument or result, which are null where it is empty.
     *
     * @param value the id of an entity or relation, or else a value
     * @param type the number of an attribute's direct type, where it can have several
     */
    public record Position(Column value, @Nullable Column type) {
        public List<Column> columns() {
            return type == null ? List.of(value) : List.of(value, type);
        }
    }

    public FunctionName name() {
        return function.name();
    }
}
