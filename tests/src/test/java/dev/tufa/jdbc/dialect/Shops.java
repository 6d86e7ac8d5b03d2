package dev.tufa.jdbc.dialect;

import static org.assertj.core.api.Assertions.assertThatCode;

import dev.tufa.api.Database;
import dev.tufa.api.Tufa;
import dev.tufa.jdbc.TufaDriver;
import dev.tufa.testing.Backend;
import dev.tufa.testing.PostgresServer;
import dev.tufa.testing.Product;
import dev.tufa.testing.TestDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The same rows three times: in plain tables of PostgreSQL, whose answers are the right ones, and behind the bridge on each
 * backend. Nulls, ties, changes of clocks and characters beyond ASCII are frequent.
 */
final class Shops implements AutoCloseable {
    /** Text orders by code point in it, as in Tufa's own tables, and letters have Unicode's case. */
    private static final String LOCALE = "LOCALE 'C' LOCALE_PROVIDER builtin BUILTIN_LOCALE 'C.UTF-8'";

    private static final List<Column> SHOP = List.of(
            new Column("shop_id", "integer", "1", "2", "3", "4", "5", "7"),
            new Column("name", "string", "North Star", "corner", "Østby", "ACME", "bay 9", "Zed"),
            new Column("region", "string", "north", "south", "north", "", "west", "south"),
            new Column("opened", "date", "2019-03-01", "2020-02-29", "", "1999-12-31", "2023-06-15", "2024-01-01"),
            new Column("budget", "decimal", "1000.00", "250.50", "0.00", "", "99999.99", "250.50"));

    private static final List<Column> SALE = List.of(
            new Column("id", "integer"),
            new Column("shop_id", "integer", "1", "1", "2", "3", "3", "4", "6", ""),
            new Column(
                    "item",
                    "string",
                    "apple",
                    "Apple pie",
                    "banana",
                    "café au lait",
                    "x_y%z",
                    "Éclair",
                    "pear 😀",
                    "apple",
                    ""),
            new Column(
                    "note",
                    "string",
                    "a,b,,c",
                    "  padded  ",
                    "bo@example.org",
                    "12 Main St, Apt 4",
                    "it's \\ \"so\"",
                    "42",
                    "",
                    "A-1/B-22"),
            new Column("quantity", "integer", "0", "1", "2", "3", "3", "7", "-4", "12", "250", ""),
            new Column(
                    "price",
                    "decimal",
                    "0.00",
                    "0.05",
                    "1.50",
                    "2.50",
                    "2.50",
                    "-3.75",
                    "19.99",
                    "1234.56",
                    "10000.00",
                    ""),
            new Column(
                    "weight",
                    "double",
                    "0.0",
                    "0.5",
                    "2.5",
                    "-1.5",
                    "0.1",
                    "3.14159",
                    "1234567.125",
                    "0.00001",
                    "2.5",
                    ""),
            new Column("paid", "boolean", "true", "true", "false", ""),
            new Column(
                    "ordered",
                    "date",
                    "2024-01-01",
                    "2024-01-31",
                    "2024-02-29",
                    "2023-12-31",
                    "2024-03-31",
                    "2021-01-03",
                    "2024-04-07",
                    "1969-07-20",
                    "2024-01-31",
                    ""),
            new Column(
                    "sold_at",
                    "datetime",
                    "2024-01-01T00:00:00",
                    "2024-01-31T23:59:59.999999",
                    "2024-02-29T12:30:02.75",
                    "2024-03-31T02:30:00",
                    "2024-04-07T03:00:00",
                    "2024-09-29T03:00:00",
                    "2023-10-29T02:30:00",
                    "1999-12-31T18:05:09.5",
                    "2024-01-31T09:15:00",
                    ""),
            new Column(
                    "shipped_at",
                    "datetime-tz",
                    "2024-01-01T00:00:00+02:00",
                    "2024-03-31T01:30:00Z",
                    "2024-04-06T13:30:00Z",
                    "2024-04-06T14:30:00Z",
                    "2024-07-01T23:45:10.123456-07:00",
                    "2023-12-31T11:00:00+05:30",
                    "2024-09-28T14:00:00Z",
                    ""),
            new Column(
                    "details",
                    "string",
                    "{\"a\": 1, \"b\": {\"c\": [1, 2.50, null]}, \"tags\": [\"x\", \"y\"]}",
                    "{\"b\":\"é\\n\",\"a\":null,\"a\":true}",
                    "[1, \"a\", {\"a\": 1e2}]",
                    "\"a\"",
                    "{\"a\": 2.0, \"tags\": [], \"name\": \"Bo\"}",
                    "{}",
                    ""));

    private static final int SALES = 24;

    final Connection reference;
    final Map<Product, Connection> bridges = new LinkedHashMap<>();
    private final Storage storage;
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();

    /** Where the bridge finds the rows. The mapped tables have narrower types than Tufa's own. */
    enum Storage {
        NATIVE,
        MAPPED
    }

    /** @param values an empty text is null; without any, the column numbers the rows */
    private record Column(String name, String valueType, List<String> values) {
        Column(String name, String valueType, String... values) {
            this(name, valueType, List.of(values));
        }
    }

