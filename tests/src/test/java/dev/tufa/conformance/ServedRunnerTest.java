package dev.tufa.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.client.Protocol;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The steps for drivers are shown variants that TypeDB's scenarios here lack, and scenarios that must fail. */
class ServedRunnerTest {
    private static final List<Path> FEATURES =
            List.of(Folders.projectRoot().resolve("tests/src/test/resources/conformance/served.feature"));

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void trueScenariosPass(Protocol protocol) throws IOException {
        assertThat(run(protocol, "^true").toString()).isEqualTo("4 passed, 0 failed, 0 skipped");
    }

    @Test
    void falseScenariosFail() throws IOException {
        Report report = run(Protocol.GRPC, "^false");

        assertThat(report.totals()).isEqualTo("0 passed, 45 failed, 0 skipped");
        assertThat(report.toString()).doesNotContain("undefined", "Exception");
    }

    @Test
    void literalIidsAreADeclaredDifference() throws IOException {
        assertThat(run(Protocol.HTTP, "^different").totals()).isEqualTo("0 passed, 0 failed, 1 skipped");
    }

    private static Report run(Protocol protocol, String names) throws IOException {
        return Conformance.run(FEATURES, new Target(Backend.H2, protocol), names);
    }
}
