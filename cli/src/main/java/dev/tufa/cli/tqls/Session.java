package dev.tufa.cli.tqls;

import dev.tufa.api.Database;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.load.cells.GivenTexts;
import dev.tufa.cli.output.Effect;
import dev.tufa.cli.output.Printer;
import dev.tufa.cli.output.TextResults;
import dev.tufa.cli.script.ScriptRunner;
import dev.tufa.cli.transfer.TypedbFiles;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.spi.DatabaseHost;
import dev.tufa.runtime.spi.QueryScope;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Does what the commands of a script say, and holds its open transaction. */
final class Session implements AutoCloseable {
    private final DatabaseHost host;
    private final QueryOptions options;
    private final Printer printer;
    private final Console console;
    private @Nullable Open open;
    private boolean written;

    private record Open(Database database, Transaction transaction) {}

    Session(DatabaseHost host, QueryOptions options, Printer printer, Console console) {
        this.host = host;
        this.options = options;
        this.printer = printer;
        this.console = console;
    }

    /** Whether a database has been made. */
    boolean hasWritten() {
        return written;
    }

    void listDatabases() {
        printer.print(new TextResults("name", host.names()));
        printer.succeeded();
    }

    /** As in TypeDB, it leaves a database of that name as it is. */
    void create(String name) {
        if (host.state(name) == DatabaseHost.State.PRESENT) {
            note("The database '" + name + "' exists already.");
        } else if (host.create(name) == DatabaseHost.State.PRESENT) {
            created(name);
        } else {
            throw taken(name);
        }
    }

    /** The database appears only if both files run. */
    void initialise(String name, Queries schema, Queries data) {
        make(name, transaction -> {
            run(transaction, schema);
            run(transaction, data);
        });
    }

    void importDatabase(String name, TypedbFiles export) {
        make(name, transaction -> export.importInto(transaction, options, console));
    }

    private void make(String name, Consumer<Transaction> fill) {
        try (DatabaseHost.Reservation reservation = host.reserve(name).orElseThrow(() -> taken(name))) {
            fill.accept(reservation.transaction());
            QueryScope.commit(options.withTimeout(Duration.ZERO), reservation::publish);
        }
        created(name);
    }

    private void created(String name) {
        written = true;
        printer.finish();
        note("Created the database '" + name + "'.");
    }

    private TufaException taken(String name) {
        boolean present = host.state(name) == DatabaseHost.State.PRESENT;
        return new TufaException(
                ErrorCode.DATABASE_NOT_EMPTY,
                "The database '" + name + (present ? "' already exists." : "' is being imported."));
    }

    void delete(String name) {
        if (!host.drop(name)) {
            throw absent(name);
        }
        note("Deleted the database '" + name + "'.");
    }

    void printSchema(String name) {
        try (Transaction read = database(name).begin(TransactionType.READ)) {
            printer.printPlan(new TextResults("schema", List.of(read.schemaText())));
        }
        printer.succeeded();
    }

    void exportDatabase(String name, TypedbFiles export) {
        long instances = export.exportFrom(database(name), name, options);
        note("Exported the schema and " + Effect.count(instances, "instance") + ".");
    }

    void begin(String name, TransactionType type) {
        Database database = database(name);
        open = new Open(database, database.begin(type));
    }

    void run(Queries queries) {
        run(current().transaction(), queries);
    }

    private void run(Transaction transaction, Queries queries) {
        queries.forEach(query -> {
            ScriptRunner.execute(transaction, query, GivenTexts.NONE, options, printer, console);
            printer.succeeded();
            console.flush();
        });
    }

    void commit() {
        QueryScope.commit(options.withTimeout(Duration.ZERO), current().transaction()::commit);
        printer.finish();
        close();
    }

    void rollback() {
        Open before = current();
        discard();
        open = new Open(
                before.database(), before.database().begin(before.transaction().type()));
    }

    /** Ends the transaction without its changes. */
    void discard() {
        printer.rolledBack();
        close();
    }

    private Open current() {
        return Objects.requireNonNull(open);
    }

    private Database database(String name) {
        return host.find(name).orElseThrow(() -> absent(name));
    }

    private TufaException absent(String name) {
        return new TufaException(ErrorCode.INVALID_LOCATION, "The database '" + name + "' does not exist.")
                .suggesting(name, host.names());
    }

    private void note(String text) {
        console.flush();
        console.note(text);
    }

    @Override
    public void close() {
        if (open != null) {
            open.transaction().close();
            open = null;
        }
    }
}
