package dev.tufa.values;

import static dev.tufa.value.ValueType.Primitive.BOOLEAN;
import static dev.tufa.value.ValueType.Primitive.DATE;
import static dev.tufa.value.ValueType.Primitive.DATETIME;
import static dev.tufa.value.ValueType.Primitive.DATETIME_TZ;
import static dev.tufa.value.ValueType.Primitive.DECIMAL;
import static dev.tufa.value.ValueType.Primitive.DOUBLE;
import static dev.tufa.value.ValueType.Primitive.DURATION;
import static dev.tufa.value.ValueType.Primitive.INTEGER;
import static dev.tufa.value.ValueType.Primitive.STRING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.error.TufaException;
import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.SqlType;
import dev.tufa.value.Literals;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType.Primitive;
import dev.tufa.value.operation.Comparator;
import dev.tufa.values.Calculator.Target;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Columns of ordinary SQL types become values, and values become such columns. */
class ColumnsTest {
    private static final String UUID = "a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11";

    /** @param expected the value's text, or null if the content is not one */
    private record Case(
            SqlType sqlType,
            String typeName,
            String content,
            Primitive type,
            @Nullable String expected) {}

    private static final List<Case> COMMON = List.of(
            new Case(SqlType.BOOLEAN, "BOOLEAN", "TRUE", BOOLEAN, "true"),
            new Case(SqlType.SMALLINT, "SMALLINT", "-3", INTEGER, "-3"),
            new Case(SqlType.INTEGER, "INTEGER", "7", DECIMAL, "7"),
            new Case(SqlType.BIGINT, "BIGINT", "9007199254740993", DOUBLE, "9007199254740992"),
            new Case(SqlType.REAL, "REAL", "0.1", DOUBLE, "0.1"),
            new Case(SqlType.REAL, "REAL", "'-Infinity'", DOUBLE, null),
            new Case(SqlType.DOUBLE, "DOUBLE PRECISION", "2.5", DOUBLE, "2.5"),
            new Case(SqlType.DOUBLE, "DOUBLE PRECISION", "'NaN'", DOUBLE, null),
            new Case(SqlType.NUMERIC, "NUMERIC(60, 25)", "1.25", DECIMAL, "1.25"),
            new Case(SqlType.NUMERIC, "NUMERIC(60, 25)", "1.25", DOUBLE, "1.25"),
            new Case(SqlType.NUMERIC, "NUMERIC(60, 25)", "12", INTEGER, "12"),
            new Case(SqlType.NUMERIC, "NUMERIC(60, 25)", "1.25", INTEGER, null),
            new Case(SqlType.NUMERIC, "NUMERIC(60, 25)", "1E-20", DECIMAL, null),
            new Case(SqlType.NUMERIC, "NUMERIC(60, 25)", "1E30", DECIMAL, null),
            new Case(SqlType.CHAR, "CHAR(4)", "'a'", STRING, "a"),
            new Case(SqlType.VARCHAR, "VARCHAR(4)", "'a '", STRING, "a "),
            new Case(SqlType.UUID, "UUID", "'" + UUID + "'", STRING, UUID),
            new Case(SqlType.DATE, "DATE", "'1500-03-01'", DATE, "1500-03-01"),
            new Case(SqlType.DATE, "DATE", "'2024-02-29'", DATETIME, "2024-02-29T00:00"),
            new Case(SqlType.DATE, "DATE", "'300000-01-01'", DATE, null),
            new Case(SqlType.TIMESTAMP, "TIMESTAMP", "'1969-12-31 23:59:59.5'", DATETIME, "1969-12-31T23:59:59.5"),
            new Case(SqlType.TIMESTAMP, "TIMESTAMP", "'290000-01-01 00:00:00'", DATETIME, null),
            new Case(
                    SqlType.TIMESTAMP_WITH_TIME_ZONE,
                    "TIMESTAMP WITH TIME ZONE",
                    "'2024-06-01 12:00:00.25+00'",
                    DATETIME_TZ,
                    "2024-06-01T12:00:00.25Z"),
            new Case(SqlType.INTERVAL, "INTERVAL YEAR TO MONTH", "INTERVAL '1-2' YEAR TO MONTH", DURATION, "P1Y2M"),
            new Case(
                    SqlType.INTERVAL,
                    "INTERVAL DAY TO SECOND",
                    "INTERVAL '3 04:05:06.5' DAY TO SECOND",
                    DURATION,
                    "P3DT4H5M6.5S"),
            new Case(SqlType.INTERVAL, "INTERVAL HOUR", "INTERVAL '30' HOUR", DURATION, "PT30H"),
            new Case(SqlType.INTERVAL, "INTERVAL HOUR", "INTERVAL '-1' HOUR", DURATION, null));

