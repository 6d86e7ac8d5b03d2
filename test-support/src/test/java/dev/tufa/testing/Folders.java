package dev.tufa.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Finds the project's root, and makes and removes scratch folders. */
public final class Folders {
    private Folders() {}

    /** The folder that holds the parent pom, found from {@code tufa.root} or the working directory. */
    public static Path projectRoot() {
        Path start = Path.of(System.getProperty("tufa.root", "")).toAbsolutePath();
        for (Path folder = start; folder != null; folder = folder.getParent()) {
            if (Files.exists(folder.resolve("tests/pom.xml"))) {
                return folder;
            }
        }
        throw new IllegalStateException(start + " is not inside the project.");
    }

    public static Path createTemporary() {
        try {
            return Files.createTempDirectory("tufa-test");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Removes a folder and all that it holds, if it exists. */
    public static void delete(Path folder) {
        if (!Files.exists(folder)) {
            return;
        }
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
