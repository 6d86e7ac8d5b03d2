package dev.tufa.mapping.layout;

import java.util.List;

/**
 * The columns of a row that identify one instance, and where its direct type is recorded.
 *
 * @param exists whether the instance is sure to exist; false for a reference to a mapped row that
 *     the backend does not enforce
 * @param required further columns that must be non-null, such as the role columns of a mapped relation
 */
public record Place(IdentityShape shape, List<Column> columns, Tag tag, boolean exists, List<Column> required) {
    public Place(IdentityShape shape, List<Column> columns, Tag tag, boolean exists) {
        this(shape, columns, tag, exists, List.of());
    }

    public Place {
        columns = List.copyOf(columns);
        required = List.copyOf(required);
    }
}
