package dev.tufa.runtime.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.Settings;
import dev.tufa.api.Tufa;
import dev.tufa.error.TufaException;
import dev.tufa.testing.Backend;
import dev.tufa.testing.JavaProcess;
import dev.tufa.testing.TestDatabase;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A full heap has one code, whether it fills inside the backend or in Tufa. */
public class FullHeapTest {
    @ParameterizedTest
    @EnumSource(Backend.class)
    void isReportedAsOutOfMemory(Backend backend) throws IOException {
        try (TestDatabase server = backend.create()) {
            Process process = JavaProcess.of(
                            List.of("-Xmx48m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"),
                            FullHeapTest.class,
                            List.of(server.url()))
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
                assertThat(output.lines().toList()).containsExactly("out-of-memory");
            } finally {
                process.destroyForcibly();
            }
        }
    }

    public static void main(String[] arguments) {
        try (Database database = Tufa.open(Settings.at(arguments[0]).withoutPool())) {
            database.execute("define attribute note, value string; entity thing, owns note;");
            database.execute("match let $n in [1..64]; let $text = '" + "x".repeat(1 << 20)
                    + "' + string($n); insert $t isa thing, has note == $text;");
        } catch (TufaException failure) {
            System.out.println(failure.code().label());
        }
    }
}
