package dev.tufa.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Compares output with files under a module's {@code src/test/resources/golden}. */
public final class Golden {
    private static final String REWRITE = "tufa.golden.rewrite";

    private Golden() {}

    /** Where a golden file of the {@code tests} module lives in the source tree. */
    public static Path path(String name) {
        return path("tests", name);
    }

    /** Where a golden file of a module lives in the source tree. */
    public static Path path(String module, String name) {
        return Folders.projectRoot()
                .resolve(module)
                .resolve("src/test/resources/golden")
                .resolve(name);
    }

    /** Checks a golden file of the {@code tests} module. */
    public static void check(String name, String actual) {
        check("tests", name, actual);
    }

    /** Asserts that the module's file holds this text, or writes it with {@code -Dtufa.golden.rewrite=true}. */
    public static void check(String module, String name, String actual) {
        Path file = path(module, name);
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
