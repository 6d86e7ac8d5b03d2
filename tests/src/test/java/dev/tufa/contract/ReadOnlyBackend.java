package dev.tufa.contract;

import dev.tufa.api.Settings;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.runtime.backend.Backend;
import dev.tufa.runtime.session.Connector;
import java.sql.Connection;
import java.sql.SQLException;

/** The least that a backend implements. It borrows PostgreSQL's parts, and leaves out the storage. */
public final class ReadOnlyBackend implements Backend {
    static final String SCHEME = "readonly:";

    @Override
    public String name() {
        return "readonly";
    }

    @Override
    public boolean accepts(String location) {
        return location.startsWith(SCHEME);
    }

    @Override
    public Connector connector(Settings settings) {
        return postgres()
                .connector(Settings.at(settings.location().orElseThrow().substring(SCHEME.length())));
    }

    @Override
    public Dialect dialect() {
        return postgres().dialect();
    }

    @Override
    public SqlCatalog catalog(Connection connection) throws SQLException {
        return postgres().catalog(connection);
    }

    private static Backend postgres() {
        return Backend.at("postgresql:");
    }
}