    private static final List<Case> ON_H2 = List.of(
            new Case(SqlType.ENUM, "ENUM('a', 'b')", "'b'", STRING, "b"),
            new Case(SqlType.JSON, "JSON", "JSON '[1]'", STRING, "[1]"),
            new Case(SqlType.CLOB, "CLOB", "'a'", STRING, "a"),
            new Case(SqlType.VARCHAR, "VARCHAR_IGNORECASE", "'a'", STRING, "a"),
            new Case(
                    SqlType.TIMESTAMP_WITH_TIME_ZONE,
                    "TIMESTAMP(9) WITH TIME ZONE",
                    "'2024-06-01 12:00:00.000000001-03:30'",
                    DATETIME_TZ,
                    "2024-06-01T12:00:00.000000001-03:30"));

    private static final List<Case> ON_POSTGRES = List.of(
            new Case(SqlType.ENUM, "letter", "'b'", STRING, "b"),
            new Case(SqlType.JSON, "JSONB", "'[1]'", STRING, "[1]"),
            new Case(SqlType.NUMERIC, "NUMERIC", "'NaN'", DECIMAL, null),
            new Case(SqlType.DATE, "DATE", "'-infinity'", DATE, null),
            new Case(SqlType.TIMESTAMP, "TIMESTAMP", "'infinity'", DATETIME, null),
            new Case(SqlType.TIMESTAMP_WITH_TIME_ZONE, "TIMESTAMPTZ", "'-infinity'", DATETIME_TZ, null));

    private final Samples samples = new Samples();

