package dev.tufa.backend.duckdb;

import dev.tufa.api.Settings;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.runtime.backend.Backend;
import dev.tufa.runtime.session.Connector;
import java.sql.Connection;
import java.sql.SQLException;

/** DuckDB: a file that it opens read-only, or Parquet and CSV files. Nothing here loads DuckDB's driver before a connection is made. */
public final class DuckDbBackend implements Backend {
    @Override
    public String name() {
        return "duckdb";
    }

    @Override
    public boolean accepts(String location) {
        return DuckDbLocation.isOne(location);
    }

    /** Even a database in memory reads files. */
    @Override
    public boolean usesLocalFiles(String url) {
        return true;
    }

    @Override
    public Connector connector(Settings settings) {
        try {
            Class.forName("org.duckdb.DuckDBDriver", false, DuckDbBackend.class.getClassLoader());
        } catch (ClassNotFoundException absent) {
            throw new TufaException(ErrorCode.CONNECTION_FAILED, "DuckDB's driver is not on the class path.", absent)
                    .withHint(
                            "Put the jar of org.duckdb:duckdb_jdbc:2.0.0.1, from Maven Central, on the class path, or in the archive's lib/duckdb/.");
        }
        return new DuckDbConnector(DuckDbLocation.of(settings));
    }

    @Override
    public Dialect dialect() {
        return DuckDbDialect.INSTANCE;
    }

    @Override
    public SqlCatalog catalog(Connection connection) throws SQLException {
        return new DuckDbCatalog(connection);
    }
}
