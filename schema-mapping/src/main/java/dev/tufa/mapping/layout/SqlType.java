package dev.tufa.mapping.layout;

/** The groups of SQL column types that can be mapped. */
public enum SqlType {
    BOOLEAN,
    TINYINT,
    SMALLINT,
    INTEGER,
    BIGINT,
    REAL,
    DOUBLE,
    NUMERIC,
    /** Text padded with spaces to a fixed length. */
    CHAR,
    /** Text of varying length, {@code text} included. */
    VARCHAR,
    /** A character large object, which a backend may refuse to index or compare. */
    CLOB,
    DATE,
    TIMESTAMP,
    TIMESTAMP_WITH_TIME_ZONE,
    INTERVAL,
    UUID,
    ENUM,
    JSON,
    /** A time of day, with or without a zone. */
    TIME,
    /** A network address. */
    ADDRESS
}
