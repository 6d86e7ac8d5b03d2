package dev.tufa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With {@code --format json}, a command that fails before its own query still prints one error line. */
class JsonErrorsTest {
    @ParameterizedTest
    @ValueSource(strings = {"run|-e|match let $n = 1;", "why|-e|match let $n = 1;", "sql|-e|SELECT 1", "shell"})
    void aFailureBeforeTheQueryHasALine(String command, @TempDir Path folder) throws IOException {
        Path broken = Files.writeString(folder.resolve("broken.tql"), "match $x isa nothing;");
        for (String cause : new String[] {"--db=postgresql://[", broken.toString()}) {
            Outcome json = run(command, cause, "--format=json");
            assertThat(json.status()).as(cause).isEqualTo(TufaCommand.FAILED);
            assertThat(json.lines()).as(cause).singleElement().asString().startsWith("{\"error\":");
            assertThat(run(command, cause).output()).isEmpty();
        }
    }

    private static Outcome run(String command, String... options) {
        return Outcome.of(Stream.concat(Stream.of(command.split("\\|")), Stream.of(options))
                .toArray(String[]::new));
    }
}
