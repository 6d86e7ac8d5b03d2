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
    RESERVED_WORD(QUERY, "A reserved word stands where a label belongs."),
    QUERY_TOO_LARGE(LIMIT, "One query's text is longer than the limit."),
    NESTING_TOO_DEEP(LIMIT, "A query nests deeper than the limit."),

    // Values and operations on them.

    INVALID_LITERAL(QUERY, "A literal is well-formed but denotes no value, such as the 30th of February."),
    INVALID_REGEX(QUERY, "A regular expression is not valid, or is too large."),
    BUILTIN_ARGUMENT_COUNT(QUERY, "A built-in function is given too few or too many arguments."),
    OPERATION_NOT_APPLICABLE(QUERY, "An operator, built-in or reducer is not defined for these value types."),
    INVALID_VALUE(
            EVALUATION,
            "A string holds U+0000 or broken Unicode, a struct does not fit its type, or a unit of time is unknown."),
    VALUE_OUT_OF_RANGE(EVALUATION, "A value or a result is outside the range of its value type."),
    INVALID_CAST(EVALUATION, "A string does not spell a value of the type that it is cast to."),
    UNSUPPORTED_TEXT(EVALUATION, "The database's encoding or collations cannot give the right answer for a string."),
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
    CANNOT_MATERIALIZE(SCHEMA, "The rows of a @materialized function cannot be kept in a table."),
    INVALID_HIERARCHY(SCHEMA, "A subtype or a specialised role does not fit its supertype."),
    INCOMPLETE_TYPE(SCHEMA, "A type that is not abstract lacks a role or a value type."),
    REDUNDANT_DECLARATION(SCHEMA, "A subtype repeats what it inherits and adds nothing to it."),
    DEFINITION_IN_USE(SCHEMA, "An undefine removes something on which other definitions depend."),
    UNREADABLE_SCHEMA(CONNECTION, "The stored schema is damaged, or comes from a newer version of Tufa."),

    // Mapping existing tables.

    INVALID_MAPPING(SCHEMA, "A mapping annotation does not fit the tables that it names."),

    // Checking queries and functions.

    UNKNOWN_TYPE(QUERY, "A label names no type."),
    UNKNOWN_FUNCTION(QUERY, "A call names no function."),
    UNKNOWN_FIELD(QUERY, "A struct has no field of that name, or no struct has those fields."),
    DUPLICATE_NAME(QUERY, "Two functions, parameters, columns, fields or keys have one name."),
    UNBOUND_VARIABLE(QUERY, "A pattern uses a variable that nothing in its scope binds."),
    UNAVAILABLE_VARIABLE(QUERY, "A stage uses a variable that the stages before it do not supply."),
    ANONYMOUS_VARIABLE(QUERY, "An anonymous variable stands where a named one is needed."),
    CATEGORY_CONFLICT(QUERY, "One variable is used as two of type, instance, value and list."),
    ASSIGNED_TWICE(QUERY, "One branch of a pattern assigns a variable twice."),
    INPUT_REASSIGNED(QUERY, "A let assigns a variable that an earlier stage has bound."),
    CIRCULAR_DEPENDENCY(QUERY, "The statements of a pattern wait for each other's variables."),
    MISPLACED_TRY(QUERY, "A try block stands in a negation, or in another try of a write."),
    INVALID_PATTERN(QUERY, "A statement has a form that cannot be matched."),
    NO_POSSIBLE_TYPE(QUERY, "The schema allows no type for a variable."),
    VALUE_TYPE_MISMATCH(QUERY, "An operation is given values of a type that it does not take."),
    AMBIGUOUS_VALUE_TYPE(QUERY, "A variable or a struct literal could have several value types."),
    WRONG_ARGUMENT_COUNT(QUERY, "A call has too few or too many arguments or assigned variables."),
    UNUSED_ARGUMENT(QUERY, "A function never uses one of its parameters."),
    RETURN_MISMATCH(QUERY, "What a function returns is not what its signature declares."),
    WRITE_IN_FUNCTION(QUERY, "A function or a fetch subquery has a stage that changes data."),
    UNSTRATIFIED_RECURSION(QUERY, "A function calls itself through a negation, an aggregate or a choice of rows."),
    INVALID_WRITE(QUERY, "A statement cannot be inserted, updated or deleted."),
    INCOMPATIBLE_WRITE(QUERY, "Some of the types that a variable can have do not allow a write."),
    AMBIGUOUS_ROLE(QUERY, "A written player could be in more than one role."),
    OPTIONAL_OUTSIDE_TRY(QUERY, "A write uses a variable that can be empty outside a try block."),
    UPDATE_OF_MANY(QUERY, "An update names an attribute or role that can hold several values."),
    WRITE_TO_MAPPED_TYPE(
            QUERY, "A write would change a mapped table that is not @writable, or a column that cannot be written."),
    INVALID_FETCH(QUERY, "A fetch asks for something that does not fit the shape given for it."),

    // Planning and running reads.

    RECURSION_LIMIT(LIMIT, "Recursion that computes new values ran past its limit."),
    NO_PROOF(EVALUATION, "An answer that depends on the order of rows could not be derived again for its proof."),

    // Writing data and keeping it within the schema.

    CARDINALITY_VIOLATED(CONSTRAINT, "An instance has too few or too many attributes or players."),
    KEY_COUNT_VIOLATED(CONSTRAINT, "An instance lacks its key, or has several."),
    UNIQUENESS_VIOLATED(CONSTRAINT, "Two owners share a value that is @key, @unique or @subkey."),
    DISTINCTNESS_VIOLATED(CONSTRAINT, "A @distinct list holds an item twice."),
    VALUE_CONSTRAINT_VIOLATED(CONSTRAINT, "A value breaks @regex, @range or @values."),
    VALUE_DOES_NOT_FIT(CONSTRAINT, "A mapped column would have to round, cut or refuse a written value."),
    ROW_OF_OTHER_TYPE(CONSTRAINT, "A write would leave a mapped row outside the @where of its type."),
    INSTANCE_GONE(CONSTRAINT, "A write refers to an instance that has been deleted."),
    EMPTY_WRITE_VALUE(EVALUATION, "The expression that gives a written value has no result."),
    INSTANCES_EXIST(SCHEMA, "A schema change would leave existing data without a place."),
    DATA_LOSS(SCHEMA, "Applying a schema file would drop data, and that was not allowed."),
    POSSIBLE_RENAME(SCHEMA, "A schema file lacks a type or role that has data, and adds a similar one."),
    INVALID_RENAME(SCHEMA, "A rename does not lead from a label of the stored schema to one of the schema file."),
    NOT_A_SCHEMA_FILE(SCHEMA, "A file to compare or apply holds no define query, or holds another kind."),

    // Connections and transactions.

    TRANSACTION_CONFLICT(CONFLICT, "A concurrent transaction won; this one can be retried."),
    TIMED_OUT(LIMIT, "57014", "A query ran longer than its timeout."),
    CANCELLED(LIMIT, "57014", "A query was cancelled."),
    CONNECTION_FAILED(CONNECTION, "The database could not be reached or opened."),
    LOGIN_REFUSED(CONNECTION, "28000", "The database refused the user name or password."),
    INVALID_LOCATION(CONNECTION, "A path, URL or database name cannot be used."),
    UNSUITABLE_BACKEND(CONNECTION, "A setting of the backend's database would make answers wrong."),
    CONNECTION_LOST(CONNECTION, "08006", "The connection broke; the open transaction was rolled back."),
    COMMIT_OUTCOME_UNKNOWN(
            CONNECTION, "08007", "The connection or the disk failed during a commit, which may have succeeded."),
    DATABASE_LOCKED(CONNECTION, "Another process has the database's file open."),
    DATABASE_CLOSED(CONNECTION, "08003", "The database was used after it was closed."),
    PERMISSION_DENIED(CONNECTION, "28000", "The account lacks a right, or the backend is read-only."),
    STORAGE_FAILED(CONNECTION, "The backend's disk is full, or its files cannot be read or written."),
    NEWER_FORMAT(CONNECTION, "The database was written by a newer release of Tufa."),
    FOREIGN_TABLE(SCHEMA, "A table that Tufa did not make has a name that Tufa needs."),
    TABLE_CHANGED(SCHEMA, "A table or column that a query needs was changed outside Tufa."),
    BACKEND_LIMIT(LIMIT, "A query or a value is past a limit of the backend or of the thread's stack."),
    BACKEND_REFUSED_VALUE(EVALUATION, "The backend could not compute or convert a value."),
    BACKEND_CONSTRAINT(CONSTRAINT, "A constraint, trigger or policy of a table refused a write."),
    TRANSIENT_SCHEMA(SCHEMA, "A schema file holds, or a query asks for, something that would have to be stored."),
    WRONG_TRANSACTION_TYPE(QUERY, "A query needs more than its transaction allows."),
    ISOLATION_TOO_WEAK(
            QUERY, "A query in a joined transaction needs a snapshot, and the caller's isolation level gives none."),
    CANNOT_JOIN(QUERY, "A connection has no open transaction to join, or is one to another backend."),
    INVALID_ACCESS(CONNECTION, "28000", "The backend does not accept a transaction's role or one of its settings."),
    TRANSACTION_CLOSED(QUERY, "A transaction, its answers or its savepoint was used after it ended."),
    GIVEN_ROWS_MISSING(QUERY, "A query with a given stage was run without rows."),
    GIVEN_ROWS_UNEXPECTED(QUERY, "A query without a given stage was run with rows."),
    GIVEN_VARIABLE_MISSING(QUERY, "The given rows lack a variable that is not optional."),
    GIVEN_VARIABLE_UNKNOWN(QUERY, "The given rows have a variable that is not declared, or have one twice."),
    GIVEN_CELL_EMPTY(EVALUATION, "A given cell is empty, and its variable is not optional."),
    GIVEN_CELL_MISMATCH(EVALUATION, "A given cell does not have the type that its variable declares."),
    GIVEN_INSTANCE_UNKNOWN(EVALUATION, "A given entity, relation or attribute does not exist."),

    // JDBC and the SQL bridge.

    INVALID_SQL(SYNTAX, "The text does not follow the grammar of SQL."),
    INVALID_SQL_QUERY(QUERY, "A SQL query names something unknown, or its types do not fit."),
    UNSUPPORTED_SQL(QUERY, "A SQL query uses a function or form that the bridge does not translate."),
    READ_ONLY_BRIDGE(QUERY, "A SQL statement would write, and the bridge only reads."),
    READ_ONLY_CONNECTION(QUERY, "A statement would write on a read-only JDBC connection."),
    SQL_EVALUATION(EVALUATION, "The backend could not evaluate a SQL query of the bridge."),
    JDBC_MISUSE(QUERY, "A JDBC method was called in a state or with an argument that JDBC forbids."),
    JDBC_CONVERSION(EVALUATION, "A value does not fit the Java or parameter type that was asked for."),
    TRANSACTION_ROLLED_BACK(CONFLICT, "A JDBC transaction was used after an error had rolled it back."),
    CANNOT_PUBLISH(SCHEMA, "Published views cannot be made, or cannot follow a schema change."),

    // Files read and written by the command line.

    BAD_SCRIPT(QUERY, "A Console script has a command that Tufa cannot run, so none of it was run."),
    BAD_INPUT_ROW(EVALUATION, "A row of an input file does not fit the query's given variables."),
    BAD_INPUT_FILE(EVALUATION, "An input file is not in the format or encoding that it is read as."),
    AMBIGUOUS_INPUT(EVALUATION, "A file's dates or numbers can be read in two ways, and no option says which."),
    BAD_EXPORT_FILE(EVALUATION, "A file to import is truncated, damaged, or of a newer format."),
    NOT_EXPORTABLE(SCHEMA, "A database holds something that the format of an export cannot."),
    DATABASE_NOT_EMPTY(SCHEMA, "An import was aimed at a database that already has a schema."),
    FILE_FAILED(CONNECTION, "A file could not be read or written."),
    OUT_OF_MEMORY(LIMIT, "The Java heap is too small for the work."),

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
