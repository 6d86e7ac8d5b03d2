package dev.tufa.neo4j;

import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.configuration.connectors.ConnectorPortRegister;
import org.neo4j.configuration.connectors.ConnectorType;
import org.neo4j.configuration.helpers.SocketAddress;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.driver.Session;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.Value;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Result;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/**
 * Runs Cypher for the process that started it, until its input ends. A request is a query, a list
 * of parameter maps, the timeout of a call, whether to go over Bolt, and whether answers are
 * wanted. The reply is the answers to the last map, or the nanoseconds that each took, or the
 * timeout if a call outlasted it, or a message. Times are taken here, so the pipe is not in them.
 */
public final class CypherWorker {
    private static final long PAGE_CACHE_BYTES = 2L << 30;
    private static final String LOOPBACK = "127.0.0.1";

    private final GraphDatabaseService database;
    private final Session session;

    private CypherWorker(GraphDatabaseService database, Session session) {
        this.database = database;
        this.session = session;
    }

    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        ObjectOutputStream replies = new ObjectOutputStream(new BufferedOutputStream(System.out));
        replies.flush();
        System.setOut(System.err);
        DatabaseManagementService service = new DatabaseManagementServiceBuilder(Path.of(arguments[0]))
                .setConfig(GraphDatabaseSettings.pagecache_memory, PAGE_CACHE_BYTES)
                .setConfig(GraphDatabaseSettings.udc_enabled, false)
                .setConfig(BoltConnector.enabled, true)
                .setConfig(BoltConnector.listen_address, new SocketAddress(LOOPBACK, 0))
                .build();
        GraphDatabaseService database = service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
        try (ObjectInputStream requests = new ObjectInputStream(System.in);
                Driver driver = connect(database);
                Session session = driver.session()) {
            CypherWorker worker = new CypherWorker(database, session);
            while (true) {
                replies.writeObject(worker.serve(requests));
                replies.reset();
                replies.flush();
            }
        } catch (EOFException end) {
            // The benchmark has no more to ask.
        } finally {
            service.shutdown();
        }
    }

    /** The driver takes all answers in one round trip, as PostgreSQL's does. */
    private static Driver connect(GraphDatabaseService database) {
        int port = ((GraphDatabaseAPI) database)
                .getDependencyResolver()
                .resolveDependency(ConnectorPortRegister.class)
                .getLocalAddress(ConnectorType.BOLT)
                .getPort();
        Config config = Config.builder()
                .withFetchSize(-1)
                .withTelemetryDisabled(true)
                .withLogging(Logging.none())
                .build();
        return GraphDatabase.driver("bolt://" + LOOPBACK + ":" + port, config);
    }

    @SuppressWarnings("unchecked")
    private Object serve(ObjectInputStream requests) throws IOException, ClassNotFoundException {
        String query = (String) requests.readObject();
        List<Map<String, Object>> calls = (List<Map<String, Object>>) requests.readObject();
        Duration timeout = (Duration) requests.readObject();
        boolean overBolt = requests.readBoolean();
        boolean answersWanted = requests.readBoolean();
        long[] times = new long[calls.size()];
        List<List<Object>> answers = List.of();
        for (int call = 0; call < times.length; call++) {
            long start = System.nanoTime();
            try {
                answers = overBolt
                        ? runOverBolt(query, calls.get(call), timeout)
                        : database.executeTransactionally(query, calls.get(call), CypherWorker::read, timeout);
            } catch (RuntimeException failure) {
                return System.nanoTime() - start > timeout.toNanos() ? timeout : failure.toString();
            }
            times[call] = System.nanoTime() - start;
        }
        return answersWanted ? answers : times;
    }

    private List<List<Object>> runOverBolt(String query, Map<String, Object> parameters, Duration timeout) {
        TransactionConfig config =
                TransactionConfig.builder().withTimeout(timeout).build();
        return session.run(query, parameters, config)
                .list(row -> row.values().stream().map(Value::asObject).toList());
    }

    private static List<List<Object>> read(Result result) {
        List<String> columns = result.columns();
        List<List<Object>> rows = new ArrayList<>();
        result.accept(row -> {
            List<Object> cells = new ArrayList<>(columns.size());
            for (String column : columns) {
                cells.add(row.get(column));
            }
            return rows.add(cells);
        });
        return rows;
    }
}
