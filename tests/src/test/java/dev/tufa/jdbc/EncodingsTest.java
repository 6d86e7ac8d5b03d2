package dev.tufa.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.testing.Backend;
import dev.tufa.testing.PostgresServer;
import dev.tufa.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On a PostgreSQL database that is not UTF-8 with ICU, an operation on text is right or is refused by name. */
class EncodingsTest {
    private static final String DATA = """
        define attribute word, value string; entity item, owns word; end;
        insert $_ isa item, has word "ÉTÉ"; $_ isa item, has word "Smith"; $_ isa item, has word "Fuß ÿ"; $_ isa item, has word "µà"; end;""";

    private static final String DROP_ICU = "DROP COLLATION pg_catalog.\"und-x-icu\"";

    @ParameterizedTest
    @ValueSource(strings = {"UTF8", "LATIN1", "WIN1252"})
    void caseIsRightWithIcu(String encoding) throws SQLException {
        try (Club club = new Club(create(encoding), DATA)) {
            checkWhatNeedsNoCaseTables(club);
            assertThat(words(club, "$w contains \"été\";")).containsExactly("ÉTÉ");
            assertThat(words(club, "$w contains \"SS ÿ\";")).containsExactly("Fuß ÿ");
            assertThat(words(club, "$w contains \"µ\";")).containsExactly("µà");
            assertThat(words(club, "lower($w) == \"été\";")).containsExactly("ÉTÉ");
            assertThat(club.rows("match let $u = upper(\"été ß\");")).containsExactly("ÉTÉ SS");
            assertThat(club.rows("match let $s = substring(\"ÉTÉ\", 1, 2);")).containsExactly("TÉ");
            assertThat(club.rows("SELECT LOWER(word), CHAR_LENGTH(word) FROM item WHERE word ILIKE 'é_é'"))
                    .containsExactly("été|3");
        }
    }

    @Test
    void aCapitalThatTheEncodingLacksIsRefused() throws SQLException {
        try (Club club = new Club(create("LATIN1"), DATA)) {
            assertRefused(() -> club.rows("match $w isa word; let $u = upper($w);"));
            assertRefused(() -> club.rows("SELECT UPPER(word) FROM item"));
        }
    }

    @Test
    void textOrdersByCodePointWhereBytesDoNot() throws SQLException {
        try (Club club = new Club(create("WIN1252"), DATA, "insert $_ isa item, has word \"€\";")) {
            assertThat(words(club, "sort $w desc; limit 2;")).containsExactly("€", "ÉTÉ");
            assertThat(words(club, "$w > \"É\";")).containsExactlyInAnyOrder("€", "ÉTÉ");
            assertThat(words(club, "$w like \"^€$\";")).containsExactly("€");
            assertThat(club.rows("match $w isa word; let $v = $w; reduce $m = max($v);"))
                    .containsExactly("€");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"SQL_ASCII", "UTF8"})
    void withoutCaseTablesOnlyAsciiChangesCase(String encoding) throws SQLException {
        TestDatabase database = create(encoding);
        if (encoding.equals("UTF8")) {
            database.execute(DROP_ICU);
        }
        try (Club club = new Club(database, DATA)) {
            checkWhatNeedsNoCaseTables(club);
            assertThat(club.rows("match let $l = lower(\"SMITH\"); $l contains \"IT\";"))
                    .containsExactly("smith");
            assertRefused(() -> words(club, "$w contains \"été\";"));
            assertRefused(() -> club.rows("match $w isa word; let $l = lower($w);"));
            assertRefused(() -> club.rows("SELECT UPPER(word) FROM item"));
            assertRefused(() -> club.rows("SELECT word FROM item WHERE word ILIKE 'été'"));
        }
    }

    @Test
    void sqlAsciiRefusesToCountOtherCharacters() throws SQLException {
        try (Club club = new Club(create("SQL_ASCII"), DATA)) {
            assertThat(club.rows("SELECT LEFT(word, 2) FROM item WHERE word = 'Smith'"))
                    .containsExactly("Sm");
            assertRefused(() -> club.rows("match $w isa word; let $s = substring($w, 1, 1);"));
            assertRefused(() -> club.rows("SELECT CHAR_LENGTH(word) FROM item"));
            assertRefused(() -> club.rows("SELECT word FROM item WHERE word LIKE '_T_'"));
        }
    }

