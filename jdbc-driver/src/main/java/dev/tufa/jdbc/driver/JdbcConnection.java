package dev.tufa.jdbc.driver;

import dev.tufa.api.Access;
import dev.tufa.api.Cancellation;
import dev.tufa.api.Database;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.jdbc.Publication;
import dev.tufa.jdbc.TufaConnection;
import dev.tufa.jdbc.bridge.BridgeCommand;
import dev.tufa.jdbc.command.Command;
import dev.tufa.jdbc.command.LeadingComments;
import dev.tufa.jdbc.command.RetriedRead;
import dev.tufa.jdbc.command.ScriptCommand;
import dev.tufa.jdbc.command.StatementKind;
import dev.tufa.jdbc.command.Transactions;
import dev.tufa.jdbc.command.TypeqlCommand;
import dev.tufa.jdbc.metadata.JdbcMetaData;
import dev.tufa.jdbc.publish.Publisher;
import dev.tufa.jdbc.result.JdbcErrors;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.Executor;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A JDBC connection. It has one {@link Database}, without a pool of its own, and at most one open transaction. */
public final class JdbcConnection extends ConnectionDefaults {
    /** TypeQL may stand in brackets, for consoles that would split it at each semicolon. */
    private static final Pattern BRACKETED = Pattern.compile("(?s)\\s*\\((.*)\\)[\\s;]*");

    private static final Duration LONGEST_CHECK = Duration.ofHours(1);

    private final Transactions transactions;
    private final @Nullable ConnectionUrl url;
    private final @Nullable Transaction borrowed;
    private final List<ResultSet> openResults = new ArrayList<>();
    private final List<JdbcSavepoint> savepoints = new ArrayList<>();
    private int savepointCount;
    private volatile boolean closed;

    /** Cancels the statement that began most recently. */
    private volatile @Nullable Cancellation latest;

    private JdbcConnection(Database database, @Nullable ConnectionUrl url, @Nullable Transaction borrowed) {
        this.transactions = new Transactions(database, borrowed);
        this.url = url;
        this.borrowed = borrowed;
    }

    /** Opens the database that a {@code jdbc:tufa:} URL names. */
    public static TufaConnection open(String url, Properties info) throws SQLException {
        return JdbcErrors.call(() -> {
            ConnectionUrl parsed = ConnectionUrl.parse(url, info);
            return new JdbcConnection(Tufa.open(parsed.settings()), parsed, null);
        });
    }

    /** A connection over a database, and perhaps a transaction, that someone else will close. */
    public static TufaConnection borrowing(Database database, @Nullable Transaction transaction) {
        return new JdbcConnection(database, null, transaction);
    }

    /** Prepares a statement, as TypeQL or as SQL according to its first words. */
    Command command(@Nullable String text) throws SQLException {
        checkOpen();
        if (text == null) {
            throw JdbcErrors.misuse("The statement's text is null.");
        }
        return new RetriedRead(transactions, JdbcErrors.call(() -> prepare(text)));
    }

    private Command prepare(String text) {
        if (StatementKind.of(text) == StatementKind.TYPEQL) {
            return typeql(text);
        }
        Matcher bracketed = BRACKETED.matcher(LeadingComments.blanked(text));
        boolean typeql = bracketed.matches() && StatementKind.of(bracketed.group(1)) == StatementKind.TYPEQL;
        return typeql ? typeql(bracketed.group(1)) : BridgeCommand.prepare(transactions, text);
    }

    private Command typeql(String written) {
        String text = LeadingComments.blanked(written);
        return ScriptCommand.of(transactions, text).orElseGet(() -> TypeqlCommand.prepare(transactions, text));
    }

    /** Registers the running statement, so that {@link #abort} can cancel it. */
    void working(Cancellation cancellation) {
        latest = cancellation;
        if (closed) {
            cancellation.cancel();
        }
    }

    void opened(ResultSet result) {
        openResults.add(result);
    }

    void closed(ResultSet result) {
        openResults.remove(result);
    }

    private void closeResults() throws SQLException {
        while (!openResults.isEmpty()) {
            openResults.remove(openResults.size() - 1).close();
        }
    }

    @Override
    public Statement createStatement() throws SQLException {
        checkOpen();
        return new JdbcStatement(this);
    }

    @Override
    PreparedStatement prepare(String text, boolean keepsKeys) throws SQLException {
        return new JdbcPreparedStatement(this, command(text), keepsKeys);
    }

    @Override
    public boolean getAutoCommit() throws SQLException {
        checkOpen();
        return transactions.autoCommit();
    }

    @Override
    public void setAutoCommit(boolean enabled) throws SQLException {
        if (enabled != getAutoCommit()) {
            if (enabled) {
                commit();
            }
            transactions.setAutoCommit(enabled);
        }
    }

    @Override
    public void commit() throws SQLException {
        checkManual("commit");
        savepoints.clear();
        closeResults();
        JdbcErrors.run(transactions::commit);
    }

