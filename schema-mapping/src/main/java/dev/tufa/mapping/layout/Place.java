package dev.tufa.mapping.layout;

import java.util.List;

/**
 * The columns of a row that name one instance.
 *
 * @param exists whether the instance is sure to exist; false for a reference to a mapped row that
 *     the backend does not enforce
 */
public record Place(Carrier carrier, List<Column> columns, Tag tag, boolean exists) {
    public Place {
        columns = List.copyOf(columns);
    }
}