    @Test
    void withoutIcuTheDatabasesOwnLocaleServes() throws SQLException {
        TestDatabase database =
                PostgresServer.shared().createDatabase("LOCALE 'C' LOCALE_PROVIDER icu ICU_LOCALE 'en'");
        database.execute(DROP_ICU);
        try (Club club = new Club(database, DATA)) {
            assertThat(words(club, "$w contains \"été\";")).containsExactly("ÉTÉ");
            assertThat(club.rows("SELECT UPPER(word) FROM item WHERE word LIKE 'F%'"))
                    .containsExactly("FUSS Ÿ");
            assertRefused(() -> club.rows("SELECT LOWER('ΟΔΟΣ')"));
        }
    }

    private static void checkWhatNeedsNoCaseTables(Club club) throws SQLException {
        assertThat(words(club, "$w like \"^.T.$\";")).containsExactly("ÉTÉ");
        assertThat(words(club, "$w like \"^[É]T\";")).containsExactly("ÉTÉ");
        assertThat(words(club, "$w like \"^Sm\";")).containsExactly("Smith");
        assertThat(words(club, "len($w) == 3;")).containsExactly("ÉTÉ");
        assertThat(words(club, "trim(\" \u00a0\" + $w + \" \") == \"µà\";")).containsExactly("µà");
        assertThat(club.rows("SELECT word FROM item WHERE word ILIKE '%SMITH%' OR word LIKE 'É%' ORDER BY word"))
                .containsExactly("Smith", "ÉTÉ");
    }

    private static TestDatabase create(String encoding) {
        return PostgresServer.shared().createDatabase(encoding, "LOCALE 'C' LOCALE_PROVIDER libc");
    }

    private static List<String> words(Club club, String condition) throws SQLException {
        return club.rows("match $w isa word; " + condition);
    }

    private static void assertRefused(ThrowingCallable query) {
        assertThatThrownBy(query)
                .cause()
                .isInstanceOfSatisfying(
                        TufaException.class, error -> assertThat(error.code()).isEqualTo(ErrorCode.UNSUPPORTED_TEXT));
    }

    @ParameterizedTest
    @EnumSource
    void aStructOfManyFieldsIsOneJsonObject(Backend backend) throws SQLException {
        List<Integer> fields = IntStream.rangeClosed(1, 101).boxed().toList();
        Function<String, String> each =
                format -> fields.stream().map(format::formatted).collect(Collectors.joining(","));
        try (Club club = new Club(
                        backend,
                        "define struct wide: " + each.apply("f%s value integer")
                                + "; attribute reading, value wide; entity probe, owns reading;",
                        "insert $a isa probe, has reading {" + each.apply("f%1$s: %1$s") + "}; $b isa probe;");
                Connection plain = club.database.connect()) {
            club.publish();
            assertThat(club.rows("SELECT reading FROM probe ORDER BY 1"))
                    .isEqualTo(Club.rows(plain, "SELECT reading FROM bi.probe ORDER BY 1 NULLS LAST"))
                    .map(json -> json.replace(" ", ""))
                    .containsExactly("{" + each.apply("\"f%1$s\":%1$s") + "}", "null");
        }
    }

    @Test
    void resultsOfEverySizeArriveWholeAndInOrder() throws SQLException {
        try (Club club = new Club(Backend.POSTGRES, new String[0])) {
            club.database.execute(
                    "CREATE TABLE t AS SELECT generate_series(1, 10002) AS n", "ALTER TABLE t ADD PRIMARY KEY (n)");
            club.execute("define attribute n, value integer; entity t @table('public.t'), owns n @column('n');");
            for (int count : List.of(10_000, 10_001, 10_002, 1)) {
                assertThat(club.rows("SELECT n FROM t WHERE n <= ? ORDER BY n DESC", count))
                        .isEqualTo(IntStream.range(0, count)
                                .mapToObj(rank -> Integer.toString(count - rank))
                                .toList());
            }
        }
    }
}
