package dev.tufa.server.service;

import com.google.common.util.concurrent.Striped;
import dev.tufa.api.Database;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.spi.DatabaseHost;
import dev.tufa.runtime.spi.Internals;
import dev.tufa.server.error.Refusal;
import dev.tufa.syntax.scan.Characters;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.text.SchemaPrinter;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/** Lists, creates and deletes databases. Every user may, but none sees those whose names start with an underscore. */
public final class Databases {
    private static final int LONGEST_NAME = 1024;
    private static final int STRIPES = 64;

    private final DatabaseHost host;
    private final Gates gates;

    /** Where DDL commits by itself, a database that is half made looks like an SQL schema of someone else's. */
    private final Striped<Lock> makers = Striped.lock(STRIPES);

    Databases(DatabaseHost host, Gates gates) {
        this.host = host;
        this.gates = gates;
    }

    public List<String> names() {
        return host.names();
    }

    public boolean contains(String name) {
        return !DatabaseHost.isInternal(name) && host.state(name) == DatabaseHost.State.PRESENT;
    }

    /** Makes an empty database, unless there is one of that name. */
    public void create(String name) {
        checkName(name);
        if (making(name, () -> host.create(name)) == DatabaseHost.State.RESERVED) {
            throw Refusal.BEING_IMPORTED.error(name);
        }
    }

    /** Begins a database that must be new. */
    DatabaseHost.Reservation reserve(String name) {
        checkName(name);
        return making(
                name,
                () -> host.reserve(name)
                        .orElseThrow(
                                () -> (contains(name) ? Refusal.DATABASE_EXISTS : Refusal.BEING_IMPORTED).error(name)));
    }

    private <T> T making(String name, Supplier<T> work) {
        Lock lock = makers.get(name);
        lock.lock();
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }

    private static void checkName(String name) {
        if (name.length() > LONGEST_NAME || !Characters.isWord(name)) {
            throw Refusal.BAD_DATABASE_NAME.error(name);
        } else if (DatabaseHost.isInternal(name)) {
            throw Refusal.INTERNAL_NAME_TO_CREATE.error(name);
        }
    }

    public void delete(String name) {
        if (DatabaseHost.isInternal(name)) {
            throw Refusal.INTERNAL_NAME_TO_DELETE.error();
        } else if (!gates.whileUnused(name, () -> drop(name))) {
            throw (host.state(name) == DatabaseHost.State.RESERVED
                            ? Refusal.BEING_IMPORTED
                            : Refusal.DATABASE_TO_DELETE_NOT_FOUND)
                    .error(name);
        }
    }

    /** The transactions of other servers show as locks that the backend does not grant. */
    private boolean drop(String name) {
        try {
            return host.drop(name);
        } catch (TufaException failure) {
            throw failure.category() == ErrorCategory.CONFLICT ? Refusal.DATABASE_IN_USE.error(name) : failure;
        }
    }

    /** The committed schema, as one {@code define} query. */
    public String schemaText(String name) {
        return SchemaPrinter.print(schema(name)).strip();
    }

    /** The same without its functions. */
    public String typeSchemaText(String name) {
        return SchemaPrinter.printTypes(schema(name)).strip();
    }

    private Schema schema(String name) {
        Optional<Database> database = DatabaseHost.isInternal(name) ? Optional.empty() : host.find(name);
        try (Transaction transaction = database.orElseThrow(() -> Refusal.DATABASE_NOT_FOUND.error(name))
                .begin(TransactionType.READ)) {
            return Internals.of(transaction).schema();
        }
    }
}
