package dev.tufa.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Compares output with files under {@code tests/src/test/resources/golden}. */
public final class Golden {
    private static final String REWRITE = "tufa.golden.rewrite";

    private Golden() {}

    /** Where a golden file lives in the source tree. */
    public static Path path(String name) {
        return Folders.projectRoot().resolve("tests/src/test/resources/golden").resolve(name);
    }

    /** Asserts that the file holds this text, or writes it with {@code -Dtufa.golden.rewrite=true}. */
    public static void check(String name, String actual) {
        Path file = path(name);
        String text = actual.endsWith("\n") ? actual : actual + "\n";
        try {
            if (Boolean.getBoolean(REWRITE)) {
                Files.createDirectories(file.getParent());
                Files.writeString(file, text);
            }
            String advice = "golden file " + name + " (-D" + REWRITE + "=true writes it)";
            assertThat(file).as(advice).exists();
            assertThat(text).as(advice).isEqualToNormalizingNewlines(Files.readString(file));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
