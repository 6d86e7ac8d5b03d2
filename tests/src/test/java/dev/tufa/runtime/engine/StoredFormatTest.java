package dev.tufa.runtime.engine;

import static dev.tufa.runtime.engine.Fixture.count;
import static dev.tufa.runtime.engine.Fixture.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Database;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Resources;
import dev.tufa.testing.TestDatabase;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every later release must open the databases that {@link FormatOneSample} wrote, and go on using them. */
class StoredFormatTest {
    @Test
    void opensAnH2File(@TempDir Path folder) throws IOException {
        try (InputStream file = new GZIPInputStream(Resources.open("format-1/h2.mv.db.gz"))) {
            Files.copy(file, folder.resolve("sample.mv.db"));
        }
        try (Database database = Tufa.open(folder.resolve("sample").toString())) {
            check(database);
        }
    }

    @Test
    void opensPostgresTables() throws IOException {
        try (TestDatabase test = Backend.POSTGRES.create();
                InputStream dump = Resources.open("format-1/postgresql.sql")) {
            test.execute(new String(dump.readAllBytes(), StandardCharsets.UTF_8));
            try (Database database = test.open()) {
                check(database);
            }
        }
    }

    private static void check(Database database) {
        assertThat(count(database, """
            $a isa gadget, has code "a", has tag "new", has tag "red", has flag true, has size -9223372036854775807,
              has ratio 0.1, has price 12.3400000000000000001dec, has made 1815-12-10, has seen 2024-02-29T23:59:59.123456789,
              has life P1Y2M3DT4H5M6.000000007S;
            twin (side: $a, side: $b); $b has code "Zoë 😀";
            remark (about: $k), has tag "checked"; $k has size 1; $_ isa colour "teal";
            """)).isEqualTo(1);
        assertThat(json(database.query(
                        "match $a has code 'a'; fetch { 'sent': $a.sent, 'spot': $a.spot, 'steps': $a.step[] };")))
                .isEqualTo(
                        "{'sent':'2024-07-01T08:00:00.000000000 Europe/Oslo','spot':{'x':1.5,'y':-2.5,'note':null},'steps':['lift','turn','lift']}");
        assertThat(
                        json(
                                database.query(
                                        "match route (stop[]: $s); let $i in [0..2]; let $x = $s[$i]; $x has code $c; sort $i; select $c;")))
                .isEqualTo("{'c':'c'}\n{'c':'a'}\n{'c':'c'}");
        assertThat(count(database, "$c isa bin; let $part in parts($c);")).isEqualTo(2);
        assertThat(database.schemaText()).contains("Anything in stock.");

        for (String refused : List.of(
                "tool, has code 'c'",
                "bin, has code 'd', has aisle 1, has shelf 2",
                "tool, has code 'e', has tag 'UP'")) {
            assertThatThrownBy(() -> database.execute("insert $x isa " + refused + ";"))
                    .isInstanceOfSatisfying(
                            TufaException.class,
                            failure -> assertThat(failure.category()).isEqualTo(ErrorCategory.CONSTRAINT));
        }
        database.execute("insert $x isa tool, has code 'f', has size 5;");
        database.execute("define tool owns size @card(0..);");
        assertThat(count(database, "$t isa tool, has size $s;")).isEqualTo(2);
    }
}