    Shops(Storage storage) throws SQLException {
        this(storage, Backend.H2.create());
    }

    Shops(Storage storage, TestDatabase h2) throws SQLException {
        this.storage = storage;
        TestDatabase postgres = keep(PostgresServer.shared().createDatabase(LOCALE));
        createTables(postgres);
        reference = keep(postgres.connect());
        if (storage == Storage.MAPPED) {
            createTables(h2);
        }
        for (TestDatabase database : List.of(postgres, keep(h2))) {
            Connection bridge = keep(DriverManager.getConnection(database.tufaJdbcUrl()));
            try (Statement statement = bridge.createStatement()) {
                statement.execute(schema());
                if (storage == Storage.NATIVE) {
                    statement.execute("insert " + inserts("shop", SHOP) + inserts("sale", SALE));
                }
            }
            bridges.put(database.backend(), bridge);
        }
    }

    /** Puts the mapped tables in a product that only reads, and leaves the other bridges out. */
    Shops(Product product) throws SQLException {
        this.storage = Storage.MAPPED;
        TestDatabase postgres = keep(PostgresServer.shared().createDatabase(LOCALE));
        createTables(postgres);
        reference = keep(postgres.connect());
        Product.Tables tables = keep(product.create(statements()));
        Database database = keep(Tufa.open(tables.settings().withTransientSchema(schema().replace("public.", ""))));
        bridges.put(product, keep(TufaDriver.connect(database)));
    }

    private <T extends AutoCloseable> T keep(T resource) {
        opened.push(resource);
        return resource;
    }

    private static List<List<String>> rows(List<Column> table) {
        Random random = new Random(18);
        boolean drawn = table.equals(SALE);
        return IntStream.range(0, drawn ? SALES : table.get(0).values().size())
                .mapToObj(row -> table.stream()
                        .map(Column::values)
                        .map(values -> values.isEmpty()
                                ? Integer.toString(row + 1)
                                : values.get(drawn && row >= values.size() ? random.nextInt(values.size()) : row))
                        .toList())
                .toList();
    }

    private void createTables(TestDatabase database) {
        database.execute(statements().toArray(String[]::new));
    }

    private List<String> statements() {
        List<String> statements = new ArrayList<>();
        Map.of("shop", SHOP, "sale", SALE)
                .forEach((name, table) -> Collections.addAll(
                        statements,
                        table.stream()
                                .map(column -> column.name() + " " + sqlType(column))
                                .collect(Collectors.joining(
                                        ", ",
                                        "CREATE TABLE " + name + " (",
                                        ", PRIMARY KEY (" + table.get(0).name() + "))")),
                        rows(table).stream()
                                .map(row -> row.stream()
                                        .map(value -> value.isEmpty() ? "NULL" : "'" + value.replace("'", "''") + "'")
                                        .collect(Collectors.joining(", ", "(", ")")))
                                .collect(Collectors.joining(", ", "INSERT INTO " + name + " VALUES ", ""))));
        return statements;
    }

    private String sqlType(Column column) {
        boolean narrow = storage == Storage.MAPPED;
        return switch (column.valueType()) {
            case "integer" -> narrow ? "INTEGER" : "BIGINT";
            case "decimal" -> narrow ? "NUMERIC(10, 2)" : "NUMERIC(38, 19)";
            case "double" -> "DOUBLE PRECISION";
            case "string" -> narrow ? "VARCHAR(200)" : "TEXT";
            case "datetime" -> "TIMESTAMP";
            case "datetime-tz" -> "TIMESTAMP WITH TIME ZONE";
            default -> column.valueType();
        };
    }

    private String schema() {
        return Stream.concat(SHOP.stream(), SALE.stream())
                        .map(column -> "attribute " + column.name() + ", value " + column.valueType() + ";")
                        .distinct()
                        .collect(Collectors.joining("\n", "define\n", "\n"))
                + entity("shop", SHOP)
                + entity("sale", SALE);
    }

    private String entity(String name, List<Column> table) {
        boolean mapped = storage == Storage.MAPPED;
        return table.stream()
                .map(column -> "owns " + column.name() + (column.equals(table.get(0)) ? " @key" : "")
                        + (mapped ? " @column(\"" + column.name() + "\")" : ""))
                .collect(Collectors.joining(
                        ", ",
                        "entity " + name
                                + (mapped
                                        ? " @table(\"public." + name + "\") @id(\""
                                                + table.get(0).name() + "\"), "
                                        : ", "),
                        ";\n"));
    }

    private static String inserts(String name, List<Column> table) {
        return rows(table).stream()
                .map(row -> IntStream.range(0, row.size())
                        .filter(index -> !row.get(index).isEmpty())
                        .mapToObj(index ->
                                ", has " + table.get(index).name() + " " + literal(table.get(index), row.get(index)))
                        .collect(Collectors.joining("", "$_ isa " + name, ";\n")))
                .collect(Collectors.joining());
    }

    private static String literal(Column column, String value) {
        return switch (column.valueType()) {
            case "string" -> "\"" + value.replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
            case "decimal" -> value + "dec";
            default -> value;
        };
    }

    @Override
    public void close() {
        opened.forEach(resource -> assertThatCode(resource::close).doesNotThrowAnyException());
    }
}
