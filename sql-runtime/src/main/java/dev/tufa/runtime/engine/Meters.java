package dev.tufa.runtime.engine;

import dev.tufa.error.TufaException;
import io.micrometer.core.instrument.Metrics;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The only class that is linked with Micrometer, which need not be there. */
final class Meters {
    private Meters() {}

    /** Adds to the timer {@code tufa.query} or {@code tufa.commit} of Micrometer's global registry. */
    static void record(String event, String database, String type, @Nullable TufaException failure, long nanoseconds) {
        if (!Metrics.globalRegistry.getRegistries().isEmpty()) {
            String outcome = failure == null ? "ok" : failure.category().name().toLowerCase(Locale.ROOT);
            Metrics.timer("tufa." + event, "database", database, "type", type, "outcome", outcome)
                    .record(nanoseconds, TimeUnit.NANOSECONDS);
        }
    }
}
