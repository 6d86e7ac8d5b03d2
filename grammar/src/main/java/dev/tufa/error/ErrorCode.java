package dev.tufa.error;

import static dev.tufa.error.ErrorCategory.CONFLICT;
import static dev.tufa.error.ErrorCategory.CONNECTION;
import static dev.tufa.error.ErrorCategory.CONSTRAINT;
import static dev.tufa.error.ErrorCategory.EVALUATION;
import static dev.tufa.error.ErrorCategory.LIMIT;
import static dev.tufa.error.ErrorCategory.QUERY;
import static dev.tufa.error.ErrorCategory.SCHEMA;
import static dev.tufa.error.ErrorCategory.SYNTAX;

import java.util.Locale;

/** The catalogue of errors. Programs may rely on a code; the wording of a message may change. */
public enum ErrorCode {
    // Reading query text.

    UNEXPECTED_TEXT(SYNTAX, "The text does not follow the grammar of TypeQL."),
    TYPEQL_2_SYNTAX(SYNTAX, "The text uses a form of TypeQL 2 that TypeQL 3 spells differently."),
    QUERY_TOO_LARGE(LIMIT, "One query's text is longer than the limit."),
    NESTING_TOO_DEEP(LIMIT, "A query nests deeper than the limit."),

    // Values and operations on them.

    INVALID_LITERAL(QUERY, "A literal is well-formed but denotes no value, such as the 30th of February."),
    INVALID_REGEX(QUERY, "A regular expression is not valid, or is too large."),
    BUILTIN_ARGUMENT_COUNT(QUERY, "A built-in function is given too few or too many arguments."),
    OPERATION_NOT_APPLICABLE(QUERY, "An operator, built-in or reducer is not defined for these value types."),
    INVALID_VALUE(EVALUATION, "A string holds U+0000 or broken Unicode, or a struct does not fit its type."),
    VALUE_OUT_OF_RANGE(EVALUATION, "A value or a result is outside the range of its value type."),
    INVALID_CAST(EVALUATION, "A string does not spell a value of the type that it is cast to."),
    INDEX_OUT_OF_BOUNDS(EVALUATION, "A position is outside its list, or a position in a string is negative."),
    LIST_TOO_LONG(LIMIT, "A computed list has more than 65,536 elements."),
    UNREPRESENTABLE_COLUMN_VALUE(EVALUATION, "A mapped column holds a value that its value type cannot hold."),
    DIVISION_BY_ZERO(EVALUATION, "A division or remainder has a divisor of zero."),

    // Defining the schema.

    INVALID_DEFINITION(SCHEMA, "A schema statement does not fit the kind of type that it names."),
    UNDEFINED_LABEL(SCHEMA, "A schema statement names a type, role, struct or function that does not exist."),
    DUPLICATE_LABEL(SCHEMA, "A label, alias, role name, field name or function name is already taken."),
    CONFLICTING_DEFINITION(SCHEMA, "A define contradicts what is already defined; changing it takes a redefine."),
    NOT_DEFINED(SCHEMA, "An undefine or redefine names something that the type itself does not declare."),
    NOTHING_REDEFINED(SCHEMA, "A redefine states what is already defined."),
    SEVERAL_REDEFINITIONS(SCHEMA, "A redefine changes more than one thing."),
    ILLEGAL_ANNOTATION(SCHEMA, "An annotation stands where it has no meaning, or beside one that excludes it."),
    INVALID_ANNOTATION(SCHEMA, "An annotation's arguments are not valid, or do not fit the value type."),
    INVALID_HIERARCHY(SCHEMA, "A subtype or a specialised role does not fit its supertype."),
    INCOMPLETE_TYPE(SCHEMA, "A type that is not abstract lacks a role or a value type."),
    REDUNDANT_DECLARATION(SCHEMA, "A subtype repeats what it inherits and adds nothing to it."),
    DEFINITION_IN_USE(SCHEMA, "An undefine removes something on which other definitions depend."),
    UNREADABLE_SCHEMA(CONNECTION, "The stored schema is damaged, or comes from a newer version of Tufa."),

    // Mapping existing tables.

    INVALID_MAPPING(SCHEMA, "A mapping annotation does not fit the tables that it names."),

    // Checking queries and functions.

    UNKNOWN_TYPE(QUERY, "A label names no type."),

    // Planning and running reads.

    RECURSION_LIMIT(LIMIT, "Recursion that computes new values ran past its limit."),

    // Writing data and keeping it within the schema.

    CARDINALITY_VIOLATED(CONSTRAINT, "An instance has too few or too many attributes or players."),

    // Connections and transactions.

    TRANSACTION_CONFLICT(CONFLICT, "A concurrent transaction won; this one can be retried."),
    TIMED_OUT(LIMIT, "57014", "A query ran longer than its timeout."),
    CANCELLED(LIMIT, "57014", "A query was cancelled."),
    CONNECTION_FAILED(CONNECTION, "The database could not be reached or opened."),
    LOGIN_REFUSED(CONNECTION, "28000", "The database refused the user name or password."),

    // JDBC and the SQL bridge.

    INVALID_SQL(SYNTAX, "The text does not follow the grammar of SQL."),

    // Files read and written by the command line.

    BAD_INPUT_ROW(EVALUATION, "A row of an input file does not fit the query's given variables."),

    // Faults in Tufa itself.

    INTERNAL(ErrorCategory.INTERNAL, "Tufa met a state that it should never reach.");

    private final ErrorCategory category;
    private final String sqlState;
    private final String description;

    ErrorCode(ErrorCategory category, String description) {
        this(category, category.sqlState(), description);
    }

    ErrorCode(ErrorCategory category, String sqlState, String description) {
        this.category = category;
        this.sqlState = sqlState;
        this.description = description;
    }

    public ErrorCategory category() {
        return category;
    }

    public String sqlState() {
        return sqlState;
    }

    /** One sentence on when the code is raised. */
    public String description() {
        return description;
    }

    /** The stable name that users see, such as {@code unknown-type}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
