package dev.tufa.conformance;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * One run of a scenario, or of one example of an outline.
 *
 * @param name the name with the example's values filled in
 * @param line the line of the scenario or of the example
 */
record ScenarioRun(URI file, String name, int line) {
    /** The feature file's name, after that of its folder. */
    String feature() {
        Path path = Path.of(file);
        return path.getParent().getFileName() + "/" + path.getFileName();
    }

    /** The name as it is written, which all the examples of an outline share.  */
    String title() {
        try (Stream<String> lines = Files.lines(Path.of(file))) {
            return lines.limit(line)
                    .map(String::strip)
                    .filter(text -> text.startsWith("Scenario"))
                    .reduce((earlier, later) -> later)
                    .map(heading -> heading.substring(heading.indexOf(':') + 1).strip())
                    .orElse(name);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
