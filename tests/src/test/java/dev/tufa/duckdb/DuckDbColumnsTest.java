package dev.tufa.duckdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Database;
import dev.tufa.api.Row;
import dev.tufa.api.Settings;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.TufaDriver;
import dev.tufa.value.Literals;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType.Primitive;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each of DuckDB's column types reads, compares and identifies as its TypeQL value does. */
class DuckDbColumnsTest {
    private static Database open(String valueType, String select, String id) {
        return Tufa.open(Settings.at("duckdb:")
                .withTransientSchema("define attribute v, value %s; entity e @query(%s) @id('%s'), owns v @column('c');"
                        .formatted(valueType, Literals.quote(select), id)));
    }

    private static List<Value> values(Database database, String query) {
        return database.query(query).rows().stream().map(row -> row.value("v")).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
UTINYINT | 255 | integer | 255 | true
UINTEGER | 4294967295 | integer | 4294967295 | true
UBIGINT | 9223372036854775807 | integer | 9223372036854775807 | true
HUGEINT | -5 | integer | -5 | true
UHUGEINT | 5 | decimal | 5dec | true
FLOAT | 0.1 | double | 0.1 | false
DOUBLE | -0.0 | double | 0.0 | false
DECIMAL(4, 2) | 1.14 | double | 1.14 | true
DECIMAL(30, 20) | 1.14 | double | 1.14 | true
DECIMAL(38, 0) | 12 | integer | 12 | true
DECIMAL(38, 10) | -2.5 | decimal | -2.5dec | true
UUID | A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11 | string | "a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11" | true
ENUM('b', 'it''s') | b | string | "b" | true
JSON | [1] | string | "[1]" | false
TIME | 01:02:00 | string | "01:02:00" | false
DATE | 0500-03-01 | date | 0500-03-01 | true
TIMESTAMP_S | 1969-12-31 23:59:59 | datetime | 1969-12-31T23:59:59 | true
TIMESTAMP_MS | 1969-12-31 23:59:59.5 | datetime | 1969-12-31T23:59:59.5 | true
TIMESTAMP | 1000-01-01 00:00:00.000001 | datetime | 1000-01-01T00:00:00.000001 | true
TIMESTAMP_NS | 1969-12-31 23:59:59.999999999 | datetime | 1969-12-31T23:59:59.999999999 | true
TIMESTAMPTZ | 2024-06-01 12:00:00.25+02 | datetime-tz | 2024-06-01T10:00:00.25Z | true
TIMESTAMPTZ_NS | 2024-06-01 12:00:00.000000001+02 | datetime-tz | 2024-06-01T10:00:00.000000001Z | true
INTERVAL | 14 months 3 days 30:05:06.5 | duration | P1Y2M3DT30H5M6.5S | false
""")
    void readsAndCompares(String type, String content, String valueType, String literal, boolean identifies) {
        Value expected = Literals.parse(Primitive.named(valueType).orElseThrow(), literal);
        try (Database database = open(
                valueType,
                "SELECT 1 AS k, CAST('%s' AS %s) AS c UNION ALL SELECT 2, NULL".formatted(content, type),
                identifies ? "c" : "k")) {
            assertThat(values(
                            database,
                            "match $e has v $v; $v == %1$s; not { $e has v > %1$s; }; not { $e has v < %1$s; }; sort $v;"
                                    .formatted(literal)))
                    .containsExactly(expected);
            Row row = database.query("match $e has v $v; let $iid = iid($e);")
                    .rows()
                    .get(0);
            assertThat(values(database, "match $e iid %s, has v $v;".formatted(row.get("iid", String.class))))
                    .containsExactly(expected);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
UBIGINT | 18446744073709551615 | integer
HUGEINT | -170141183460469231731687303715884105728 | integer
DOUBLE | nan | double
FLOAT | -inf | double
DECIMAL(38, 0) | 1e30 | decimal
DECIMAL(38, 25) | 1e-20 | decimal
DATE | infinity | date
TIMESTAMP | -infinity | datetime
TIMESTAMP_NS | infinity | datetime
INTERVAL | -1 day | duration
""")
    void aValueThatTypeqlCannotHoldIsAnError(String type, String content, String valueType) {
        try (Database database =
                open(valueType, "SELECT 1 AS k, CAST('%s' AS %s) AS c".formatted(content, type), "k")) {
            assertThatThrownBy(() -> values(database, "match $v isa v;"))
                    .isInstanceOfSatisfying(
                            TufaException.class,
                            error -> assertThat(error.category()).isEqualTo(ErrorCategory.EVALUATION));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"nocase", "noaccent", "de", "nocase.noaccent"})
    void aCollationChangesNothing(String collation) {
        try (Database database = open(
                "string",
                "SELECT k, c COLLATE " + collation
                        + " AS c FROM (VALUES (1, 'a'), (2, 'A'), (3, 'B'), (4, 'ä')) AS t (k, c)",
                "k")) {
            assertThat(values(database, "match $v isa v; sort $v;"))
                    .map(Value::unwrap)
                    .containsExactly("A", "B", "a", "ä");
            assertThat(values(database, "match $e has v $v; $v == 'a';")).containsExactly(Value.of("a"));
            assertThat(values(database, "match $e has v $v; $f has v $v;")).hasSize(4);
            assertThat(values(database, "match $e has v $v; $v > 'B'; reduce $n = count groupby $v;"))
                    .hasSize(2);
        }
    }

