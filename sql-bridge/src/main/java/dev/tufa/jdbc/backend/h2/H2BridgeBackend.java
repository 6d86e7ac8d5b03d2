package dev.tufa.jdbc.backend.h2;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.jdbc.backend.BridgeBackend;
import dev.tufa.jdbc.backend.PublishTarget;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.runtime.spi.SqlSession;

/** The SQL bridge's service for H2. */
public final class H2BridgeBackend implements BridgeBackend {
    @Override
    public String name() {
        return "h2";
    }

    @Override
    public SqlFlavour flavour(Dialect dialect) {
        return new H2Flavour(dialect);
    }

    @Override
    public PublishTarget target(SqlSession session, SqlFlavour flavour, String sqlSchema) {
        return new H2Target(session, flavour, sqlSchema);
    }
}
