package dev.tufa.existing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Explanation;
import dev.tufa.error.ErrorCategory;
import dev.tufa.testing.Backend;
import dev.tufa.value.Literals;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every kind of column reads as its value, can be searched for, and keeps its index. */
class ColumnTypesTest {
    private record Sample(String sqlType, String stored, String valueType, String literal) {}

    private static List<Sample> samples(Backend backend) {
        boolean h2 = backend == Backend.H2;
        return List.of(
                new Sample(h2 ? "TINYINT" : "SMALLINT", "-7", "integer", "-7"),
                new Sample("SMALLINT", "32767", "integer", "32767"),
                new Sample("INT", "5", "double", "5.0"),
                new Sample("BIGINT", "9223372036854775807", "integer", "9223372036854775807"),
                new Sample("REAL", "0.5", "double", "0.5"),
                new Sample("DOUBLE PRECISION", "0.1", "double", "0.1"),
                new Sample("NUMERIC(10, 2)", "12.50", "decimal", "12.5dec"),
                new Sample("NUMERIC(12)", "42", "integer", "42"),
                new Sample("CHAR(5)", "'ab'", "string", "\"ab\""),
                new Sample("VARCHAR(5)", "'ab '", "string", "\"ab \""),
                new Sample(h2 ? "CLOB" : "TEXT", "'né'", "string", "\"né\""),
                new Sample("BOOLEAN", "TRUE", "boolean", "true"),
                new Sample("DATE", "DATE '1500-03-01'", "date", "1500-03-01"),
                new Sample(
                        "TIMESTAMP",
                        "TIMESTAMP '2024-02-29 01:02:03.456789'",
                        "datetime",
                        "2024-02-29T01:02:03.456789"),
                new Sample(
                        "TIMESTAMP WITH TIME ZONE", "'2024-06-01 12:00:00+00'", "datetime-tz", "2024-06-01T12:00:00Z"),
                new Sample("INTERVAL DAY TO SECOND", "INTERVAL '2 03:00:00.5' DAY TO SECOND", "duration", "P2DT3H0.5S"),
                new Sample("INTERVAL YEAR TO MONTH", "INTERVAL '1-2' YEAR TO MONTH", "duration", "P1Y2M"),
                new Sample(
                        "UUID",
                        "'00000000-0000-0000-0000-0000000000AB'",
                        "string",
                        "\"00000000-0000-0000-0000-0000000000ab\""),
                new Sample("mood", "'glad'", "string", "\"glad\""),
                new Sample("tally", "3", "integer", "3"),
                new Sample("JSON", h2 ? "JSON '[1,2]'" : "'[1,2]'", "string", "\"[1,2]\""));
    }

    @ParameterizedTest
    @EnumSource
    void everyTypeReadsAndMatches(Backend backend) {
        List<Sample> samples = samples(backend);
        StringBuilder columns = new StringBuilder();
        StringBuilder values = new StringBuilder();
        StringBuilder schema =
                new StringBuilder("entity plain @table('t'); entity queried @query('SELECT * FROM t') @id('id');");
        for (int index = 0; index < samples.size(); index++) {
            Sample sample = samples.get(index);
            columns.append(", c").append(index).append(' ').append(sample.sqlType());
            values.append(", ").append(sample.stored());
            schema.append(
                    "attribute a%1$d, value %2$s; plain owns a%1$d @column('c%1$d'); queried owns a%1$d @column('c%1$d');"
                            .formatted(index, sample.valueType()));
        }
        String types = "CREATE TYPE mood AS ENUM ('sad', 'glad'); CREATE DOMAIN tally AS INT;";
        try (Scene scene = Scene.of(
                backend,
                types
                        + "CREATE TABLE t (id INT PRIMARY KEY%s); INSERT INTO t VALUES (1%s); INSERT INTO t (id) VALUES (2);"
                                .formatted(columns, values))) {
            scene.define(schema.toString());
            for (int index = 0; index < samples.size(); index++) {
                Sample sample = samples.get(index);
                Value expected = Literals.parse(
                        ValueType.Primitive.named(sample.valueType()).orElseThrow(), sample.literal());
                assertThat(scene.database()
                                .query("match $x has a" + index + " $v; select $v;")
                                .rows())
                        .as(sample.sqlType())
                        .extracting(row -> row.value(0))
                        .containsExactly(expected, expected);
                assertThat(scene.match("$x has a" + index + " " + sample.literal() + ";"))
                        .as(sample.sqlType())
                        .hasSize(2);
            }
            // A value that the column's type cannot hold matches nothing, and is no error.
            for (String miss : List.of(
                    "a1 99999",
                    "a6 12.501dec",
                    "a8 'ab '",
                    "a9 'ab'",
                    "a17 'no uuid'",
                    "a18 'GLAD'",
                    "a13 2024-02-29T01:02:03.456789001")) {
                assertThat(scene.match("$x isa plain, has " + miss + ";"))
                        .as(miss)
                        .isEmpty();
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aValueThatTypeQlCannotHoldNamesItsColumn(Backend backend) {
        try (Scene scene = Scene.of(backend, """
                CREATE TABLE gauge (id INT PRIMARY KEY, odd DOUBLE PRECISION, endless REAL, fine NUMERIC(30, 25), huge NUMERIC(30),
                  back INTERVAL DAY);
                INSERT INTO gauge VALUES (1, CAST('NaN' AS DOUBLE PRECISION), CAST('Infinity' AS REAL), 0.1234567890123456789012345,
                  99999999999999999999999, INTERVAL '-1' DAY);
                """)) {
            scene.define("entity gauge @table('gauge');");
            Map<String, String> columns = new TreeMap<>(Map.of(
                    "odd", "double", "endless", "double", "fine", "decimal", "huge", "integer", "back", "duration"));
            columns.forEach((name, valueType) -> {
                scene.define("attribute %1$s, value %2$s; gauge owns %1$s @column('%1$s');".formatted(name, valueType));
                Results.assertFails(
                        ErrorCategory.EVALUATION, () -> scene.match("$g has " + name + " $v;"), "gauge", name);
            });
        }
    }

    @ParameterizedTest
    @EnumSource
    void anEqualityUsesTheColumnsIndex(Backend backend) {
        Map<String, String> literals = new TreeMap<>(Map.of(
                "INT",
                "7",
                "NUMERIC(9, 2)",
                "7.5dec",
                "VARCHAR(9)",
                "'a'",
                "CHAR(9)",
                "'a'",
                "DATE",
                "2024-01-01",
                "TIMESTAMP",
                "2024-01-01T00:00:00",
                "UUID",
                "'00000000-0000-0000-0000-000000000001'"));
        List<String> types = List.copyOf(literals.keySet());
        String tables = types.stream()
                .map(type -> "CREATE TABLE t%1$d (id INT PRIMARY KEY, c %2$s); CREATE INDEX by_c%1$d ON t%1$d (c);"
                        .formatted(types.indexOf(type), type))
                .collect(Collectors.joining());
        try (Scene scene = Scene.of(backend, tables)) {
            scene.database().execute(scene.database().proposeMapping(null));
            literals.forEach((type, literal) -> {
                String query = "match $x isa t%1$d, has t%1$d-c %2$s;".formatted(types.indexOf(type), literal);
                assertThat(scene.database()
                                .explain(query, Set.of(Explanation.Section.BACKEND))
                                .toString())
                        .as(type)
                        .containsPattern(backend == Backend.H2 ? "BY_C\\d: C = " : "Index Cond: \\(+c");
            });
        }
    }
}
