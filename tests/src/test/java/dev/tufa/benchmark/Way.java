package dev.tufa.benchmark;

/** A way to run a workload. */
enum Way {
    /** Hand-written SQL on hand-made tables, through the backend's own driver. */
    SQL,
    /** Prepared TypeQL on Tufa's own tables, through Tufa's driver. */
    TUFA,
    /** As {@link #TUFA}, but unprepared, with the values written into the text. */
    LITERAL,
    /** Prepared TypeQL on the hand-made tables, through a mapping. */
    MAPPED,
    /** SQL through Tufa's bridge, on Tufa's own tables. */
    BRIDGE,
    /** Cypher on embedded Neo4j. */
    NEO4J
}
