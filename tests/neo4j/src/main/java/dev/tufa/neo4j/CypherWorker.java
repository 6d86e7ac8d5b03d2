package dev.tufa.neo4j;

import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.dbms.api.DatabaseManagementServiceBuilder;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Result;

/**
 * Runs Cypher for the process that started it, until its input ends. A request is a query, a list
 * of parameter maps, and whether answers are wanted. The reply is the answers to the last map, or
 * the nanoseconds that each took, or a message. Times are taken here, so the pipe is not in them.
 */
public final class CypherWorker {
    private static final long PAGE_CACHE_BYTES = 2L << 30;

    private CypherWorker() {}

    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        ObjectOutputStream replies = new ObjectOutputStream(new BufferedOutputStream(System.out));
        replies.flush();
        System.setOut(System.err);
        DatabaseManagementService service = new DatabaseManagementServiceBuilder(Path.of(arguments[0]))
                .setConfig(GraphDatabaseSettings.pagecache_memory, PAGE_CACHE_BYTES)
                .setConfig(GraphDatabaseSettings.udc_enabled, false)
                .build();
        try (ObjectInputStream requests = new ObjectInputStream(System.in)) {
            GraphDatabaseService database = service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
            while (true) {
                replies.writeObject(serve(database, requests));
                replies.reset();
                replies.flush();
            }
        } catch (EOFException end) {
            // The benchmark has no more to ask.
        } finally {
            service.shutdown();
        }
    }

    @SuppressWarnings("unchecked")
    private static Object serve(GraphDatabaseService database, ObjectInputStream requests)
            throws IOException, ClassNotFoundException {
        String query = (String) requests.readObject();
        List<Map<String, Object>> calls = (List<Map<String, Object>>) requests.readObject();
        boolean answersWanted = requests.readBoolean();
        long[] times = new long[calls.size()];
        List<List<Object>> answers = List.of();
        try {
            for (int call = 0; call < times.length; call++) {
                long start = System.nanoTime();
                answers = database.executeTransactionally(query, calls.get(call), CypherWorker::read);
                times[call] = System.nanoTime() - start;
            }
        } catch (RuntimeException failure) {
            return failure.toString();
        }
        return answersWanted ? answers : times;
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
