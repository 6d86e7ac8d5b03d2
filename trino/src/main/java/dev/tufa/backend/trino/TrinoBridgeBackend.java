package dev.tufa.backend.trino;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.jdbc.backend.BridgeBackend;
import dev.tufa.jdbc.bridge.text.SqlFlavour;

/** The SQL bridge's service for Trino. */
public final class TrinoBridgeBackend implements BridgeBackend {
    @Override
    public String name() {
        return TrinoBackend.NAME;
    }

    @Override
    public SqlFlavour flavour(Dialect dialect) {
        return new TrinoFlavour(dialect);
    }
}
