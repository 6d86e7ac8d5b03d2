package dev.tufa.conformance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;

/** TypeDB's reader lets a doc string share a line with its quotes, and Cucumber's does not. */
final class StrictGherkin {
    private static final String QUOTES = "\"\"\"";

    private StrictGherkin() {}

    /** Copies a feature file and its folder's name into a scratch folder, with such lines split. */
    static Path copy(Path feature, Path scratch) throws IOException {
        Path source = feature.toAbsolutePath().normalize();
        Path copy = scratch.resolve(String.valueOf(source.getParent().getFileName()))
                .resolve(source.getFileName());
        Files.createDirectories(copy.getParent());
        return Files.writeString(
                copy, Files.readString(source).lines().map(StrictGherkin::split).collect(Collectors.joining("\n")));
    }

    private static String split(String line) {
        String bare = line.strip();
        if (bare.equals(QUOTES) || bare.startsWith("#") || !(bare.startsWith(QUOTES) || bare.endsWith(QUOTES))) {
            return line;
        }
        return bare.replace(QUOTES, "\n" + QUOTES + "\n").strip();
    }
}
