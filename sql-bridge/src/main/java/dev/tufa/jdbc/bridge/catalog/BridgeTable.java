package dev.tufa.jdbc.bridge.catalog;

import dev.tufa.translator.schema.TypeId;
import java.util.List;

/**
 * A table or a view that the SQL bridge shows.
 *
 * @param primaryKey the names of its columns; empty for a view
 */
public record BridgeTable(
        String name, String remarks, List<BridgeColumn> columns, List<String> primaryKey, Origin origin) {
    /** Where the rows come from. */
    public sealed interface Origin {}

    /** One row for each instance of a type or its subtypes. */
    public record Instances(TypeId type) implements Origin {}

    /** One row for each instance of {@code type} and each value or player of its many-valued attribute or role. */
    public record Members(TypeId type, TypeId member) implements Origin {}

    /** The answers of a function without arguments. */
    public record Results(BridgeFunction function) implements Origin {}

    public boolean isView() {
        return origin instanceof Results;
    }
}
