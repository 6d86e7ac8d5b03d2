package dev.tufa.runtime.mapped;

import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.MappedTables;
import dev.tufa.mapping.existing.Ownership;
import dev.tufa.mapping.existing.RowLink;
import dev.tufa.mapping.existing.WritableType;
import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Table;
import dev.tufa.runtime.constraint.Violations;
import dev.tufa.runtime.tables.Instances;
import dev.tufa.runtime.tables.Sql;
import dev.tufa.runtime.tables.UserTableDialect;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Identity;
import dev.tufa.value.Value;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The errors of writes to a user's tables, with the backend's own refusals put in TypeQL's terms. */
public record Refusals(MappedFacts facts) {
    private static final String NOT_NULL = "23502";
    private static final String DUPLICATE = "23505";
    private static final String NO_RIGHT = "42501";

    public static TufaException readOnly(Schema schema, TypeId type) {
        return new TufaException(
                        ErrorCode.WRITE_TO_MAPPED_TYPE,
                        "This write would change the existing table that '" + schema.label(type) + "' is mapped to.")
                .withHint("Mark the type @writable to allow that.");
    }

    /** A failure of a commit, which is a refusal if a deferred constraint or trigger of the user's raised it. */
    public static TufaException atCommit(TufaException failure, UserTableDialect dialect) {
        if (failure.getCause() instanceof SQLException cause
                && String.valueOf(cause.getSQLState()).matches("(23|P0).*")) {
            UserTableDialect.Refusal refusal = dialect.refusal(cause);
            return new TufaException(
                    DUPLICATE.equals(cause.getSQLState())
                            ? ErrorCode.UNIQUENESS_VIOLATED
                            : ErrorCode.BACKEND_CONSTRAINT,
                    "A deferred " + rule(refusal) + " refused the commit" + ending(refusal),
                    cause);
        }
        return failure;
    }

    /** Runs statements that change a table. */
    <T> T attempt(SqlTable table, Supplier<T> work) {
        try {
            return work.get();
        } catch (TufaException failure) {
            if (!(failure.getCause() instanceof SQLException cause) || failure.category() == ErrorCategory.LIMIT) {
                throw failure;
            }
            TufaException refusal = translate(table, cause, failure);
            if (refusal == null) {
                throw failure;
            }
            TufaException caused = new TufaException(refusal.code(), refusal.getMessage(), cause);
            throw refusal.hint().map(caused::withHint).orElse(caused);
        }
    }

    private @Nullable TufaException translate(SqlTable table, SQLException cause, TufaException failure) {
        UserTableDialect.Refusal refusal = facts.statements().dialect().refusal(cause);
        String state = String.valueOf(cause.getSQLState());
        List<String> columns = refusal.columns().stream()
                .filter(name -> table.column(name).isPresent())
                .toList();
        if (failure.category() == ErrorCategory.CONFLICT && !state.startsWith("23")) {
            return null;
        } else if (!refusal.raised().isEmpty()) {
            return backend("A trigger refused the write to " + describe(table) + ending(refusal));
        } else if (state.equals(NOT_NULL) && !columns.isEmpty()) {
            return needs(table, columns.get(0));
        } else if (state.equals(DUPLICATE)) {
            return duplicate(table, columns);
        } else if (!refusal.referrer().isEmpty()) {
            return backend("Rows of the table '" + refusal.referrer() + "'" + referrers(table, refusal.referrer())
                            + " still refer to this instance of " + describe(table) + ".")
                    .withHint("Delete them, or link them to another, in the same stage or an earlier one.");
        } else if (state.startsWith("23") || state.startsWith("44")) {
            return backend("The " + rule(refusal) + " refused "
                    + (columns.isEmpty() ? "the write to " : describe(table, columns) + " of ") + describe(table)
                    + ".");
        } else if (state.startsWith("22")) {
            return new TufaException(
                    ErrorCode.VALUE_DOES_NOT_FIT,
                    "The backend does not take a value written to "
                            + (columns.isEmpty() ? "" : describe(table, columns) + " of ") + describe(table)
                            + " (SQLSTATE " + state + ").");
        }
        return state.equals(NO_RIGHT) && String.valueOf(cause.getMessage()).contains("row-level security")
                ? backend("A row-level security policy refused the write to " + describe(table) + ".")
                : null;
    }

