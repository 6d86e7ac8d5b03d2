package dev.tufa.server.service;

import dev.tufa.api.Answers;
import dev.tufa.api.GivenRows;
import dev.tufa.api.PreparedQuery;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.spi.Internals;
import dev.tufa.runtime.spi.QueryScope;
import dev.tufa.runtime.spi.StructuredAnswers;
import dev.tufa.runtime.spi.Structures;
import dev.tufa.server.config.ServerOptions;
import dev.tufa.server.error.Errors;
import dev.tufa.server.error.Refusal;
import dev.tufa.server.error.ServerError;
import dev.tufa.server.users.User;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.syntax.tree.Query;
import dev.tufa.transfer.typedb.TypedbExport;
import dev.tufa.transfer.wire.Item;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.structure.Analysis;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A transaction with TypeDB's rules. A query that changes anything ends it by failing. A text that does not parse, a
 * query that needs another kind of transaction and a read that does not compile leave it open.
 */
public final class ServedTransaction {
    private final Lease lease;
    private final TransactionType type;
    private final Supplier<Transaction> beginning;
    private final OpenRequest.FailedRead failedRead;
    private final Context context;
    private final Set<ServedAnswers> unfinished = new LinkedHashSet<>();
    private Transaction transaction;

    /** What all the transactions of a server share. */
    record Context(ServerOptions options, SyntaxLimits syntaxLimits, Errors errors, ServerMetrics metrics) {
        boolean mayMap(User user) {
            return user.isAdmin() && options.mappingsAllowed();
        }
    }

    /** {@code beginning} gives a transaction of the runtime that has its lock and its snapshot. */
    ServedTransaction(
            Lease lease, Supplier<Transaction> beginning, OpenRequest.FailedRead failedRead, Context context) {
        this.failedRead = failedRead;
        this.lease = lease;
        this.beginning = beginning;
        this.context = context;
        transaction = beginning.get();
        type = transaction.type();
        lease.atEnd(() -> transaction.close());
    }

    public Lease lease() {
        return lease;
    }

    public ServedAnswers query(String text, @Nullable GivenTable given, boolean withStructure) {
        return lease.use(() -> {
            long started = System.nanoTime();

            ServedAnswers answers =
                    QueryScope.run(options(), () -> run(prepare(text, withStructure), given, withStructure));
            lease.checkOpen();
            context.metrics().queried(answers.queryType(), started);
            return answers;
        });
    }

    /** Checks a pipeline without running it. */
    public Analysis analyze(String text) {
        return lease.use(() -> {
            PreparedQuery parsed = parse(text);
            if (parsed.transactionType() == TransactionType.SCHEMA) {
                throw lease.end(Refusal.ANALYSIS_OF_SCHEMA_QUERY.error());
            }
            return checking(true, () -> structures().analyze(parsed, options()));
        });
    }

    private Structures structures() {
        return Structures.of(transaction);
    }

    private QueryOptions options() {
        return lease.options().withTimeout(context.options().queryTimeout());
    }

    private PreparedQuery prepare(String text, boolean withStructure) {
        PreparedQuery parsed = parse(text);
        checkAllows(parsed.transactionType());
        return checking(
                parsed.transactionType() != TransactionType.READ,
                () -> structures().check(parsed, withStructure));
    }

    /** A long insert is parsed in parts, so its syntax errors come only now. */
    private <T> T checking(boolean failureEnds, Supplier<T> check) {
        try {
            return check.get();
        } catch (TufaException failure) {
            throw failure.category() == ErrorCategory.SYNTAX
                    ? context.errors().ofParsing(failure)
                    : endIf(failureEnds, context.errors().ofChecking(failure));
        }
    }

    /**
     * Only a syntax error spares a transaction that may write. TypeDB would have taken any other text, and a client that
     * commits without waiting for the answers must not be told that all went well.
     */
    private PreparedQuery parse(String text) {
        try {
            return structures().parse(text);
        } catch (TufaException failure) {
            throw endIf(
                    failure.category() != ErrorCategory.SYNTAX && type != TransactionType.READ,
                    context.errors().ofParsing(failure));
        }
    }

    private void checkAllows(TransactionType needed) {
        if (!type.allows(needed)) {
            throw (needed == TransactionType.SCHEMA
                            ? Refusal.NEEDS_SCHEMA_TRANSACTION
                            : Refusal.NEEDS_WRITE_TRANSACTION)
                    .error();
        }
    }

