package dev.tufa.conformance;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Reads the runner's tables: a row a line, cells parted by {@code " :: "}, comments after a #. */
public final class Tables {
    private Tables() {}

    public static List<List<String>> read(String name) {
        try (InputStream stream = Tables.class.getResourceAsStream("/conformance/" + name)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> List.of(line.split("\\s+:: ")))
                    .toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
