package dev.tufa.trino;

import dev.tufa.api.Settings;
import dev.tufa.backend.trino.TrinoBackend;
import dev.tufa.runtime.session.Connector;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Product;
import dev.tufa.testing.TestDatabase;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** The cluster that {@code tests/run-trino} has started. Each database is a schema of its {@code memory} catalog. */
public final class Cluster implements Product {
    public static final String SERVER = "127.0.0.1:" + System.getProperty("tufa.trino.port");

    private static final Settings ADMINISTRATOR = Settings.at("trino://admin@" + SERVER);
    private static final Connector CONNECTOR = new TrinoBackend().connector(ADMINISTRATOR);

    /** The catalog has no constraints at all. */
    @Override
    public Tables create(List<String> statements) {
        return create(
                "memory",
                statements.stream()
                        .map(sql -> sql.startsWith("CREATE TABLE") ? sql.replace(" NOT NULL", "") : sql)
                        .toList());
    }

    /** A new schema of a catalog, in which the statements have run. */
    public static Tables create(String catalog, List<String> statements) {
        String schema = newName();
        execute("CREATE SCHEMA " + catalog + "." + schema);
        Tables tables =
                new Tables("trino://tufa@" + SERVER + "/" + catalog + "/" + schema, () -> drop(catalog + "." + schema));
        try (Connection connection = tables.connect();
                Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
        return tables;
    }

    /** Adds a catalog for a PostgreSQL database, and gives its name. The caller drops it. */
    static String addCatalog(TestDatabase postgres) {
        String catalog = newName();
        execute("CREATE CATALOG %s USING postgresql WITH (\"connection-url\" = '%s')"
                .formatted(catalog, postgres.jdbcUrl()));
        load(catalog);
        return catalog;
    }

    /** A database with the tables that some statements make in PostgreSQL, for those that Trino could not run. */
    public static Tables copiedFromPostgres(List<String> statements) {
        try (TestDatabase postgres = Backend.POSTGRES.create()) {
            postgres.execute(statements.toArray(String[]::new));
            String catalog = addCatalog(postgres);
            try {
                return create(
                        "memory",
                        column("SHOW TABLES FROM " + catalog + ".public").stream()
                                .map(table -> "CREATE TABLE %1$s AS TABLE %2$s.public.%1$s".formatted(table, catalog))
                                .toList());
            } finally {
                execute("DROP CATALOG " + catalog);
            }
        }
    }

    /** The catalog and the schema of a database, as SQL names them. */
    public static String schemaOf(Tables tables) {
        return tables.location().replaceFirst(".*/(\\w+)/(\\w+)$", "$1.$2");
    }

    public static String newName() {
        return "t" + UUID.randomUUID().toString().replace("-", "").substring(0, 12);
    }

    public static void drop(String schema) {
        column("SHOW TABLES FROM " + schema).forEach(table -> execute("DROP TABLE " + schema + ".\"" + table + "\""));
        execute("DROP SCHEMA " + schema);
    }

    @Override
    public boolean hasKeys() {
        return false;
    }

    public static void execute(String sql) {
        try (Connection connection = CONNECTOR.connect();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** The first column of a query, as text. */
    static List<String> column(String sql) {
        try (Connection connection = CONNECTOR.connect();
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            List<String> texts = new ArrayList<>();
            while (rows.next()) {
                texts.add(rows.getString(1));
            }
            return texts;
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** Waits for something that the cluster does in its own time. */
    public static void await(String what, BooleanSupplier condition) {
        Instant deadline = Instant.now().plusSeconds(180);
        while (!condition.getAsBoolean()) {
            if (Instant.now().isAfter(deadline)) {
                throw new AssertionError("Gave up waiting until " + what + ".");
            }
            LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
        }
    }

    /** Waits until both nodes can run queries. */
    public static void awaitReady() {
        awaitNodes(2);
        load("memory");
        load("hive");
    }

    /** A worker loads a catalog for the first task that needs it, and Trino 434 may fail that task meanwhile. */
    private static void load(String catalog) {
        await("the nodes have the catalog " + catalog, () -> {
            try {
                return !column("SELECT COUNT(*) FROM " + catalog + ".information_schema.schemata GROUP BY schema_name")
                        .isEmpty();
            } catch (IllegalStateException stillLoading) {
                return false;
            }
        });
    }

    static void awaitNodes(int count) {
        await(
                count + " nodes are active",
                () -> column("SELECT node_id FROM system.runtime.nodes WHERE state = 'active'")
                                .size()
                        == count);
    }
}
