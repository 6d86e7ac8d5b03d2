package dev.tufa.jdbc.metadata;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The name and version that the driver and the command report. The build takes the version from the root pom. */
public final class Product {
    public static final String NAME = "Tufa";
    public static final String VERSION = readVersion();
    public static final int MAJOR_VERSION = Integer.parseInt(VERSION.split("\\.")[0]);
    public static final int MINOR_VERSION = Integer.parseInt(VERSION.split("\\.")[1]);

    private Product() {}

    private static String readVersion() {
        try (InputStream text = Objects.requireNonNull(Product.class.getResourceAsStream("version.txt"))) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
