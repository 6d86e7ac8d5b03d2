package dev.tufa.runtime.engine;

import dev.tufa.api.Access;
import dev.tufa.api.Answers;
import dev.tufa.api.Database;
import dev.tufa.api.Explanation;
import dev.tufa.api.GivenRows;
import dev.tufa.api.MappingRequest;
import dev.tufa.api.PreparedQuery;
import dev.tufa.api.Proofs;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.Source;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.MappingCheck;
import dev.tufa.mapping.existing.RowKeys;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.existing.generate.MappingGenerator;
import dev.tufa.runtime.catalog.Catalog;
import dev.tufa.runtime.catalog.SchemaVersion;
import dev.tufa.runtime.session.JdbcSession;
import dev.tufa.runtime.session.QueryControl;
import dev.tufa.translator.schema.text.SchemaPrinter;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The implementation of {@link Database}: an engine, and the role and settings of the transactions begun through it.
 *
 * @param ownsEngine whether closing this closes the engine
 */
record OpenDatabase(Engine engine, Access access, boolean ownsEngine) implements Database {
    @Override
    public Transaction begin(TransactionType type) {
        return transaction(type, false);
    }

    private RunningTransaction transaction(TransactionType type, boolean single) {
        Catalog catalog = type == TransactionType.READ ? engine.reads() : engine.primary();
        return new RunningTransaction(
                engine, catalog, new TransactionState(engine, Origin.own(catalog, access), type, single));
    }

    @Override
    public Transaction join(Connection connection) {
        try {
            if (!access.equals(Access.DEFAULT)) {
                throw new TufaException(
                                ErrorCode.CANNOT_JOIN, "A joined transaction has its caller's role and settings.")
                        .withHint(
                                "Set them on the connection with SET LOCAL, and join through a database that has none.");
            } else if (!engine.backend().accepts(connection.getMetaData().getURL())) {
                throw new TufaException(
                        ErrorCode.CANNOT_JOIN,
                        "The connection is not one of " + engine.backend().name() + "'s own driver.");
            } else if (connection.getAutoCommit()) {
                throw new TufaException(
                        ErrorCode.CANNOT_JOIN,
                        "The connection is in auto-commit mode, so it has no transaction to join.");
            }
        } catch (SQLException failure) {
            throw new TufaException(ErrorCode.CANNOT_JOIN, "The connection is closed or broken.", failure);
        }
        Origin origin = new Origin(engine.primary(), access, connection);
        return new RunningTransaction(
                engine, engine.primary(), new TransactionState(engine, origin, TransactionType.WRITE, false));
    }

    @Override
    public Database as(Access more) {
        Map<String, String> settings = new TreeMap<>(access.settings());
        settings.putAll(more.settings());
        return new OpenDatabase(engine, new Access(more.role() == null ? access.role() : more.role(), settings), false);
    }

    @Override
    public PreparedQuery prepare(String text) {
        return prepare(Source.of(text));
    }

    @Override
    public PreparedQuery prepare(Source source) {
        return new QueryControl(QueryOptions.DEFAULT).superviseToEnd(() -> check(source));
    }

    private QueryText check(Source source) {
        Catalog primary = engine.primary();
        QueryText text = engine.read(source, primary.lastSeen());
        if (text.transactionType() != TransactionType.SCHEMA) {
            try {
                Faults.categorised(() -> text.compile(primary.lastSeen()));
            } catch (TufaException perhapsOutdated) {
                Faults.categorised(() -> text.compile(primary.refresh()));
            }
        }
        return text;
    }

    @Override
    public Answers query(String text, @Nullable GivenRows given, QueryOptions options) {
        return engine.log()
                .query(
                        () -> engine.read(Source.of(text), engine.reads().lastSeen()),
                        reader -> query(reader, given, options));
    }

    @Override
    public Answers query(PreparedQuery prepared, @Nullable GivenRows given, QueryOptions options) {
        QueryText text = QueryText.of(prepared);
        return engine.log().query(() -> text, reader -> query(reader, given, options));
    }

