package dev.tufa.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import dev.tufa.testing.Shared;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ConformanceTest {
    @ParameterizedTest
    @EnumSource(Backend.class)
    void everyScenarioPassesOrIsADeclaredDifference(Backend backend) throws IOException {
        Report report =
                Conformance.run(Conformance.features(Shared.path("conformance"), ""), Target.embedded(backend), "");

        System.out.println("Conformance on " + backend + ": " + report.totals());
        assertThat(report.succeeded()).withFailMessage(report::toString).isTrue();
        assertThat(report.unlistedMessages()).isEmpty();
        assertThat(report.totals()).isEqualTo("1530 passed, 0 failed, 14 skipped");
        assertThat(report.refusals().seen()).containsExactlyInAnyOrderElementsOf(Refusals.pinned());
    }
}