    @Override
    public void rollback() throws SQLException {
        checkManual("roll back");
        savepoints.clear();
        try {
            closeResults();
        } finally {
            JdbcErrors.run(transactions::rollback);
        }
    }

    private void checkManual(String action) throws SQLException {
        if (getAutoCommit()) {
            throw JdbcErrors.misuse("A connection cannot " + action + " in auto-commit mode.");
        }
    }

    @Override
    public Savepoint setSavepoint() throws SQLException {
        return setSavepoint(null);
    }

    @Override
    public Savepoint setSavepoint(@Nullable String name) throws SQLException {
        checkManual("set a savepoint");
        Transaction.Savepoint mark = JdbcErrors.call(
                () -> transactions.transaction(TransactionType.READ).savepoint());
        savepointCount++;
        JdbcSavepoint savepoint = new JdbcSavepoint(savepointCount, name, mark);
        savepoints.add(savepoint);
        return savepoint;
    }

    @Override
    public void rollback(Savepoint savepoint) throws SQLException {
        int index = indexOf(savepoint);
        savepoints.subList(index + 1, savepoints.size()).clear();
        JdbcErrors.run(savepoints.get(index).mark()::rollback);
    }

    @Override
    public void releaseSavepoint(Savepoint savepoint) throws SQLException {
        int index = indexOf(savepoint);
        Transaction.Savepoint mark = savepoints.get(index).mark();
        savepoints.subList(index, savepoints.size()).clear();
        JdbcErrors.run(mark::release);
    }

    private int indexOf(Savepoint savepoint) throws SQLException {
        checkManual("use a savepoint");
        int index = savepoint instanceof JdbcSavepoint own ? savepoints.indexOf(own) : -1;
        if (index < 0) {
            throw JdbcErrors.misuse("The savepoint was released or rolled back, or belongs to another transaction.");
        }
        return index;
    }

    @Override
    public boolean isReadOnly() throws SQLException {
        checkOpen();
        return transactions.readOnly();
    }

    @Override
    public void setReadOnly(boolean readOnly) throws SQLException {
        if (readOnly != isReadOnly() && transactions.current() != null) {
            throw JdbcErrors.misuse("Read-only mode cannot change inside a transaction: commit or roll back first.");
        }
        transactions.setReadOnly(readOnly);
    }

    @Override
    public String getSchema() throws SQLException {
        checkOpen();
        return transactions.database().name();
    }

    @Override
    public DatabaseMetaData getMetaData() throws SQLException {
        checkOpen();
        return new JdbcMetaData(
                this, transactions, url == null ? null : url.shown(), url != null && url.usesLocalFiles());
    }

    @Override
    public Publication publish(String sqlSchema) throws SQLException {
        checkOpen();
        return JdbcErrors.call(() -> Publisher.publish(transactions, sqlSchema));
    }

    @Override
    public void unpublish(String sqlSchema) throws SQLException {
        checkOpen();
        JdbcErrors.run(() -> Publisher.unpublish(transactions, sqlSchema));
    }

    @Override
    public void setLocalAccess(Access access) throws SQLException {
        checkManual("set a transaction's role and settings");
        if (transactions.current() != null) {
            throw JdbcErrors.misuse("A transaction's role and settings must be set before its first statement.");
        }
        JdbcErrors.run(() -> transactions.begin(access));
    }

    @Override
    public boolean isValid(int seconds) throws SQLException {
        if (seconds < 0) {
            throw JdbcErrors.misuse("The timeout cannot be negative.");
        }
        return !closed && transactions.isValid(seconds == 0 ? LONGEST_CHECK : Duration.ofSeconds(seconds));
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        checkOpen();
        if (type == Transaction.class) {
            checkManual("give its transaction");
            return type.cast(JdbcErrors.call(() -> transactions.transaction(TransactionType.READ)));
        }
        return super.unwrap(type);
    }

    @Override
    public boolean isWrapperFor(Class<?> type) {
        return type == Transaction.class ? !transactions.autoCommit() : super.isWrapperFor(type);
    }

    @Override
    protected List<Object> wrapped() {
        return List.of(this, transactions.database());
    }

    @Override
    public void abort(@Nullable Executor executor) throws SQLException {
        if (executor == null) {
            throw JdbcErrors.misuse("Aborting a connection needs an executor.");
        }
        if (!closed) {
            closed = true;
            Cancellation cancellation = latest;
            if (cancellation != null) {
                cancellation.cancel();
            }
            Transaction transaction = transactions.current();
            if (transaction != null) {
                transaction.cancel();
            }
            executor.execute(this::release);
        }
    }

    @Override
    public void close() throws SQLException {
        if (!closed) {
            closed = true;
            try {
                closeResults();
            } finally {
                JdbcErrors.run(this::release);
            }
        }
    }

    private void release() {
        if (url != null) {
            transactions.database().close();
        } else if (!Objects.equals(transactions.current(), borrowed)) {
            transactions.rollback();
        }
    }

    @Override
    public boolean isClosed() {
        return closed;
    }
}
