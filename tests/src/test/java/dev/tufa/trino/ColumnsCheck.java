package dev.tufa.trino;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tufa.api.Database;
import dev.tufa.api.Settings;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Product;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A column of each type gives on Trino what it gives on H2, when it is read, compared and used as a key. */
class ColumnsCheck {
    private static final List<Column> COLUMNS = List.of(
            new Column("BOOLEAN", "boolean", "true", "TRUE", "FALSE"),
            new Column("TINYINT", "integer", "-128", "-128", "127"),
            new Column("BIGINT", "integer", "9223372036854775807", "9223372036854775807", "-1"),
            new Column("REAL", "double", "0.1", "0.1", "1.2345678E20"),
            new Column("DOUBLE PRECISION", "double", "0.5", "0.5E0", "-1.7976931348623157E308"),
            new Column("DECIMAL(18, 6)", "double", "0.5", "0.5", "123456789012.345678"),
            new Column("DECIMAL(38, 30)", "decimal", "1.5dec", "1.5", "0.0000000000000000001"),
            new Column("DECIMAL(38, 0)", "integer", "7", "7", "-9223372036854775807"),
            new Column("CHAR(4)", "string", "'a'", "'a'", "'abcd'"),
            new Column("VARCHAR(4)", "string", "'a '", "'a '", "'a'"),
            new Column(
                    "UUID",
                    "string",
                    "'00000000-0000-0000-0000-00000000000a'",
                    "'00000000-0000-0000-0000-00000000000a'",
                    "'ffffffff-0000-0000-0000-000000000000'"),
            new Column("TIME(3)", "string", "'10:00:00'", "'10:00:00'", "'23:59:59.5'"),
            new Column("DATE", "date", "1582-10-10", "'1582-10-10'", "'2024-02-29'"),
            new Column(
                    "TIMESTAMP(3)",
                    "datetime",
                    "1969-12-31T23:59:59.999",
                    "'1969-12-31 23:59:59.999'",
                    "'2024-03-31 02:30:00'"),
            new Column(
                    "TIMESTAMP(9)",
                    "datetime",
                    "1969-12-31T23:59:59.999999999",
                    "'1969-12-31 23:59:59.999999999'",
                    "'2024-03-31 02:30:00.000001'"),
            new Column(
                    "TIMESTAMP(6) WITH TIME ZONE",
                    "datetime-tz",
                    "2024-01-01T03:30:00.000001Z",
                    "'2024-01-01 00:00:00.000001-03:30'",
                    "'1900-06-01 12:00:00+02:00'"));

    /** @param sought the first value as TypeQL spells it */
    private record Column(String type, String valueType, String sought, String first, String second) {
        String cast(String value) {
            return "CAST(" + value + " AS " + type + ")";
        }
    }

    @Test
    void valuesMeanWhatTheyMeanOnH2() {
        List<String> statements = List.of(
                each(
                        (column, index) -> "c" + index + " " + column.type(),
                        "CREATE TABLE sample (id INTEGER, ",
                        ", items INTEGER ARRAY)"),
                each(
                                (column, index) -> column.cast(column.first()),
                                "INSERT INTO sample VALUES (1, ",
                                ", ARRAY[3, 1, 3]), ")
                        + each((column, index) -> column.cast(column.second()), "(2, ", ", ARRAY[]), ")
                        + each((column, index) -> "NULL", "(3, ", ", NULL)"));
        String mapping = each(
                        (column, index) -> "owns a%1$s @column('c%1$s')".formatted(index),
                        "define entity sample @table('sample') @id('id'), owns item[] @column('items'), ",
                        ";")
                + "attribute item, value integer; entity moment @table('sample') @id('c12', 'c14', 'c10');"
                + IntStream.range(0, COLUMNS.size())
                        .mapToObj(index -> "attribute a" + index + ", value "
                                + COLUMNS.get(index).valueType() + ";")
                        .collect(Collectors.joining());
        List<String> queries = new ArrayList<>(
                List.of("match $s isa sample; fetch { $s.* };", "match $m isa moment; let $id = iid($m); select $id;"));
        for (int index = 0; index < COLUMNS.size(); index++) {
            queries.add("match $s has a%s $a; $a == %s; select $a;"
                    .formatted(index, COLUMNS.get(index).sought()));
        }
        try (Product.Tables tables = new Cluster().create(statements);
                Product.Tables reference = Backend.H2.create(statements);
                Database trino = Tufa.open(tables.settings().withTransientSchema(mapping));
                Database h2 = Tufa.open(reference.settings().withTransientSchema(mapping))) {
            assertThat(queries)
                    .allSatisfy(query -> assertThat(Railway.answers(trino, query))
                            .as(query)
                            .isNotEmpty()
                            .isEqualTo(Railway.answers(h2, query)));
        }
    }

    private static String each(BiFunction<Column, Integer, String> item, String before, String after) {
        return IntStream.range(0, COLUMNS.size())
                .mapToObj(index -> item.apply(COLUMNS.get(index), index))
                .collect(Collectors.joining(", ", before, after));
    }

    @Test
    void aValueThatTypeqlCannotHoldIsAnError() {
        String mapping =
                "define attribute size, value double; entity sample @query('SELECT 1 AS id, nan() AS size') @id('id'), owns size @column('size');";
        try (Database trino = Tufa.open(Settings.at("trino://" + Cluster.SERVER).withTransientSchema(mapping))) {
            assertThat(catchThrowableOfType(
                                    TufaException.class,
                                    () -> trino.query("match $s has size $x;").rows())
                            .code())
                    .isEqualTo(ErrorCode.UNREPRESENTABLE_COLUMN_VALUE);
        }
    }
}
