package dev.tufa.backend.duckdb;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.jdbc.backend.BridgeBackend;
import dev.tufa.jdbc.bridge.text.SqlFlavour;

/** The SQL bridge on DuckDB. */
public final class DuckDbBridgeBackend implements BridgeBackend {
    @Override
    public String name() {
        return "duckdb";
    }

    @Override
    public SqlFlavour flavour(Dialect dialect) {
        return new DuckDbFlavour(dialect);
    }
}
