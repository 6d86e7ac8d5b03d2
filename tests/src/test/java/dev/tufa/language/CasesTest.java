package dev.tufa.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.tufa.api.Database;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Folders;
import dev.tufa.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each file of {@link Case}s on an empty database of each backend. {@code -Dcase=NAME} picks files. */
class CasesTest {
    static final Path FOLDER = Folders.projectRoot().resolve("tests/src/test/resources/cases");

    static List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.sorted().toList();
        }
    }

    static Stream<Arguments> runs() throws IOException {
        return files().stream()
                .map(file -> file.getFileName().toString())
                .filter(name -> name.contains(System.getProperty("case", "")))
                .flatMap(name -> Arrays.stream(Backend.values()).map(backend -> arguments(name, backend)));
    }

    @ParameterizedTest(name = "{0} on {1}")
    @MethodSource("runs")
    void answersAsTheFileSays(String name, Backend backend) throws IOException {
        List<Case> cases = Case.parse(Files.readString(FOLDER.resolve(name)));
        assertThat(cases).isNotEmpty();
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            List<String> faults =
                    cases.stream().flatMap(each -> each.run(database).stream()).toList();
            assertThat(faults)
                    .withFailMessage(() -> String.join("\n\n", faults))
                    .isEmpty();
        }
    }
}
