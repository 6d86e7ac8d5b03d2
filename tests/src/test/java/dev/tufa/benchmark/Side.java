package dev.tufa.benchmark;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A way on a backend; the graph databases have none. */
record Side(Way way, @Nullable Engine backend) {
    static Side of(Way way, Engine backend) {
        return new Side(way, way.isCypher() ? null : backend);
    }

    /** Whether it is DuckDB or its peer. They only read. */
    boolean isColumnar() {
        return backend == Engine.DUCKDB || way == Way.LADYBUG;
    }

    boolean writes() {
        return !isColumnar()
                && Set.of(Way.SQL, Way.TUFA, Way.WRITABLE, Way.NEO4J).contains(way);
    }

    @Override
    public String toString() {
        return (backend == null ? way.name() : backend + "-" + way).toLowerCase(Locale.ROOT);
    }
}
