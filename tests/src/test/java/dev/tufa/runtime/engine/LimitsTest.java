package dev.tufa.runtime.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.testing.Backend;
import dev.tufa.testing.JavaProcess;
import dev.tufa.testing.LargeQuery;
import dev.tufa.testing.TestDatabase;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LimitsTest {
    @ParameterizedTest
    @EnumSource
    void limitsRefuseAndAllBelowThemRunsWithinAHalfGigabyteHeap(Backend backend)
            throws IOException, InterruptedException {
        List<String> expected = new ArrayList<>(List.of(
                "query-too-large [maxQueryBytes]",
                "nesting-too-deep [maxNesting]",
                "nesting-too-deep [maxNesting]",
                "nesting-too-deep [maxNesting]",
                "answers 1",
                "answers 1",
                "answers 0",
                "recursion-limit [maxRecursionRounds]"));
        for (LargeQuery query : LargeQuery.values()) {
            expected.add(query + " answers " + query.answers());
        }
        try (TestDatabase test = backend.create()) {
            assertThat(run("-Xmx512m", test.url())).containsExactlyElementsOf(expected);
        }
    }

    /** {@code -Dtufa.thousands=10000} streams ten million. */
    @Test
    void answersStreamThroughAHeapThatCouldNotHoldThem() throws IOException, InterruptedException {
        int thousands = Integer.getInteger("tufa.thousands", 700);
        try (TestDatabase test = Backend.POSTGRES.create()) {
            try (Database database = test.open()) {
                database.execute("define entity thing;");
            }
            assertThat(run("-Xmx48m", test.url(), String.valueOf(thousands))).containsExactly(thousands + "000");
        }
    }

    private static List<String> run(String heap, String... arguments) throws IOException, InterruptedException {
        Process process = JavaProcess.of(List.of(heap, "-XX:TieredStopAtLevel=1"), SmallHeap.class, List.of(arguments))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
            List<String> lines = output.lines().toList();
            process.waitFor();
            return lines;
        } finally {
            process.destroyForcibly();
        }
    }
}
