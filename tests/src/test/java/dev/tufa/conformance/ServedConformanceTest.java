package dev.tufa.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.client.Protocol;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Shared;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** TypeDB's scenarios for drivers. The protocols share one service, so each is run on one backend. */
class ServedConformanceTest {
    @ParameterizedTest
    @CsvSource({"HTTP, H2, 229, 15", "GRPC, POSTGRES, 208, 36"})
    void everyScenarioPassesOrIsADeclaredDifference(Protocol protocol, Backend backend, int passed, int leftOut)
            throws IOException {
        Report report = Conformance.run(
                Conformance.features(Shared.path("typedb/scenarios"), ""), new Target(backend, protocol), "");
        System.out.println("Conformance over " + protocol + " on " + backend + ": " + report.totals());

        assertThat(report.succeeded()).withFailMessage(report::toString).isTrue();
        assertThat(report.totals()).isEqualTo(passed + " passed, 0 failed, 1 skipped");
        assertThat(report.leftOut()).isEqualTo(leftOut);
    }
}
