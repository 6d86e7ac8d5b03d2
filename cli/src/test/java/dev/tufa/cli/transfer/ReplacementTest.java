package dev.tufa.cli.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplacementTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theFirstFileIsRestoredIfTheSecondCannotBeReplaced(boolean existed, @TempDir Path folder) throws IOException {
        Path schema = folder.resolve("schema");
        if (existed) {
            Files.writeString(schema, "old");
        }
        try (Replacement first = new Replacement(schema);
                Replacement second = new Replacement(folder.resolve("data"))) {
            Files.createDirectories(folder.resolve("data/in the way"));

            assertThatThrownBy(() -> first.installWith(second)).hasMessageContaining("data");
        }
        if (existed) {
            assertThat(schema).hasContent("old");
        } else {
            assertThat(schema).doesNotExist();
        }
    }
}
