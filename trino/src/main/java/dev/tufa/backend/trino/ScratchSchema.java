package dev.tufa.backend.trino;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.runtime.session.Connector;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;

/**
 * The schema in which the user lets Tufa keep rows for the length of one statement. Tables are made and dropped on a connection of
 * their own, which cancelling the query does not touch. Their names hold the time at which they expire, so that those of a killed process can be found.
 */
final class ScratchSchema {

    private static final Pattern NAME = Pattern.compile("tufa_scratch_(\\d{1,12})_[0-9a-f]{32}");
    private static final Duration SWEEP_INTERVAL = Duration.ofHours(1);

    /** Nothing else could stop a statement that waits in the cluster's queue. */
    private static final int MOST_SECONDS = 60;

    private final TrinoAddress address;
    private final Connector.Attempt<Connection> connections;
    private final String schema;

    /** The tables that could not be dropped when their statement ended. */
    private final Set<String> stranded = ConcurrentHashMap.newKeySet();

    private volatile Instant swept = Instant.EPOCH;

    ScratchSchema(TrinoAddress address, Connector.Attempt<Connection> connections) {
        this.address = address;
        this.connections = connections;
        this.schema = address.scratchSchema().stream().map(Identifiers::quote).collect(Collectors.joining("."));
    }

    String newName() {
        return qualified(
                "tufa_scratch_" + Instant.now().plus(address.scratchLifetime()).getEpochSecond() + "_"
                        + UUID.randomUUID().toString().replace("-", ""));
    }

    private String qualified(String table) {
        return schema + "." + Identifiers.quote(table);
    }

    void create(String table, List<String> types) {
        if (swept.plus(SWEEP_INTERVAL).isBefore(Instant.now())) {
            sweep();
        }
        List.copyOf(stranded).forEach(this::drop);
        String columns = IntStream.range(0, types.size())
                .mapToObj(index -> "c" + index + " " + types.get(index))
                .collect(Collectors.joining(", "));
        try {
            execute("CREATE TABLE " + table + " (" + columns + ")");
        } catch (SQLException failure) {
            if (!TrinoErrors.isRefusal(failure)) {
                throw TrinoErrors.translate(failure, address);
            }
            throw new TufaException(
                            ErrorCode.PERMISSION_DENIED,
                            "Tufa cannot create a table in the scratchSchema " + schema + ": "
                                    + SqlCatalog.reason(failure) + ".",
                            failure)
                    .withHint("The schema must exist, in a catalog where this user may create, fill and drop tables.");
        }
    }

    /** A failure must not hide the query's own outcome, so the table is tried again later. */
    void drop(String table) {
        // An interrupted thread could send nothing.
        boolean interrupted = Thread.interrupted();
        try {
            execute("DROP TABLE IF EXISTS " + table);
            stranded.remove(table);
        } catch (SQLException failure) {
            stranded.add(table);
            LoggerFactory.getLogger(ScratchSchema.class).warn("The scratch table {} could not be dropped yet", table);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Drops the tables that have outlived the {@code scratchLifetime} of their maker. */
    void sweep() {
        swept = Instant.now();

        try (Connection connection = connections.run();
                Statement statement = timed(connection);
                ResultSet tables = statement.executeQuery("SHOW TABLES FROM " + schema)) {
            while (tables.next()) {
                Matcher name = NAME.matcher(tables.getString(1));
                if (name.matches() && Long.parseLong(name.group(1)) < swept.getEpochSecond()) {
                    drop(qualified(name.group()));
                }
            }
        } catch (SQLException failure) {
            LoggerFactory.getLogger(ScratchSchema.class)
                    .warn("The scratchSchema {} cannot be listed: {}", schema, SqlCatalog.reason(failure));
        }
    }

    private void execute(String sql) throws SQLException {
        try (Connection connection = connections.run();
                Statement statement = timed(connection)) {
            statement.execute(sql);
        }
    }

    private static Statement timed(Connection connection) throws SQLException {
        Statement statement = connection.createStatement();
        statement.setQueryTimeout(MOST_SECONDS);
        return statement;
    }
}
