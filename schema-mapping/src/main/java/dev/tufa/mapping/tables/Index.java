package dev.tufa.mapping.tables;

import dev.tufa.mapping.layout.Column;
import java.util.List;

/**
 * An index that a table should have.
 *
 * @param columns the column that is searched, then those worth carrying to spare a visit to the row
 * @param unique whether no two rows may agree on the first column
 */
public record Index(String name, List<Column> columns, boolean unique) {
    public Index {
        columns = List.copyOf(columns);
    }

    public Column first() {
        return columns.get(0);
    }
}
