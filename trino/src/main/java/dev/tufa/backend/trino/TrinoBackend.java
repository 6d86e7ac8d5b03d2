package dev.tufa.backend.trino;

import dev.tufa.api.Settings;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.runtime.backend.Backend;
import dev.tufa.runtime.session.Connector;
import java.sql.Connection;

/** A Trino cluster, which Tufa only reads. Nothing here loads Trino's driver before a connection is made. */
public final class TrinoBackend implements Backend {
    static final String NAME = "trino";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean accepts(String location) {
        return location.startsWith("trino:") || location.startsWith("jdbc:trino:");
    }

    @Override
    public boolean hasUriSyntax() {
        return true;
    }

    @Override
    public Connector connector(Settings settings) {
        return new TrinoConnector(TrinoAddress.parse(settings, System.getenv()));
    }

    @Override
    public Dialect dialect() {
        return TrinoDialect.INSTANCE;
    }

    @Override
    public SqlCatalog catalog(Connection connection) {
        return new TrinoCatalog(connection);
    }
}
