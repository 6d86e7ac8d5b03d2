package dev.tufa.existing;

import static dev.tufa.existing.Results.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.error.ErrorCode;
import dev.tufa.testing.Backend;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A written value is read back as it was given, or else refused. */
class WrittenValuesTest {
    /** A column type, a value type, the values that fit, and after {@code !} those that do not. */
    private static final List<String> COMMON = List.of(
            "smallint | integer | -32768, 32767 ! 32768, -32769",
            "integer | decimal | 7.0dec ! 7.5dec, 2147483648.0dec",
            "bigint | double | 1.0e18 ! 0.5, 1.0e19",
            "numeric(5, 2) | decimal | 999.99dec, 0.0dec, -0.1dec ! 0.001dec, 1000.0dec",
            "numeric(5, 2) | double | 0.1, 100.0 ! 0.125",
            "numeric(3) | integer | 999 ! 1000",
            "real | double | 0.1, 16777216.0 ! 16777217.0, 1.0e39, 1.0e-50",
            "double precision | double | 0.1, 1.0e300, 4.9e-324 !",
            "boolean | boolean | true, false !",
            "varchar(3) | string | \"abc\", \"\", \"a \", \"{\\\"'\" ! \"abcd\", \"abc \"",
            "char(3) | string | \"ab\" ! \"a \", \"abcd\"",
            "uuid | string | \"123e4567-e89b-12d3-a456-426614174000\" ! \"no\"",
            "json | string | \"[1]\" ! \"[1\"",
            "time(0) | string | \"10:30:05\" ! \"10:30:05.5\", \"noon\", \"10:00:00+05\", \"2020-01-01 10:00:00\"",
            "date | date | 2024-02-29, 0000-01-01, -0100-03-01, +12000-01-01 !",
            "date | datetime | 2024-02-29T00:00 ! 2024-02-29T00:01",
            "timestamp(3) | datetime | 2024-02-29T10:00, 2024-02-29T10:00:00.123, -0100-03-01T10:00 ! 2024-02-29T10:00:00.1234",
            "timestamp(6) with time zone | datetime-tz | 2024-02-29T10:00:00.000001Z ! 2024-02-29T10:00:00.0000001Z",
            "interval day to second(3) | duration | P9DT3H4M5.123S ! PT0.0001S",
            "interval year to month | duration | P1Y2M ! P1D",
            "interval day | duration | P9D ! PT1H");

    static Stream<Arguments> columns() {
        Stream<String> onH2 = Stream.of(
                "enum('a', 'b') | string | \"a\" ! \"A\", \"c\", \"1\"",
                "decfloat(3) | decimal | 1230.0dec ! 1234.0dec",
                "varchar(2) | string | \"😀\" ! \"😀😀\"",
                "interval day to second | duration | P1D ! PT36H, P1M");
        Stream<String> onPostgres = Stream.of(
                "inet | string | \"10.0.0.1\", \"10.0.0.1/8\" ! \"10.0.0.256\"",
                "name | string | \"a\" ! \"" + "é".repeat(32) + "\"",
                "numeric | double | 1.0e300, 1.0e-300 !",
                "interval | duration | P1Y2M3DT36H0.000001S ! PT0.0000001S");
        return Stream.concat(
                Stream.concat(COMMON.stream(), onH2).map(line -> Arguments.of(Backend.H2, line)),
                Stream.concat(COMMON.stream(), onPostgres).map(line -> Arguments.of(Backend.POSTGRES, line)));
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("columns")
    void nothingIsRoundedOrCut(Backend backend, String line) {
        String[] parts = line.split(" \\| | ! ?", -1);
        try (Scene scene = Scene.of(backend, "CREATE TABLE t (id integer PRIMARY KEY, v " + parts[0] + ")")) {
            scene.define("attribute id, value integer; attribute v, value " + parts[1]
                    + "; entity t @table('t') @writable, owns id @column('id'), owns v @column('v');");
            for (String literal : parts[2].split(", ", -1)) {
                List<String> value = scene.match("let $v = " + literal + ";");
                // One row goes as parameters, and several as arrays.
                scene.database().execute("insert $t isa t, has id 1, has v " + literal + ";");
                scene.database().execute("insert $a isa t, has id 2; $b isa t, has id 3;");
                scene.database().execute("match $t isa t, has id > 1; update $t has v " + literal + ";");
                assertThat(scene.match("$t has v $v; select $v;")).isEqualTo(Collections.nCopies(3, value.get(0)));
                scene.database().execute("match $t has id 1, has v $v; delete has $v of $t;");
                assertThat(scene.match("$t has v $v, has id $id; select $id;")).containsExactly("2", "3");
                scene.database().execute("match $v isa v; delete $v;");
                assertThat(scene.match("$t has v $v;")).isEmpty();
                scene.database().execute("match $t isa t; delete $t;");
            }
            for (String literal : parts[3].isEmpty() ? new String[0] : parts[3].split(", ", -1)) {
                assertFails(
                        ErrorCode.VALUE_DOES_NOT_FIT,
                        () -> scene.database().execute("insert $t isa t, has id 1, has v " + literal + ";"),
                        "'t'");
            }
            assertThat(scene.match("$t isa t;")).isEmpty();
        }
    }
}
