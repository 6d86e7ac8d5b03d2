package dev.tufa.error;

import java.util.Locale;

/** The broad kind of an error, which tells a caller what it can do about it. */
public enum ErrorCategory {
    /** Text that does not parse. */
    SYNTAX("42601"),
    /** Unknown names, scope, types, stratification, or the wrong kind of transaction. */
    QUERY("42000"),
    /** A schema change or mapping that is not valid. */
    SCHEMA("42P16"),
    /** Data that breaks the schema. */
    CONSTRAINT("23000"),
    /** Division by zero, overflow, a bad cast or a bad input row. */
    EVALUATION("22000"),
    /** Lost to a concurrent transaction; safe to retry. */
    CONFLICT("40001"),
    /** Past a limit, timed out or cancelled. */
    LIMIT("54000"),
    /** An unreachable database, a refused login or a locked file. */
    CONNECTION("08001"),
    /** A bug in Tufa. */
    INTERNAL("XX000");

    private final String sqlState;

    ErrorCategory(String sqlState) {
        this.sqlState = sqlState;
    }

    /** The SQLSTATE of this category's errors, unless their code names a more exact one. */
    public String sqlState() {
        return sqlState;
    }

    /** The name that users see, such as {@code syntax}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
