package dev.tufa.server.service;

import dev.tufa.api.Settings;
import dev.tufa.runtime.spi.DatabaseHost;
import dev.tufa.runtime.spi.QueryLimits;
import dev.tufa.server.config.ServerOptions;
import dev.tufa.server.error.Errors;
import dev.tufa.server.error.ServerError;
import dev.tufa.server.users.User;
import dev.tufa.server.users.Users;
import dev.tufa.syntax.scan.SyntaxLimits;
import java.time.Duration;

/** All that the two protocols are thin over. */
public final class Service implements AutoCloseable {
    /** The release of TypeDB whose protocols these are. Clients decide by it what to send. */
    public static final String VERSION = "3.12.3";

    public static final String DISTRIBUTION = "Tufa";

    /** For the requests that open no transaction. */
    private static final int SPARE_CONNECTIONS = 8;

    private static final Duration HEALTH_TIMEOUT = Duration.ofSeconds(2);

    private final DatabaseHost host;
    private final Users users;
    private final Errors errors;
    private final Leases leases;
    private final Databases databases;
    private final Transactions transactions;
    private final ServerMetrics metrics = new ServerMetrics();

    public Service(Settings settings, ServerOptions options) {
        host = DatabaseHost.open(settings.withPoolSize(options.maxTransactions() + SPARE_CONNECTIONS));
        try {
            users = new Users(settings, options);
        } catch (RuntimeException failure) {
            host.close();
            throw failure;
        }
        errors = new Errors(options.faultLog());
        leases = new Leases(options, users, errors);
        Gates gates = new Gates();
        databases = new Databases(host, gates);
        SyntaxLimits limits = QueryLimits.onSyntax(settings.limits());
        transactions = new Transactions(
                host, databases, gates, leases, new ServedTransaction.Context(options, limits, errors, metrics));
        metrics.watchTransactions(leases::count);
    }

    public Users users() {
        return users;
    }

    public Databases databases() {
        return databases;
    }

    public Transactions transactions() {
        return transactions;
    }

    public ServerMetrics metrics() {
        return metrics;
    }

    /** Changes a password, which ends that user's transactions. */
    public void setPassword(User caller, String name, String password) {
        users.setPassword(caller, name, password);
        leases.endOutdated();
    }

    /** Deletes a user, and ends that user's transactions. */
    public void deleteUser(User caller, String name) {
        users.delete(caller, name);
        leases.endOutdated();
    }

    /** The error to send for a failure, which is counted. */
    public ServerError report(Throwable failure) {
        ServerError error = errors.of(failure);
        metrics.refused(error);
        return error;
    }

    /** Whether the server takes new transactions, and the backend answers. */
    public boolean isHealthy() {
        return !leases.isStopping() && host.isReachable(HEALTH_TIMEOUT);
    }

    /** Opens no more transactions, lets the open ones finish within the grace period, and rolls back the rest. */
    public void drain() {
        leases.stop();
    }

    @Override
    public void close() {
        try {
            users.close();
        } finally {
            host.close();
        }
    }
}