    private static String rule(UserTableDialect.Refusal refusal) {
        return refusal.constraint().isEmpty() ? "constraint or trigger" : "constraint '" + refusal.constraint() + "'";
    }

    private static String ending(UserTableDialect.Refusal refusal) {
        return refusal.raised().isEmpty() ? "." : ": " + refusal.raised();
    }

    private static TufaException backend(String message) {
        return new TufaException(ErrorCode.BACKEND_CONSTRAINT, message);
    }

    /** An attribute's value as its column holds it. It fails rather than round or cut. */
    Value fitted(Datum attribute, Ownership ownership) {
        return fitted(((Datum.Attribute) attribute).value(), ownership.table(), ownership.column());
    }

    Value fitted(Value value, SqlTable table, Column column) {
        return fitted(value, table, table.column(column.name()).orElseThrow());
    }

    private Value fitted(Value value, SqlTable table, SqlColumn column) {
        Value fitted = ColumnValues.fit(value, column, facts.statements().dialect());
        if (fitted == null) {
            throw new TufaException(
                    ErrorCode.VALUE_DOES_NOT_FIT,
                    "The value %s does not fit %s of %s, whose column is %s."
                            .formatted(
                                    Instances.abbreviate(value),
                                    describe(table, List.of(column.name())),
                                    describe(table),
                                    ColumnValues.describe(column)));
        }
        return fitted;
    }

    TufaException needs(SqlTable table, String column) {
        return new TufaException(
                        ErrorCode.CARDINALITY_VIOLATED,
                        "Each row of " + describe(table) + " needs " + describe(table, List.of(column)) + ".")
                .withHint(
                        "Give it in the same query, with no 'match' or 'put' in between; to change it, use 'update'.");
    }

    TufaException duplicate(SqlTable table, List<String> columns) {
        return new TufaException(
                ErrorCode.UNIQUENESS_VIOLATED,
                "Two rows of " + describe(table) + " would have the same "
                        + (columns.isEmpty() ? "key" : "value for " + describe(table, columns))
                        + ", which must be unique.");
    }

    TufaException tooMany(Datum.Instance holder, TypeId target, int count, long most) {
        return new TufaException(
                        ErrorCode.CARDINALITY_VIOLATED,
                        "The %s would have %s of '%s', and can hold %s."
                                .formatted(
                                        describe(holder), count, facts.schema().label(target), most))
                .withHint("Use 'update' to replace one, or delete the old one first.");
    }

    TufaException notOnePlayer(Datum.Instance relation, TypeId role, int count) {
        return new TufaException(
                ErrorCode.CARDINALITY_VIOLATED,
                "The %s has %s players of '%s', and its row holds exactly one."
                        .formatted(describe(relation), count, facts.schema().label(role)));
    }

    TufaException occupied(RowChange row, TypeId role) {
        return new TufaException(
                        ErrorCode.CARDINALITY_VIOLATED,
                        "The row of the %s already names a player of '%s', and can name only one."
                                .formatted(
                                        describe(row.instance), facts.schema().label(role)))
                .withHint("Use 'update' on the relation that is there, or delete it in the same query.");
    }

    TufaException twoValues(RowChange row, Column column) {
        return new TufaException(
                ErrorCode.CARDINALITY_VIOLATED,
                "The row of the " + describe(row.instance) + " is given two values for "
                        + describe(row.type.table(), List.of(column.name())) + ".");
    }