    @ParameterizedTest
    @EnumSource(names = {"H2", "POSTGRES_LINGUISTIC"})
    void readsAndComparesEveryColumnType(Target target) throws SQLException {
        try (Calculator calculator = target.open()) {
            List<Case> cases = new ArrayList<>(COMMON);
            cases.addAll(target == Target.H2 ? ON_H2 : ON_POSTGRES);
            if (target != Target.H2) {
                calculator.database().execute("CREATE TYPE letter AS ENUM ('b', 'a')");
            }
            for (Case each : cases) {
                calculator
                        .database()
                        .execute(
                                "DROP TABLE IF EXISTS t",
                                "CREATE TABLE t (\"c0\" " + each.typeName() + ")",
                                "INSERT INTO t VALUES (" + each.content() + "), (NULL)");
                check(calculator, each);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"H2", "POSTGRES_LINGUISTIC"})
    void anEqualityFindsTheIndexOfAColumn(Target target) throws SQLException {
        try (Calculator calculator = target.open()) {
            for (Case each : COMMON) {
                String expected = each.expected();
                boolean converts =
                        each.sqlType() == SqlType.INTERVAL || !each.type().equals(ValueCodec.valueType(mapped(each)));
                if (expected != null && !converts && each.type() != BOOLEAN) {
                    calculator
                            .database()
                            .execute(
                                    "DROP TABLE IF EXISTS t",
                                    "CREATE TABLE t (\"c0\" " + each.typeName() + ", other INTEGER)",
                                    "CREATE INDEX the_index ON t (\"c0\")");
                    List<String> plan = compare(
                            calculator,
                            each,
                            "EXPLAIN SELECT other FROM t WHERE %s",
                            Comparator.EQUAL,
                            Literals.parseText(each.type(), expected));
                    assertThat(String.join(" ", plan)).as("%s", each).containsIgnoringCase("the_index");
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"H2", "POSTGRES_C"})
    void convertsToSqlTypes(Target target) throws SQLException {
        try (Calculator calculator = target.open()) {
            LocalDateTime time = LocalDateTime.parse("1969-07-20T20:17:40.123456");
            assertThat(converted(calculator, Value.of(time), LocalDateTime.class))
                    .isEqualTo(time);
            assertThat(converted(calculator, Value.of(time.toLocalDate()), String.class))
                    .isEqualTo("1969-07-20");
            assertThat(converted(
                            calculator,
                            Literals.parse(DATETIME_TZ, "2024-06-01T12:00 Europe/Oslo"),
                            OffsetDateTime.class))
                    .isEqualTo("2024-06-01T10:00Z");
            assertThat(converted(calculator, Literals.parse(DURATION, "P1M2DT3S"), String.class))
                    .isEqualTo(target == Target.H2 ? "P1M2DT3S" : "1 mon 2 days 00:00:03");
            Value struct = new Value.StructValue(Samples.INNER, Map.of("text", Value.of("a\"|")));
            assertThat(converted(calculator, struct, String.class))
                    .isEqualToIgnoringWhitespace("{\"text\": \"a\\\"|\", \"size\": null}");
        }
    }

    private static <T> T converted(Calculator calculator, Value value, Class<T> type) {
        RexNode sql =
                calculator.scalars().sqlTypes().convert(calculator.scalars().constant(value), value.type());
        return calculator
                .select(
                        "SELECT %s",
                        sql, row -> type == String.class ? type.cast(row.getString(1)) : row.getObject(1, type))
                .get(0);
    }

    private void check(Calculator calculator, Case each) {
        String select = "SELECT %s FROM t";
        String text = each.expected();
        if (text == null) {
            assertThatThrownBy(
                            () -> calculator.select(select, read(calculator, each), Calculator.value(each.type())),
                            "%s",
                            each)
                    .as("%s", each)
                    .isInstanceOf(TufaException.class)
                    .hasMessageContaining("'t.c0'");
            return;
        }
        Value expected = Literals.parseText(each.type(), text);
        assertThat(calculator.select(select, read(calculator, each), Calculator.value(each.type())))
                .as("%s", each)
                .containsExactlyInAnyOrder(expected, null);
        for (Comparator comparator : Comparator.values()) {
            for (Value other : comparator.accepts(each.type(), each.type()) ? near(expected) : List.<Value>of()) {
                assertThat(compare(calculator, each, "SELECT 'found' FROM t WHERE %s", comparator, other))
                        .as("%s %s %s", each, comparator, other)
                        .hasSize(comparator.test(expected, other) ? 1 : 0);
            }
        }
    }

    private List<Value> near(Value value) {
        List<Value> values = new ArrayList<>(List.of(value, samples.of(value.type()), samples.of(value.type())));
        if (value instanceof Value.DateTimeValue time) {
            values.addAll(List.of(
                    Value.of(time.value().plusNanos(1)), Value.of(time.value().minusNanos(1))));
            values.add(Value.of(time.value().withYear(-200_000)));
        } else if (value instanceof Value.StringValue text) {
            values.addAll(
                    List.of(Value.of(text.value() + " "), Value.of(text.value().replace('a', 'A'))));
        } else if (value instanceof Value.DoubleValue number) {
            values.addAll(List.of(Value.of(Math.nextUp(number.value())), Value.of(1e300)));
        }
        return values;
    }

    private static List<String> compare(
            Calculator calculator, Case each, String statement, Comparator comparator, Value other) {
        return calculator.onParameters(
                statement,
                List.of(each.type()),
                Arrays.asList(other),
                row -> calculator
                        .scalars()
                        .compare(comparator, read(calculator, each), each.type(), row.get(0), each.type()),
                row -> row.getString(1));
    }

    private static RexNode read(Calculator calculator, Case each) {
        return calculator.scalars().read(calculator.column(0, mapped(each)), mapped(each), each.type(), "'t.c0'");
    }

    private static ColumnType.Mapped mapped(Case each) {
        return new ColumnType.Mapped(
                each.sqlType(), each.typeName(), 0, 0, !each.typeName().endsWith("IGNORECASE"));
    }
}
