package dev.tufa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MappingCommandsTest {
    @ParameterizedTest
    @EnumSource
    void aProposedMappingWritesAndIsChecked(Backend backend, @TempDir Path folder) throws IOException {
        try (TestDatabase place = backend.create()) {
            place.execute(
                    "CREATE SCHEMA a",
                    "CREATE SCHEMA b",
                    "CREATE TABLE a.box (id integer PRIMARY KEY, size integer)",
                    "CREATE TABLE b.hit (page integer NOT NULL)",
                    "CREATE VIEW b.sizes AS SELECT size FROM a.box");
            Outcome proposed = Outcome.on(place, "map", "--from", "a,b", "--writable", "--id", "sizes=size")
                    .succeeded();
            assertThat(proposed.errors()).contains("warning: no key is enforced on b.hit");
            String file = Files.writeString(folder.resolve("mapping.tql"), proposed.output())
                    .toString();
            Outcome.on(place, "run", "--schema", file, "-e", "insert $b isa box, has id 1, has size 5;")
                    .succeeded();
            assertThat(Outcome.on(place, "check", "--schema", file).succeeded().output())
                    .isEmpty();
            place.execute("DROP TABLE b.hit");
            Outcome drifted = Outcome.on(place, "check", "--schema", file);
            assertThat(drifted.status()).isEqualTo(1);
            assertThat(drifted.lines()).singleElement().asString().contains("b.hit");
            assertThat(Outcome.on(
                                    place,
                                    "run",
                                    "--schema",
                                    file,
                                    "--format",
                                    "jsonl",
                                    "-e",
                                    "match $v isa sizes, has size $s; select $s;")
                            .succeeded()
                            .lines())
                    .containsExactly("{\"s\":5}");
        }
    }

    @Test
    void aRoleAndSettingsHoldForEachTransaction() {
        try (TestDatabase place = Backend.POSTGRES.create()) {
            Outcome.on(place, "run", "-e", """
                    define attribute who, value string;
                    entity caller @query("SELECT current_user || ' ' || current_setting('app.tenant', true) AS who") @id("who"),
                      owns who @column("who");""").succeeded();
            assertThat(Outcome.on(
                                    place,
                                    "run",
                                    "--role",
                                    "pg_monitor",
                                    "--set",
                                    "app.tenant=a=b",
                                    "--format",
                                    "jsonl",
                                    "-e",
                                    "match $w isa who;")
                            .succeeded()
                            .lines())
                    .containsExactly("{\"w\":\"pg_monitor a=b\"}");
        }
    }
}
