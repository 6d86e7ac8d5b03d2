package dev.tufa.runtime.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Database;
import dev.tufa.api.Settings;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A schema file needs only the right to select, whatever its functions do. */
class ReadOnlyMappingTest {
    private static final String TABLES = """
            CREATE TABLE stop (code VARCHAR(9) PRIMARY KEY);
            CREATE TABLE hop (a VARCHAR(9) REFERENCES stop, b VARCHAR(9) REFERENCES stop, PRIMARY KEY (a, b));
            CREATE TABLE secret (id INT PRIMARY KEY);
            INSERT INTO stop VALUES ('p'), ('q'), ('r'), ('s'), ('t');
            INSERT INTO hop VALUES ('p', 'q'), ('q', 'r'), ('r', 's'), ('s', 'p');
            CREATE USER reader PASSWORD 'reader';
            GRANT SELECT ON stop, hop TO reader;
            """;

    private static final String FUNCTIONS = """
            fun linear($a: stop) -> { stop }:
              match { hop (a: $a, b: $b); } or { let $m in linear($a); hop (a: $m, b: $b); }; return { $b };
            fun doubling($a: stop) -> { stop }:
              match { hop (a: $a, b: $b); } or { let $m in doubling($a); let $b in doubling($m); }; return { $b };
            fun odd($a: stop) -> { stop }:
              match { hop (a: $a, b: $b); } or { let $m in even($a); hop (a: $m, b: $b); }; return { $b };
            fun even($a: stop) -> { stop }: match let $m in odd($a); hop (a: $m, b: $b); return { $b };
            fun within($a: stop) -> { stop, integer }:
              match { hop (a: $a, b: $b); let $n = 1; } or
                { let $m, $k in within($a); $k < 3; hop (a: $m, b: $b); let $n = $k + 1; };
              return { $b, $n };
            """;

    @Test
    void onH2() {
        try (TestDatabase place = Backend.H2.create()) {
            place.execute(TABLES);
            assertReads(Settings.at(place.jdbcUrl().replaceFirst(";.*", ""))
                    .withUser("reader")
                    .withPassword("reader"));
        }
    }

    @Test
    void onPostgresAndItsHotStandby(@TempDir Path folder) throws IOException {
        try (PrivateServer primary = new PrivateServer(folder.resolve("primary"))) {
            primary.execute(TABLES);
            assertReads(Settings.at("postgresql://reader@" + primary.host() + "/postgres"));
            try (PrivateServer standby = primary.standby(folder.resolve("standby"))) {
                assertReads(Settings.at("postgresql://reader@" + standby.host() + "/postgres"));
            }
        }
    }

    private static void assertReads(Settings reader) {
        String mapping;
        try (Database database = Tufa.open(reader)) {
            mapping = database.proposeMapping(null);
        }
        assertThat(mapping).doesNotContain("entity secret");
        try (Database database = Tufa.open(reader.withTransientSchema(mapping + FUNCTIONS))) {
            assertThat(reached(database, "let $b in linear($a);")).isEqualTo("pqrs");
            assertThat(reached(database, "let $b in doubling($a);")).isEqualTo("pqrs");
            assertThat(reached(database, "let $b in even($a);")).isEqualTo("pr");
            assertThat(reached(database, "let $b, $n in within($a);")).isEqualTo("qrs");
            assertThat(reached(database, "$b isa stop; not { let $c in doubling($a); $c is $b; };"))
                    .isEqualTo("t");
        }
        assertThatThrownBy(() -> Tufa.open(reader.withTransientSchema("define entity secret @table('secret');"))
                        .close())
                .isInstanceOfSatisfying(
                        TufaException.class, error -> assertThat(error.code()).isEqualTo(ErrorCode.INVALID_MAPPING));
    }

    private static String reached(Database database, String pattern) {
        return database
                .query("match $a isa stop, has code 'p'; " + pattern + " $b has code $x; select $x; sort $x;")
                .rows()
                .stream()
                .map(row -> row.get("x", String.class))
                .collect(Collectors.joining());
    }
}
