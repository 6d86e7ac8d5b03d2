package dev.tufa.jdbc.result;

/** A column of a result, or a parameter of a statement. */
public record ResultColumn(String name, JdbcType type, boolean nullable) {}
