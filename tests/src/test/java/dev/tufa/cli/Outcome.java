package dev.tufa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.cli.io.Console;
import dev.tufa.testing.TestDatabase;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What one run of the command did. */
record Outcome(int status, String output, String errors) {
    static Outcome of(String... arguments) {
        return withInput("", arguments);
    }

    static Outcome withInput(String input, String... arguments) {
        return withInput(input.getBytes(StandardCharsets.UTF_8), arguments);
    }

    static Outcome withInput(byte[] input, String... arguments) {
        StringWriter output = new StringWriter();
        StringWriter errors = new StringWriter();
        InputStream bytes = new ByteArrayInputStream(input);
        int status = Main.run(Console.of(bytes, output, errors, Map.of()), arguments);
        return new Outcome(status, output.toString(), errors.toString());
    }

    /** Runs a subcommand on a database. */
    static Outcome on(TestDatabase database, String... arguments) {
        return of(Stream.concat(Arrays.stream(arguments), Stream.of("--db", database.url()))
                .toArray(String[]::new));
    }

    /** The answers to a query that must succeed, a line of JSON for each. */
    static List<String> answers(TestDatabase database, String query) {
        return on(database, "run", "--format", "jsonl", "-e", query).succeeded().lines();
    }

    Outcome succeeded() {
        assertThat(status).as(errors).isZero();
        return this;
    }

    Outcome failed(String... inErrors) {
        assertThat(status).as(errors).isEqualTo(1);
        assertThat(errors).contains(inErrors).doesNotContain("\tat ", "internal error");
        return this;
    }

    List<String> lines() {
        return output.lines().toList();
    }
}
