package dev.tufa.benchmark;

import dev.tufa.testing.Backend;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A way on a backend; Neo4j has none. */
record Side(Way way, @Nullable Backend backend) {
    static Side of(Way way, Backend backend) {
        return new Side(way, way.isCypher() ? null : backend);
    }

    static String title(Backend backend) {
        return backend == Backend.H2 ? "H2" : "PostgreSQL";
    }

    @Override
    public String toString() {
        return (backend == null ? way.name() : backend + "-" + way).toLowerCase(Locale.ROOT);
    }
}
