package dev.tufa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TypedbFilesTest {
    private static final String SCRIPT =
            "define attribute n, value string; entity e, owns n; end; insert $x isa e, has n 'äbc';";
    private static final String QUESTION = "match $x has n $n; select $n;";
    private static final String ANSWER = "{\"n\":\"äbc\"}";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"H2,POSTGRES,data.typedb", "POSTGRES,H2,data.typedb.gz"})
    void twoFilesMoveADatabase(Backend from, Backend to, String data) {
        try (TestDatabase source = from.createOnDisk();
                TestDatabase target = to.createOnDisk()) {
            Outcome.on(source, "run", "-e", SCRIPT).succeeded();

            assertThat(Outcome.on(source, "export", file("schema.tql"), file(data))
                            .succeeded()
                            .errors())
                    .isEqualTo("Exported the schema and 2 instances.\n");
            Outcome.on(target, "import", file("schema.tql"), file(data)).succeeded();

            assertThat(folder.resolve("schema.tql"))
                    .hasContent(Outcome.on(source, "schema").output());
            assertThat(Outcome.answers(target, QUESTION)).containsExactly(ANSWER);
            Outcome.on(target, "import", file("schema.tql"), file(data)).failed("already has a schema");
        }
    }

    @ParameterizedTest
    @EnumSource
    void wrongFilesImportNothing(Backend backend) throws IOException {
        try (TestDatabase source = Backend.H2.createOnDisk();
                TestDatabase target = backend.createOnDisk()) {
            String schema = file("schema.tql");
            String data = file("data.typedb");
            Outcome.on(source, "run", "-e", SCRIPT).succeeded();
            Outcome.on(source, "export", schema, data).succeeded();
            byte[] bytes = Files.readAllBytes(Path.of(data));
            Files.write(folder.resolve("cut"), Arrays.copyOf(bytes, bytes.length - 1));
            Files.write(folder.resolve("empty"), new byte[0]);
            Files.writeString(folder.resolve("wrong.tql"), "define\nentity e,, ;");

            Outcome.on(target, "import", schema, file("cut")).failed("truncated or damaged after item 3");
            Outcome.on(target, "import", schema, file("empty")).failed("checksums");
            Outcome.on(target, "import", schema, schema).failed("is not the data file");
            Outcome.on(target, "import", data, schema).failed("schema file first");
            Outcome.on(target, "import", file("wrong.tql"), data).failed("wrong.tql:2");
            Outcome.on(target, "import", schema).failed("takes two files");
            assertWrongUsage(Outcome.on(target, "import", data), "Give its schema file");
            assertWrongUsage(Outcome.on(target, "import", schema, file("none")), "no such file");

            Outcome.withInput(bytes, "import", schema, "-", "--db", target.url())
                    .succeeded();
            assertThat(Outcome.answers(target, QUESTION)).containsExactly(ANSWER);
        }
    }

    @Test
    void aFailedExportLeavesBothFiles() throws IOException {
        try (TestDatabase source = Backend.H2.createOnDisk()) {
            Path schema = Files.writeString(folder.resolve("schema.tql"), "old schema");
            Path data = Files.writeString(folder.resolve("data.typedb"), "old data");
            Outcome.on(source, "run", "-e", SCRIPT).succeeded();

            Outcome.on(source, "export", schema.toString(), file("none/data")).failed("Cannot write");
            Outcome.on(source, "export", folder.toString(), data.toString()).failed("Cannot write");
            assertWrongUsage(
                    Outcome.on(source, "export", schema.toString(), file("./schema.tql")), "two different files");
            assertWrongUsage(Outcome.on(source, "export", schema.toString(), "-"), "standard output");
            assertWrongUsage(
                    Outcome.on(source, "export", schema.toString(), file("shop.mv.db")), "like a database file");
            Outcome.on(
                            source,
                            "run",
                            "-e",
                            "define struct s: x value integer; attribute a @independent, value s; end; insert $a isa a { x: 1 };")
                    .succeeded();
            Outcome.on(source, "export", schema.toString(), data.toString()).failed("structs: 'a'");

            assertThat(schema).hasContent("old schema");
            assertThat(data).hasContent("old data");
            try (Stream<Path> files = Files.list(folder)) {
                assertThat(files).containsExactlyInAnyOrder(schema, data);
            }
        }
    }

    private static void assertWrongUsage(Outcome outcome, String words) {
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.errors()).contains(words);
    }

    private String file(String name) {
        return folder.resolve(name).toString();
    }
}
