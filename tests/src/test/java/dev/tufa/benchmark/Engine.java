package dev.tufa.benchmark;

import java.util.List;

/** A backend that the benchmark runs on. */
enum Engine {
    POSTGRES("PostgreSQL"),
    H2("H2"),
    DUCKDB("DuckDB");

    /** Those that write, and so can hold Tufa's own tables. */
    static final List<Engine> ROW_STORES = List.of(POSTGRES, H2);

    private final String title;

    Engine(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    /** Whether a way runs on it, or is compared with it. */
    boolean has(Way way) {
        return switch (way) {
            case SQL, MAPPED, NEO4J -> true;
            case TUFA, LITERAL, WRITABLE, KEYLESS_SQL, KEYLESS, BRIDGE -> this != DUCKDB;
            case BOLT -> this == POSTGRES;
            case LADYBUG -> this == DUCKDB;
        };
    }
}