    private ServerError endIf(boolean ends, ServerError error) {
        return ends || !transaction.isOpen() || !lease.isOpen() ? lease.end(error) : error;
    }

    private ServedAnswers run(PreparedQuery query, @Nullable GivenTable given, boolean withStructure) {
        boolean changes = query.transactionType() != TransactionType.READ;
        Schema schema = schema();
        GivenRows rows;
        try {
            rows = given == null ? null : given.read(query.parameters(), schema);
        } catch (RuntimeException | Error unreadable) {
            throw endIf(changes, context.errors().of(unreadable));
        }
        return step(changes, () -> {
            if (changes) {
                interrupt(answers -> answers.queryType() == TransactionType.READ, "a write");
            }
            if (query.transactionType() == TransactionType.SCHEMA) {
                return new ServedAnswers(this, changeSchema(query, rows), null, schema);
            }
            StructuredAnswers structured = withStructure ? structures().query(query, rows, QueryOptions.DEFAULT) : null;
            Answers plain =
                    structured == null ? transaction.query(query, rows, QueryOptions.DEFAULT) : structured.answers();
            ServedAnswers answers = new ServedAnswers(this, plain, structured, schema);
            unfinished.add(answers);
            return answers;
        });
    }

    /** Runs a query or reads its answers, and ends the transaction if that fails and the rules say so. */
    <T> T step(boolean changes, Supplier<T> work) {
        return lease.use(() -> {
            try {
                return work.get();
            } catch (RuntimeException | Error failure) {
                boolean survivable = failure instanceof TufaException
                        && !changes
                        && failedRead == OpenRequest.FailedRead.LEAVES_IT_OPEN;
                throw endIf(!survivable, context.errors().of(failure));
            }
        });
    }

    void finished(ServedAnswers answers) {
        unfinished.remove(answers);
    }

    private Answers changeSchema(PreparedQuery query, @Nullable GivenRows rows) {
        Query syntax = structures().syntax(query);
        boolean guarded = !context.mayMap(lease.owner());
        Schema before = schema();
        try {
            if (guarded) {
                MappingGuard.checkText(syntax);
            }
            Answers answers = transaction.query(query, rows, QueryOptions.DEFAULT);
            if (guarded) {
                MappingGuard.checkEffect(before, schema());
            }
            return answers;
        } catch (TufaException failure) {
            throw context.errors().ofSchemaQuery(syntax, failure);
        }
    }

    private Schema schema() {
        return Internals.of(transaction).schema();
    }

    private void interrupt(Predicate<ServedAnswers> affected, String cause) {
        for (ServedAnswers answers : List.copyOf(unfinished)) {
            if (affected.test(answers)) {
                answers.interrupt(Refusal.INTERRUPTED.error(cause));
            }
        }
    }

    /** Ends the transaction, whatever happens. */
    public void commit() {
        lease.use(() -> {
            if (type == TransactionType.READ) {
                throw lease.end(Refusal.COMMIT_OF_READ.error());
            }
            long started = System.nanoTime();
            try {
                QueryScope.commit(lease.options(), transaction::commit);
            } catch (TufaException failure) {
                // That the commit may have happened matters more than whatever else has ended the lease.
                ServerError error = context.errors().ofCommit(type, failure);
                ServerError reason = lease.end(error);
                throw failure.code() == ErrorCode.COMMIT_OUTCOME_UNKNOWN ? error : reason;
            }
            context.metrics().committed(type, started);
            return lease.end(Refusal.CLOSED.error());
        });
    }

    /** Discards the writes, and goes on with a new snapshot. */
    public void rollBack() {
        lease.useOrEnd(() -> {
            if (type == TransactionType.READ) {
                throw Refusal.ROLLBACK_OF_READ.error();
            }
            interrupt(answers -> true, "a rollback");
            transaction.close();
            transaction = beginning.get();
            return transaction;
        });
    }

    /** Writes the whole database as TypeDB's export, and ends the transaction. */
    void export(String name, Consumer<String> schema, Consumer<Item> items) {
        lease.useOrEnd(() -> {
            TypedbExport.write(transaction, name, lease.options(), schema, items);
            return lease.end(Refusal.CLOSED.error());
        });
    }
}
