package dev.tufa.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tufa.testing.Folders;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs Cypher on LadybugDB, in the process of {@code tests/ladybug/worker.py}, which has the protocol. */
final class LadybugContender implements Contender {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Path PYTHON = Folders.projectRoot().resolve("tests/target/ladybug/bin/python");
    private static final Path WORKER = Folders.projectRoot().resolve("tests/ladybug/worker.py");

    private final Path folder;
    private Process process;

    private record Request(String query, List<Map<String, Parameter>> calls, long timeout, boolean answers) {}

    private record Parameter(Object value, boolean date) {
        static Parameter of(Object value) {
            return value instanceof LocalDate day ? new Parameter(day.toString(), true) : new Parameter(value, false);
        }
    }

    private record Reply(
            List<Long> times,
            List<List<Object>> rows,
            boolean late,
            @Nullable String failure) {}

    LadybugContender(Path folder) throws IOException {
        this.folder = folder;
        this.process = start(folder);
    }

    @Override
    public Side side() {
        return new Side(Way.LADYBUG, null);
    }

    @Override
    public Optional<Prepared> prepare(Query query, Duration timeout) {
        return query.text("ladybug").or(() -> query.text("cypher")).map(cypher -> new Prepared() {
            @Override
            public List<List<Object>> answers(Call call) throws SQLException {
                return ask(cypher, List.of(call), timeout, true).rows();
            }

            @Override
            public long[] time(List<Call> calls) throws SQLException {
                return ask(cypher, calls, timeout, false).times().stream()
                        .mapToLong(Long::longValue)
                        .toArray();
            }
        });
    }

    /** Runs statements, each of which ends a line with a semicolon. */
    void execute(String script) throws SQLException {
        for (String statement : script.split(";\n", -1)) {
            ask(statement, List.of(Call.empty()), Suite.WRITE_TIMEOUT, false);
        }
    }

    @Override
    public void close() throws SQLException {
        try {
            process.outputWriter(StandardCharsets.UTF_8).close();
        } catch (IOException failure) {
            throw new SQLException("The LadybugDB process could not be ended.", failure);
        }
        process.onExit().join();
    }

    private static Process start(Path folder) throws IOException {
        return new ProcessBuilder(
                        PYTHON.toString(),
                        WORKER.toString(),
                        folder.resolve("graph").toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    private Reply ask(String cypher, List<Call> calls, Duration timeout, boolean answers) throws SQLException {
        Request request = new Request(
                cypher, calls.stream().map(LadybugContender::parameters).toList(), timeout.toMillis(), answers);
        try {
            BufferedWriter requests = process.outputWriter(StandardCharsets.UTF_8);
            requests.write(JSON.writeValueAsString(request) + "\n");
            requests.flush();
            String line = process.inputReader(StandardCharsets.UTF_8).readLine();
            if (line == null) {
                // A query that brings the engine down must not fail those after it.
                int status = process.onExit().join().exitValue();
                process = start(folder);
                throw new SQLException("The LadybugDB process ended with status " + status + ".");
            }
            Reply reply = JSON.readValue(line, Reply.class);
            if (reply.late()) {
                throw new SQLTimeoutException();
            }
            if (reply.failure() != null) {
                throw new SQLException(reply.failure());
            }
            return reply;
        } catch (IOException failure) {
            throw new SQLException("The LadybugDB process does not answer.", failure);
        }
    }

    private static Map<String, Parameter> parameters(Call call) {
        return call.values().entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> Parameter.of(entry.getValue())));
    }
}
