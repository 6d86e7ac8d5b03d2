package dev.tufa.testing;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The folder {@code shared} beside the project, which holds scenarios and datasets of others. */
public final class Shared {
    private Shared() {}

    /** A path in the folder. Without the folder the test is skipped, or fails if {@code CI=true}. */
    public static Path path(String relative) {
        Path folder = Folders.projectRoot().resolveSibling("shared");
        if (Files.isDirectory(folder)) {
            return folder.resolve(relative);
        }
        String message = "This test reads " + relative + " in " + folder + ", which does not exist.";
        if (Boolean.parseBoolean(System.getenv("CI"))) {
            throw new AssertionError(message);
        }
        return abort(message);
    }

    /** The text of a file in the folder; see {@link #path}. */
    public static String read(String relative) {
        try {
            return Files.readString(path(relative));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
