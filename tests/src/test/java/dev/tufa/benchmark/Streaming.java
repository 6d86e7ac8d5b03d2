package dev.tufa.benchmark;

import dev.tufa.testing.JavaProcess;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** Reads 10,000,000 answers from PostgreSQL in a JVM whose heap could not hold them. */
public final class Streaming {
    static final String NAME = "streaming";

    private static final long ANSWERS = 10_000_000;
    private static final String URL_VARIABLE = "TUFA_BENCHMARK_URL";
    private static final String QUERY = """
            match $p isa person, has username $username; $c isa content, has serial $serial;
            select $username, $serial;
            limit %d;
            """.formatted(ANSWERS);

    private Streaming() {}

    static void measure(String url, Sheet sheet) throws IOException, InterruptedException {
        Side side = new Side(Way.TUFA, Engine.POSTGRES);
        ProcessBuilder builder = JavaProcess.of(List.of("-Xmx256m"), Streaming.class, List.of());
        builder.environment().put(URL_VARIABLE, url);
        long start = System.nanoTime();
        if (builder.inheritIO().start().waitFor() == 0) {
            sheet.add(NAME, side, Timing.of(List.of(System.nanoTime() - start)));
        } else {
            sheet.fail(NAME, side, "The process failed.");
        }
    }

    public static void main(String[] arguments) throws SQLException {
        try (Connection connection = DriverManager.getConnection(System.getenv(URL_VARIABLE));
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(QUERY)) {
            long count = 0;
            while (rows.next() && rows.getString(1) != null && rows.getLong(2) >= 0) {
                count++;
            }
            if (count != ANSWERS) {
                throw new IllegalStateException("There were " + count + " answers.");
            }
        }
    }
}
