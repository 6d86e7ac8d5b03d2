package dev.tufa.jdbc.bridge.catalog;

import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.ResultColumn;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table, view or table function.
 *
 * @param unique whether no two rows share a value
 * @param references the table whose {@code iid} it holds, if there is one such table
 */
public record BridgeColumn(
        String name,
        JdbcType type,
        boolean nullable,
        boolean unique,
        String remarks,
        @Nullable String references,
        Content content) {

    /** What a column shows. */
    public sealed interface Content {}

    /** The values of an attribute type and its subtypes, or the players of a role and of those that specialise it. */
    public record Member(TypeId type) implements Content {}

    /** A column in which a mapped row refers to another, as the row's own table has it. */
    public record KeyColumn(Column column) implements Content {}

    /** The other player of a relation that lies in the instance's own row. Each fragment's holder is the instance. */
    public record ToOne(List<Fragment> fragments) implements Content {}

    /** A column that comes from no {@code owns} or {@code relates} declaration. */
    public enum Part implements Content {
        /** The identifier of the row's instance, or of the owner in an {@code OWNER__NAME} table. */
        IID,
        /** The label of the instance's direct type; in an {@code OWNER__NAME} table, of the attribute or role. */
        TYPE,
        /** The index in a list, from 0. */
        POSITION,
        /** A variable that a function returns. */
        RESULT
    }

    /** How a result set describes it. */
    public ResultColumn asResult() {
        return new ResultColumn(name, type, nullable);
    }

    /** The SQL type of a TypeQL value type. SQL sees a struct as JSON text. */
    static JdbcType typeOf(ValueType type) {
        return type instanceof Primitive ? JdbcType.of(type) : JdbcType.JSON;
    }
}
