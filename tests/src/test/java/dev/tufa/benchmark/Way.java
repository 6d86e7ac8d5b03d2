package dev.tufa.benchmark;

/** A way to run a query. */
enum Way {
    /** Hand-written SQL on hand-made tables, through the backend's own driver. */
    SQL,
    /** Prepared TypeQL on Tufa's own tables, through Tufa's driver. */
    TUFA,
    /** As {@link #TUFA}, but unprepared, with the values written into the text. */
    LITERAL,
    /** Prepared TypeQL on the hand-made tables, through a mapping. */
    MAPPED,
    /** Prepared TypeQL that writes through a mapping, to its own copy of the hand-made tables. */
    WRITABLE,
    /** As {@link #SQL}, on a copy of the tables that has the same indexes and declares no keys. */
    KEYLESS_SQL,
    /** As {@link #MAPPED}, on that copy. */
    KEYLESS,
    /** SQL through Tufa's bridge, on Tufa's own tables. */
    BRIDGE,
    /** Cypher on embedded Neo4j. */
    NEO4J,
    /** Cypher on the same Neo4j, through its driver and its Bolt socket. */
    BOLT,
    /** Cypher on LadybugDB, embedded in Python. */
    LADYBUG;

    /** The way to Neo4j that compares with a backend: a socket beside a socket, and embedded beside embedded. */
    static Way neo4jBeside(Engine backend) {
        return backend == Engine.POSTGRES ? BOLT : NEO4J;
    }

    boolean isHandWritten() {
        return this == SQL || this == KEYLESS_SQL;
    }

    boolean isNeo4j() {
        return this == NEO4J || this == BOLT;
    }

    boolean isCypher() {
        return isNeo4j() || this == LADYBUG;
    }

    /** The hand-written SQL that this way is measured against. */
    Way baseline() {
        return this == KEYLESS ? KEYLESS_SQL : SQL;
    }
}
