package dev.tufa.server.service;

import com.google.common.collect.Comparators;
import dev.tufa.api.Database;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.spi.DatabaseHost;
import dev.tufa.runtime.spi.Internals;
import dev.tufa.server.error.Refusal;
import dev.tufa.server.users.User;
import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.ScriptReader;
import dev.tufa.transfer.wire.Item;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/** Opens transactions, imports and exports. */
public final class Transactions {
    /** A lock that is free must not seem taken because the round trip outlasts a short wait. */
    private static final Duration SHORTEST_BEGIN = Duration.ofSeconds(1);

    private final DatabaseHost host;
    private final Databases databases;
    private final Gates gates;
    private final Leases leases;
    private final ServedTransaction.Context context;

    Transactions(
            DatabaseHost host, Databases databases, Gates gates, Leases leases, ServedTransaction.Context context) {
        this.host = host;
        this.databases = databases;
        this.gates = gates;
        this.leases = leases;
        this.context = context;
    }

    /** Opens a transaction. The watcher gets its lease before any wait, so that it can end it if the client leaves. */
    public ServedTransaction open(User user, OpenRequest request, Consumer<Lease> watcher) {
        return leases.grant(user, lease -> {
            watcher.accept(lease);
            long started = System.nanoTime();
            Duration wait =
                    Comparators.min(request.lockWait(), context.options().idleTimeout());
            lease.atEnd(gates.enter(request.database(), request.type(), wait, lease));
            Duration left = wait.minusNanos(System.nanoTime() - started);
            leases.takeSlot(lease);
            ServedTransaction transaction =
                    new ServedTransaction(lease, () -> begin(request, left, lease), request.failedRead(), context);
            leases.limitLifetime(lease, request.lifetime());
            return transaction;
        });
    }

    /** Takes the backend's lock, which another server may hold for longer than the runtime waits at a time. */
    private Transaction begin(OpenRequest request, Duration wait, Lease lease) {
        long deadline = System.nanoTime() + Math.max(wait.toNanos(), SHORTEST_BEGIN.toNanos());
        while (true) {
            Transaction transaction = database(request).begin(request.type());
            Duration left = Duration.ofNanos(Math.max(deadline - System.nanoTime(), 1));
            try {
                QueryOptions options = request.type() == TransactionType.READ
                        ? lease.options()
                        : lease.options().withTimeout(left);
                if (!Internals.of(transaction).begin(options)) {
                    throw Refusal.DATABASE_TO_OPEN_NOT_FOUND.error(request.database());
                }
                return transaction;
            } catch (RuntimeException failure) {
                transaction.close();
                if (!(failure instanceof TufaException known
                        && (known.code() == ErrorCode.TIMED_OUT || known.category() == ErrorCategory.CONFLICT))) {
                    throw failure;
                } else if (System.nanoTime() - deadline >= 0) {
                    throw Refusal.LOCK_TIMEOUT.error();
                }
            }
        }
    }

    /** A schema transaction would make a database anew that another server has deleted, so it looks first. */
    private Database database(OpenRequest request) {
        String name = request.database();
        Optional<Database> found = Optional.empty();
        if (!DatabaseHost.isInternal(name)) {
            found = request.type() == TransactionType.SCHEMA ? host.find(name) : host.recall(name);
        }
        return found.orElseThrow(() -> Refusal.DATABASE_TO_OPEN_NOT_FOUND.error(name));
    }

    /** Writes one snapshot of a database as TypeDB's export. */
    public void export(User user, String name, Consumer<Lease> watcher, Consumer<String> schema, Consumer<Item> items) {
        open(
                        user,
                        new OpenRequest(
                                name,
                                TransactionType.READ,
                                OpenRequest.FOREVER,
                                Duration.ZERO,
                                OpenRequest.FailedRead.ENDS_IT),
                        watcher)
                .export(name, schema, items);
    }

    public ServedImport beginImport(User user, String name, String schema, Consumer<Lease> watcher) {
        if (!context.mayMap(user)) {
            ScriptReader.split(schema)
                    .forEach(source -> MappingGuard.checkText(QueryParser.parse(source, context.syntaxLimits())));
        }
        return leases.grant(user, lease -> {
            watcher.accept(lease);
            leases.takeSlot(lease);
            return new ServedImport(lease, databases.reserve(name), schema);
        });
    }

    /** Ends the lease of a client that has left, without waiting for that. */
    public void abandon(Lease lease) {
        leases.endSoon(lease, Refusal.CLOSED.error());
    }
}