    private QueryAnswers query(Supplier<QueryText> reader, @Nullable GivenRows given, QueryOptions options) {
        QueryControl control = new QueryControl(options);
        QueryText text;
        try {
            text = control.supervise(reader);
            control.commentWith(text::comment);
            QueryAnswers answers = control.supervise(() -> direct(text, given, control));
            if (answers != null) {
                return answers;
            }
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError fault) {
            control.finish();
            throw Faults.categorise(fault);
        }
        try {
            return queryAlone(text, given, control);
        } catch (TufaException failure) {
            if (text.transactionType() != TransactionType.READ
                    || !engine.reads().mappingsAreStale()
                    || control.isStopped()) {
                throw failure;
            }
            // The read was compiled for a mapped table that has since changed.
            return queryAlone(text, given, new QueryControl(options));
        }
    }

    /** The fast paths check the schema in the query's own statement, so they cannot change the role in between. Nor do they keep a host's types in documents. */
    private @Nullable QueryAnswers direct(QueryText text, @Nullable GivenRows given, QueryControl control) {
        if (!access.equals(Access.DEFAULT) || engine.isHosted()) {
            return null;
        }
        return switch (text.transactionType()) {
            case READ -> DirectRead.attempt(engine.reads(), text, given, control);
            case WRITE -> DirectWrite.attempt(engine, engine.primary(), text, given, control);
            case SCHEMA -> null;
        };
    }

    private QueryAnswers queryAlone(QueryText text, @Nullable GivenRows given, QueryControl control) {
        return transaction(text.transactionType(), true).query(() -> text, given, control);
    }

    @Override
    public Explanation explain(String source, Set<Explanation.Section> sections) {
        QueryText text = engine.read(Source.of(source), engine.primary().lastSeen());
        boolean writes =
                text.transactionType() == TransactionType.WRITE && sections.contains(Explanation.Section.ANALYSIS);
        try (RunningTransaction transaction =
                transaction(writes ? TransactionType.WRITE : TransactionType.READ, true)) {
            return transaction.inspection().explain(text, null, sections);
        }
    }

    @Override
    public Proofs why(String source) {
        try (Transaction transaction = begin(TransactionType.READ)) {
            return transaction.why(source);
        }
    }

    @Override
    public String schemaText() {
        return SchemaPrinter.print(engine.primary().refresh().schema());
    }

    @Override
    public String proposeMapping(@Nullable String sqlSchema) {
        return proposeMappingFor(
                MappingRequest.DEFAULT.withSqlSchemas(sqlSchema == null ? List.of() : List.of(sqlSchema)));
    }

    @Override
    public String proposeMappingFor(MappingRequest request) {
        return inspect(catalog ->
                MappingGenerator.generate(catalog, request.sqlSchemas(), request.identities(), request.writable()));
    }

    @Override
    public List<String> checkMapping() {
        SchemaVersion version = engine.primary().refresh();
        return inspect(catalog -> MappingCheck.run(version.schema(), RowKeys.of(version.mapped()), catalog));
    }

    private interface CatalogWork<T> {
        T run(SqlCatalog catalog) throws SQLException;
    }

    private <T> T inspect(CatalogWork<T> work) {
        return Faults.categorised(() -> {
            try (JdbcSession session = engine.reads().sessions().open()) {
                session.begin(true);
                session.assume(access);
                return session.withConnection(
                        connection -> work.run(engine.backend().catalog(connection)));
            }
        });
    }

    @Override
    public String name() {
        return engine.settings().database();
    }

    @Override
    public boolean isReachable(Duration timeout) {
        return engine.primary().sessions().isReachable(timeout);
    }

    @Override
    public void drop() {
        if (access.role() != null) {
            throw new TufaException(ErrorCode.INVALID_ACCESS, "A database cannot be dropped under a role.")
                    .withHint("Drop it as the account that owns it.");
        }
        engine.dropIf(context -> true);
    }

    @Override
    public void close() {
        if (ownsEngine) {
            engine.close();
        }
    }
}
