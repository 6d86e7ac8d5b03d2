package dev.tufa.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The benchmark's schemas and queries, which are files under {@code resources/benchmark}. */
final class Resources {
    private Resources() {}

    static String text(String name) {
        try (InputStream stream = Resources.class.getResourceAsStream("/benchmark/" + name)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The statements of a script, each of which ends a line with a semicolon. */
    static List<String> statements(String name) {
        return List.of(text(name).split(";\n"));
    }
}