    @Test
    void nanosecondsMeetTimesOfAnyYear() {
        try (Database database =
                open("datetime", "SELECT 1 AS k, TIMESTAMP_NS '2024-01-01 00:00:00.000000005' AS c", "k")) {
            assertThat(values(
                            database, "match $e has v $v; $v > 1000-01-01T00:00; $v < 2024-01-01T00:00:00.000000006;"))
                    .hasSize(1);
        }
    }

    @Test
    void listsAndArraysKeepTheirOrder() {
        String schema = """
define attribute a, value string; attribute b, value decimal;
entity e @query("SELECT 1 AS k, ['z', NULL, 'y'] AS a, CAST([2.5, 1] AS DECIMAL(3, 1)[2]) AS b") @id("k"), owns a[] @column("a"), owns b[] @column("b");""";
        try (Database database = Tufa.open(Settings.at("duckdb:").withTransientSchema(schema))) {
            assertThat(database.query("match $e has a[] $a, has b[] $b; let $first = $b[0] * 2; select $a, $first;")
                            .rows()
                            .get(0)
                            .toJson())
                    .contains("[\"z\",\"y\"]", "5");
        }
    }

    @Test
    void theSqlBridgeLosesNoDigitAndNoEra() throws SQLException {
        String schema = """
define attribute u, value integer; attribute d, value decimal; attribute day, value date;
entity p @abstract, owns d;
entity wide @query("SELECT 1 AS k, 5::DECIMAL(38, 0) AS d, 18446744073709551615::UBIGINT AS u") @id("k"), sub p, owns d @column("d"), owns u @column("u");
entity narrow @query("SELECT 1 AS k, 0.25 AS d, DATE '0044-03-15 (BC)' AS day") @id("k"), sub p, owns d @column("d"), owns day @column("day");""";
        try (Database database = Tufa.open(Settings.at("duckdb:").withTransientSchema(schema));
                Connection bridge = TufaDriver.connect(database);
                Statement statement = bridge.createStatement()) {
            assertThat(DuckDbTest.column(statement.executeQuery("SELECT d FROM p ORDER BY d"), 1))
                    .containsExactly("0.25", "5");
            assertThat(DuckDbTest.column(
                            statement.executeQuery("SELECT d + 1 FROM wide UNION ALL SELECT d FROM narrow ORDER BY 1"),
                            1))
                    .containsExactly("0.25", "6");
            assertThat(DuckDbTest.column(statement.executeQuery("SELECT day FROM narrow"), 1))
                    .containsExactly("-0043-03-15");
            assertThatThrownBy(() -> DuckDbTest.column(statement.executeQuery("SELECT u FROM wide"), 1))
                    .hasMessageContaining("outside the range");
        }
    }
}