    TufaException cannotName(TypeId role, Datum.Instance player) {
        return new TufaException(
                ErrorCode.INCOMPATIBLE_WRITE,
                "The columns of '%s' cannot name a '%s'."
                        .formatted(facts.schema().label(role), facts.schema().label(player.type())));
    }

    TufaException cannotReferTo(Datum.Instance instance, RowLink link) {
        return link.targetColumns().equals(link.targetIdentity())
                ? Violations.gone(facts.schema(), (Datum.Instance) MappedBuffer.settled(instance))
                : backend("The " + describe(instance) + " has been deleted, or has no value in "
                        + Sql.names(link.targetColumns()) + ", by which other rows refer to it.");
    }

    TufaException cycle(RowChange row) {
        return backend("New rows of " + describe(row.type.table())
                        + " refer to each other by keys that cannot be null, so none can be stored first.")
                .withHint("Give their keys in the query.");
    }

    TufaException skipped(RowChange row) {
        return skipped(row.type.table());
    }

    TufaException skipped(SqlTable table) {
        return backend("A trigger, a rule or a row-level security policy kept a row of " + describe(table)
                + " from being written.");
    }

    TufaException outsideItsType(Datum.Instance instance) {
        return new TufaException(
                        ErrorCode.ROW_OF_OTHER_TYPE,
                        "After this write, the row of the " + describe(instance)
                                + " would not be of that type by the mapping's @where conditions.")
                .withHint(
                        "An instance cannot change its type. Insert it as the type that its values make it, or change the row with SQL.");
    }

    private String describe(Datum.Instance instance) {
        return instance.identity() instanceof Identity.Pending
                ? "new '" + facts.schema().label(instance.type()) + "'"
                : Instances.describe(instance, facts.schema());
    }

    /** A table by the type whose rows it holds, if there is one. */
    private String describe(SqlTable table) {
        return typesIn(table.source())
                .filter(type -> type.hostRole() == null)
                .map(type -> "'" + facts.schema().label(Objects.requireNonNull(facts.root(type.type()))) + "'")
                .findFirst()
                .orElse("the table '" + ((Table.Named) table.source()).name() + "'");
    }

    /** Columns by the attribute types and roles that they hold. */
    private String describe(SqlTable table, List<String> columns) {
        return columns.stream()
                .map(column -> describe(table.source(), column))
                .distinct()
                .collect(Collectors.joining(" and "));
    }

    private String describe(Table.Source table, String column) {
        Stream<String> attributes = MappedTables.writable(facts.layout()).stream()
                .flatMap(type -> type.attributes().entrySet().stream())
                .filter(owned -> owned.getValue().table().source().equals(table)
                        && owned.getValue().column().name().equals(column))
                .map(owned -> "the attribute '" + facts.schema().label(owned.getKey()) + "'");
        Stream<String> roles = typesIn(table)
                .flatMap(type -> type.roles().keySet().stream()
                        .filter(role -> !role.equals(type.hostRole())
                                && type.columns(role).stream()
                                        .anyMatch(held -> held.name().equals(column))))
                .map(role -> "a player of '" + facts.schema().label(role) + "'");
        return Stream.concat(attributes, roles).findFirst().orElse("the column '" + column + "'");
    }

    /** The relation types in one table whose roles lead to another. */
    private String referrers(SqlTable target, String table) {
        String labels = MappedTables.writable(facts.layout()).stream()
                .filter(type -> type.name().name().equals(table)
                        && type.roles().keySet().stream()
                                .filter(role -> !role.equals(type.hostRole()))
                                .flatMap(role -> type.links(role).stream())
                                .anyMatch(link -> link.target().equals(target.source())))
                .map(type -> "'" + facts.schema().label(type.type()) + "'")
                .collect(Collectors.joining(" or "));
        return labels.isEmpty() ? "" : ", through " + labels + ",";
    }

    private Stream<WritableType> typesIn(Table.Source table) {
        return MappedTables.writable(facts.layout()).stream()
                .filter(type -> type.table().source().equals(table));
    }
}
