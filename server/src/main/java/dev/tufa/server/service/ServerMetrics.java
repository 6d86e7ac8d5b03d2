package dev.tufa.server.service;

import dev.tufa.api.TransactionType;
import dev.tufa.server.error.ServerError;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The server's measurements. Anyone who can reach the port may read them, so they name no user and no database. */
public final class ServerMetrics {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Map<TransactionType, Timer> queries =
            timers("tufa.query", "Queries that succeeded, until their first answer");
    private final Map<TransactionType, Timer> commits = timers("tufa.commit", "Commits that succeeded");

    ServerMetrics() {
        new JvmMemoryMetrics().bindTo(registry);
        new JvmThreadMetrics().bindTo(registry);
        new UptimeMetrics().bindTo(registry);
    }

    private Map<TransactionType, Timer> timers(String name, String description) {
        Map<TransactionType, Timer> timers = new EnumMap<>(TransactionType.class);
        for (TransactionType type : TransactionType.values()) {
            timers.put(
                    type,
                    Timer.builder(name)
                            .description(description)
                            .tag("type", type.name().toLowerCase(Locale.ROOT))
                            .register(registry));
        }
        return timers;
    }

    void watchTransactions(Supplier<Number> open) {
        Gauge.builder("tufa.transactions.open", open)
                .description("Open transactions")
                .register(registry);
    }

    void queried(TransactionType type, long started) {
        Objects.requireNonNull(queries.get(type)).record(System.nanoTime() - started, TimeUnit.NANOSECONDS);
    }

    void committed(TransactionType type, long started) {
        Objects.requireNonNull(commits.get(type)).record(System.nanoTime() - started, TimeUnit.NANOSECONDS);
    }

    void refused(ServerError error) {
        registry.counter("tufa.errors", "code", error.code()).increment();
    }

    /** In Prometheus's text format. */
    public String scrape() {
        return registry.scrape();
    }
}
