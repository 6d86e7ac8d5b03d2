package dev.tufa.benchmark;

import dev.tufa.testing.Folders;
import dev.tufa.testing.JavaProcess;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** The process of {@code tests/neo4j}, whose {@code CypherWorker} has the protocol. */
final class Neo4jProcess implements AutoCloseable {
    private final Process process;
    private final ObjectOutputStream requests;
    private final ObjectInputStream replies;

    /** What the worker is to send back. */
    enum Wanted {
        ANSWERS,
        TIMES
    }

    Neo4jProcess(Path folder) throws IOException {
        Path built = Folders.projectRoot().resolve("tests/neo4j/target/quick");
        String classPath = built.resolve("classes") + File.pathSeparator + Files.readString(built.resolve("classpath"));
        process = new ProcessBuilder(
                        JavaProcess.command(),
                        "-Xms4g",
                        "-Xmx4g",
                        "-XX:+AlwaysPreTouch",
                        "-XX:+UseParallelGC",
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

    Object ask(Way way, String cypher, List<Map<String, Object>> calls, Duration timeout, Wanted wanted)
            throws SQLException {
        try {
            requests.writeObject(cypher);
            requests.writeObject(calls);
            requests.writeObject(timeout);
            requests.writeBoolean(way == Way.BOLT);
            requests.writeBoolean(wanted == Wanted.ANSWERS);
            requests.reset();
            requests.flush();
            Object reply = replies.readObject();
            if (reply instanceof Duration) {
                throw new SQLTimeoutException();
            }
            if (reply instanceof String failure) {
                throw new SQLException(failure);
            }
            return reply;
        } catch (IOException | ClassNotFoundException failure) {
            throw new SQLException("The Neo4j process does not answer.", failure);
        }
    }

    @Override
    public void close() throws IOException {
        requests.close();
        process.onExit().join();
    }
}
