package dev.tufa.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The files under {@code tests/src/test/resources}, by their paths from there. */
public final class Resources {
    private Resources() {}

    public static InputStream open(String path) {
        return Objects.requireNonNull(Resources.class.getResourceAsStream("/" + path), path);
    }

    public static String text(String path) {
        try (InputStream stream = open(path)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
