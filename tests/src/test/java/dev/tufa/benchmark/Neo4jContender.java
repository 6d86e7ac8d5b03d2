package dev.tufa.benchmark;

import dev.tufa.testing.Folders;
import dev.tufa.testing.JavaProcess;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs Cypher in the process of {@code tests/neo4j}, whose {@code CypherWorker} has the protocol. */
final class Neo4jContender implements Contender {
    private final Process process;
    private final ObjectOutputStream requests;
    private final ObjectInputStream replies;

    Neo4jContender(Path folder) throws IOException {
        Path built = Folders.projectRoot().resolve("tests/neo4j/target/quick");
        String classPath = built.resolve("classes") + File.pathSeparator + Files.readString(built.resolve("classpath"));
        process = new ProcessBuilder(
                        JavaProcess.command(),
                        "-Xms4g",
                        "-Xmx4g",
                        "-XX:+AlwaysPreTouch",
                        Benchmark.COLLECTOR,
                        "--add-opens=java.base/java.nio=ALL-UNNAMED",
                        "-cp",
                        classPath,
                        "dev.tufa.neo4j.CypherWorker",
                        folder.toAbsolutePath().toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        requests = new ObjectOutputStream(new BufferedOutputStream(process.getOutputStream()));
        requests.flush();
        replies = new ObjectInputStream(process.getInputStream());
    }

    @Override
    public Side side() {
        return Side.NEO4J;
    }

    @Override
    public Optional<Prepared> prepare(Workload workload) {
        return workload.text("cypher").map(this::prepare);
    }

    Prepared prepare(String cypher) {
        return new Prepared() {
            @Override
            @SuppressWarnings("unchecked")
            public List<List<Object>> answers(Call call) throws SQLException {
                return (List<List<Object>>) ask(cypher, List.of(call), true);
            }

            @Override
            public long[] time(List<Call> calls) throws SQLException {
                return (long[]) ask(cypher, calls, false);
            }

            @Override
            public long bulk(List<Call> rows) throws SQLException {
                return time(List.of(Call.empty().with("rows", values(rows))))[0];
            }
        };
    }

    @Override
    public void close() {
        try {
            requests.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        process.onExit().join();
    }

    private Object ask(String cypher, List<Call> calls, boolean answersWanted) throws SQLException {
        try {
            requests.writeObject(cypher);
            requests.writeObject(values(calls));
            requests.writeBoolean(answersWanted);
            requests.reset();
            requests.flush();
            Object reply = replies.readObject();
            if (reply instanceof String failure) {
                throw new SQLException(failure);
            }
            return reply;
        } catch (IOException | ClassNotFoundException failure) {
            throw new SQLException("The Neo4j process does not answer.", failure);
        }
    }

    private static List<Map<String, Object>> values(List<Call> calls) {
        return calls.stream().map(Call::values).toList();
    }
}
