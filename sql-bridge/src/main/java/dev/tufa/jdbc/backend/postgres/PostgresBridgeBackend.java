package dev.tufa.jdbc.backend.postgres;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.jdbc.backend.BridgeBackend;
import dev.tufa.jdbc.backend.PublishTarget;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.runtime.spi.SqlSession;

/** The SQL bridge's service for PostgreSQL. */
public final class PostgresBridgeBackend implements BridgeBackend {
    @Override
    public String name() {
        return "postgresql";
    }

    @Override
    public SqlFlavour flavour(Dialect dialect) {
        return new PostgresFlavour(dialect);
    }

    @Override
    public PublishTarget target(SqlSession session, SqlFlavour flavour, String sqlSchema) {
        return new PostgresTarget(session, flavour, sqlSchema);
    }
}
