package dev.tufa.conformance;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One run of a scenario, or of one example of an outline.
 *
 * @param name the name with the example's values filled in
 * @param line the line of the scenario or of the example
 */
public record ScenarioRun(URI file, String name, int line) {
    /** The feature file's name, after that of its folder. */
    public String feature() {
        Path path = Path.of(file);
        return path.getParent().getFileName() + "/" + path.getFileName();
    }

    /** The name as it is written, which all the examples of an outline share.  */
    String title() {
        try (Stream<String> lines = Files.lines(Path.of(file))) {
            return lines.limit(line)
                    .map(String::strip)
                    .filter(ScenarioRun::isHeading)
                    .reduce((earlier, later) -> later)
                    .map(heading -> heading.substring(heading.indexOf(':') + 1).strip())
                    .orElse(name);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The scenario's text, from its heading to the next one. */
    public String text() {
        try {
            List<String> lines = Files.readAllLines(Path.of(file));
            int start = line - 1;
            while (!isHeading(lines.get(start))) {
                start--;
            }
            return lines.stream()
                    .skip(start + 1L)
                    .takeWhile(text -> !isHeading(text))
                    .collect(Collectors.joining("\n"));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static boolean isHeading(String text) {
        return text.strip().matches("(Scenario|Example:).*");
    }
}
