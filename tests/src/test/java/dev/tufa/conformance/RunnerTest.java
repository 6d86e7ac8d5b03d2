package dev.tufa.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.error.ErrorCode;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A runner that passes everything proves nothing, so it is shown scenarios that must fail. */
class RunnerTest {
    private static final List<Path> FEATURES =
            List.of(Folders.projectRoot().resolve("tests/src/test/resources/conformance/runner.feature"));

    @Test
    void trueScenariosPass() throws IOException {
        Report report = Conformance.run(FEATURES, Target.embedded(Backend.H2), "^true");

        assertThat(report.toString()).isEqualTo("2 passed, 0 failed, 0 skipped");
    }

    @Test
    void falseScenariosFail() throws IOException {
        Report report = Conformance.run(FEATURES, Target.embedded(Backend.H2), "^false");

        assertThat(report.totals()).isEqualTo("0 passed, 16 failed, 0 skipped");
    }

    @Test
    void expressionsInWriteStagesAreADeclaredDifference() throws IOException {
        Report report = Conformance.run(FEATURES, Target.embedded(Backend.H2), "^different");

        assertThat(report.totals()).isEqualTo("0 passed, 0 failed, 6 skipped");
    }

    @Test
    void theTableOfMessagesNamesOnlyRealCodes() {
        List<String> labels =
                Arrays.stream(ErrorCode.values()).map(ErrorCode::label).toList();

        assertThat(Messages.KINDS).flatMap(Messages.Kind::codes).isNotEmpty().isSubsetOf(labels);
    }
}
