package dev.tufa.runtime.backend.h2;

import dev.tufa.api.Settings;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.runtime.backend.Backend;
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
import java.util.Optional;

/** H2: a file, memory or a server. */
public final class H2Backend implements Backend, NativeStorage {
    @Override
    public String name() {
        return "h2";
    }

    @Override
    public boolean accepts(String location) {
        return location.startsWith(H2Url.PREFIX);
    }

    @Override
    public boolean isDefault() {
        return true;
    }

    @Override
    public Optional<Path> file(String location) {
        return H2Url.file(location);
    }

    @Override
    public boolean usesLocalFiles(String url) {
        return !url.matches("jdbc:h2:(mem|tcp|ssl):.*");
    }

    @Override
    public Connector connector(Settings settings) {
        return H2Connector.of(settings);
    }

    @Override
    public Connector connector(Settings settings, Connection sample) throws SQLException {
        return H2Connector.borrowing(settings, sample);
    }

    @Override
    public SqlCatalog catalog(Connection connection) throws SQLException {
        return new H2Catalog(connection);
    }

    @Override
    public Optional<NativeStorage> storage() {
        return Optional.of(this);
    }

    @Override
    public StorageDialect tables(SqlSession session) {
        return new H2Storage(session);
    }

    @Override
    public SchemaGuard guard(CatalogTable table, Sessions sessions) {
        return sessions.connector().isEmbedded()
                ? new InProcessGuard(table, sessions)
                : new RowLockGuard(table, sessions);
    }

    @Override
    public Dialect dialect() {
        return H2Dialect.INSTANCE;
    }

    @Override
    public boolean hasTransactionalDdl() {
        return false;
    }

    @Override
    public String columnsQuery() {
        return "SELECT COLUMN_NAME FROM INFORMATION_SCHEMA.COLUMNS WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?";
    }

    @Override
    public String schemaQuery() {
        return "SELECT 1 FROM INFORMATION_SCHEMA.SCHEMATA WHERE SCHEMA_NAME = ?";
    }
}
