package dev.tufa.backend.duckdb;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.runtime.backend.Failures;
import dev.tufa.runtime.spi.ParquetWriter;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDriver;
import org.jspecify.annotations.Nullable;

/** A DuckDB in memory of its own, which spills to a folder. */
final class DuckDbParquetWriter implements ParquetWriter {
    static final String MEMORY_LIMIT = "1GB";

    /** Each thread needs memory of its own, whatever the limit. */
    static final int MOST_THREADS = 4;

    private final DuckDBConnection connection;
    private volatile @Nullable Statement running;

    DuckDbParquetWriter(Path scratch) {
        Properties options = new Properties();
        options.setProperty("autoinstall_known_extensions", "false");
        options.setProperty("temp_directory", scratch.toAbsolutePath().toString());
        options.setProperty("memory_limit", MEMORY_LIMIT);
        options.setProperty(
                "threads",
                Integer.toString(Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors())));
        try {
            connection = new DuckDBDriver().connect("jdbc:duckdb:", options).unwrap(DuckDBConnection.class);
        } catch (SQLException failure) {
            throw translate(failure);
        }
    }

    @Override
    public Rows create(String table, List<Field> fields) {
        execute(fields.stream()
                .map(Field::sql)
                .collect(Collectors.joining(", ", "CREATE TABLE " + Identifiers.quote(table) + " (", ")")));
        try {
            return new Appended(connection.createAppender(table), fields);
        } catch (SQLException failure) {
            throw translate(failure);
        }
    }

    private record Appended(DuckDBAppender appender, List<Field> fields) implements Rows {
        @Override
        public void add(Object... cells) {
            try {
                appender.beginRow();
                for (int index = 0; index < cells.length; index++) {
                    append(fields.get(index).content(), cells[index]);
                }
                appender.endRow();
            } catch (SQLException failure) {
                throw translate(failure);
            }
        }

        private DuckDBAppender append(Content content, Object cell) throws SQLException {
            return switch (content) {
                case BOOLEAN -> appender.append((Boolean) cell);
                case INTEGER -> appender.append((Long) cell);
                case DOUBLE -> appender.append((Double) cell);
                case DECIMAL, WIDE_INTEGER -> appender.append((BigDecimal) cell);
                case TEXT -> appender.append((String) cell);
                case DATE -> appender.append((LocalDate) cell);
                case TIMESTAMP -> appender.append((LocalDateTime) cell);
            };
        }

        @Override
        public void close() {
            // Closing alone would drop the last rows silently if they could not be stored.
            try (appender) {
                appender.flush();
            } catch (SQLException failure) {
                throw translate(failure);
            }
        }
    }

    @Override
    public void execute(String sql) {
        run(sql);
    }

    @Override
    public boolean hasRows(String select) {
        return run(select + " FETCH FIRST 1 ROWS ONLY");
    }

    @Override
    public void write(String select, Path file) {
        run("COPY (" + select + ") TO '" + file.toAbsolutePath().toString().replace("'", "''")
                + "' (FORMAT parquet, COMPRESSION zstd)");
    }

    /** Runs a statement, and says whether it gave a row. */
    private boolean run(String sql) {
        try (Statement statement = connection.createStatement()) {
            running = statement;
            if (!statement.execute(sql)) {
                return false;
            }
            try (ResultSet rows = statement.getResultSet()) {
                return rows.next();
            }
        } catch (SQLException failure) {
            throw translate(failure);
        } finally {
            running = null;
        }
    }

    @Override
    public void interrupt() {
        Statement statement = running;
        try {
            if (statement != null) {
                statement.cancel();
            }
        } catch (SQLException finishedMeanwhile) {
            // There is nothing left to stop.
        }
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException failure) {
            throw translate(failure);
        }
    }

    private static TufaException translate(SQLException failure) {
        return String.valueOf(failure.getMessage()).startsWith("INTERRUPT")
                ? Failures.cancelled(failure)
                : new TufaException(ErrorCode.FILE_FAILED, "DuckDB cannot write the Parquet files.", failure)
                        .withHint(SqlCatalog.reason(failure));
    }
}
