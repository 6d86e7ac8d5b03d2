package dev.tufa.backend.duckdb;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.TableSize;
import dev.tufa.runtime.session.Connector;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An embedded DuckDB. All connections of one connector share one instance of the engine. */
final class DuckDbConnector implements Connector {
    /** Holds this process's spilled rows, where no other user can read them. */
    private static @Nullable Path spillFolder;

    private final DuckDbLocation location;
    private final DuckDbSizes sizes = new DuckDbSizes();
    private final String memory = ":memory:" + UUID.randomUUID();

    DuckDbConnector(DuckDbLocation location) {
        this.location = location;
    }

    @Override
    public String describe() {
        return location.toString();
    }

    @Override
    public Connection connect() throws SQLException {
        Path path = location.path();
        if (path != null && !Files.exists(path)) {
            throw new TufaException(
                            ErrorCode.CONNECTION_FAILED, "There is no DuckDB file or folder at " + location + ".")
                    .withHint(
                            "Tufa only reads from DuckDB, and creates nothing. For files that a mapping names, write just duckdb:");
        }
        boolean isFile = path != null && !Files.isDirectory(path);
        if (path != null && isFile && DataFiles.formatOf(path.toString()).isPresent()) {
            throw new TufaException(ErrorCode.INVALID_LOCATION, location + " is a data file, not a DuckDB database.")
                    .withHint("Give its folder, or just duckdb: and name the file in @table.");
        }
        String database = path != null && isFile ? realPath(path) : memory;
        Properties options = new Properties();
        options.setProperty("autoinstall_known_extensions", "false");
        // By default DuckDB spills beside the database, where a reader may have no right to write.
        options.setProperty(
                "temp_directory",
                spillFolder()
                        .resolve(UUID.nameUUIDFromBytes(database.getBytes(StandardCharsets.UTF_8))
                                .toString())
                        .toString());
        if (!isFile && location.bases().size() > 1) {
            options.setProperty("file_search_path", location.bases().get(0).toString());
        }
        location.options().forEach((name, value) -> options.setProperty(name.toLowerCase(Locale.ROOT), value));
        options.keySet().removeIf(name -> name.toString().matches("access_mode|duckdb[.]read_only|jdbc_.*"));
        try {
            return ReadConnection.open(database, isFile, options, location);
        } catch (SQLException failure) {
            throw DuckDbErrors.notOpened(failure, location);
        } catch (LinkageError unloadable) {
            throw new TufaException(
                            ErrorCode.CONNECTION_FAILED,
                            "DuckDB's native library cannot be loaded on this machine.",
                            unloadable)
                    .withHint("It is unpacked into java.io.tmpdir, which needs 100 MB and must allow programs to run.");
        }
    }

    @Override
    public TufaException translate(SQLException failure) {
        return DuckDbErrors.translate(failure, location);
    }

    @Override
    public Map<Table.Named, TableSize> measure(Connection connection, Set<Table.Named> tables) throws SQLException {
        return sizes.read(connection, tables);
    }

    @Override
    public boolean isEmbedded() {
        return true;
    }

    @Override
    public void abandon(Connection connection) throws SQLException {
        connection.unwrap(ReadConnection.class).interrupt();
    }

    @Override
    public void interrupt(Connection connection, Statement statement) throws SQLException {
        statement.cancel();
        connection.unwrap(ReadConnection.class).interruptExecuting();
    }

    @Override
    public boolean honoursFetchSize() {
        return false;
    }

    @Override
    public boolean keepsUnfinishedQueries() {
        return true;
    }

    private static synchronized Path spillFolder() {
        if (spillFolder == null) {
            try {
                spillFolder = Files.createTempDirectory("tufa-duckdb-");
            } catch (IOException failure) {
                throw new TufaException(
                        ErrorCode.CONNECTION_FAILED,
                        "DuckDB needs a folder in java.io.tmpdir, and none could be made.",
                        failure);
            }
            spillFolder.toFile().deleteOnExit();
        }
        return spillFolder;
    }

    /** Every spelling of a path must lead to the same settings, or DuckDB refuses to share the file. */
    private static String realPath(Path file) {
        try {
            return file.toRealPath().toString();
        } catch (IOException unreadable) {
            throw new TufaException(ErrorCode.CONNECTION_FAILED, "'" + file + "' cannot be read.", unreadable);
        }
    }
}
