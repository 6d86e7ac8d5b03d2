package dev.tufa.runtime.backend.postgres;

import dev.tufa.api.Settings;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.runtime.backend.Backend;
import dev.tufa.runtime.backend.Failures;
import dev.tufa.runtime.catalog.CatalogTable;
import dev.tufa.runtime.catalog.NativeStorage;
import dev.tufa.runtime.catalog.SchemaGuard;
import dev.tufa.runtime.session.Connector;
import dev.tufa.runtime.session.Sessions;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.runtime.tables.StorageDialect;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** PostgreSQL 14 or newer. */
public final class PostgresBackend implements Backend, NativeStorage {
    @Override
    public String name() {
        return "postgresql";
    }

    @Override
    public boolean accepts(String location) {
        return Stream.of("jdbc:postgresql:", "postgresql:", "postgres:").anyMatch(location::startsWith);
    }

    @Override
    public boolean hasUriSyntax() {
        return true;
    }

    @Override
    public Optional<String> loginTimeoutProperty() {
        return Optional.of("loginTimeout");
    }

    @Override
    public Connector connector(Settings settings) {
        return new PostgresConnector(
                PostgresAddress.parse(settings.location().orElseThrow(), settings, System.getenv()), false);
    }

    @Override
    public Connector connector(Settings settings, Connection sample) throws SQLException {
        String hosts = Failures.find("//([^/?]*)", sample.getMetaData().getURL());
        Map<String, String> account = Map.of("user", sample.getMetaData().getUserName());
        return new PostgresConnector(new PostgresAddress(hosts, sample.getCatalog(), account, "", Path.of("")), true);
    }

    @Override
    public SqlCatalog catalog(Connection connection) {
        return new PostgresCatalog(connection);
    }

    @Override
    public Optional<NativeStorage> storage() {
        return Optional.of(this);
    }

    @Override
    public StorageDialect tables(SqlSession session) {
        return new PostgresStorage(session);
    }

    @Override
    public SchemaGuard guard(CatalogTable table, Sessions sessions) {
        return new StampTableGuard(table, sessions.settings().limits());
    }

    @Override
    public Dialect dialect() {
        return PostgresDialect.INSTANCE;
    }

    @Override
    public boolean hasTransactionalDdl() {
        return true;
    }

    @Override
    public String columnsQuery() {
        return "SELECT a.attname FROM pg_attribute a JOIN pg_class c ON c.oid = a.attrelid"
                + " JOIN pg_namespace n ON n.oid = c.relnamespace WHERE n.nspname = ? AND c.relname = ?";
    }

    @Override
    public String schemaQuery() {
        return "SELECT 1 FROM pg_namespace WHERE nspname = ?";
    }
}
