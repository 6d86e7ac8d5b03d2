package dev.tufa.benchmark;

import io.trino.tpch.CustomerGenerator;
import io.trino.tpch.Distributions;
import io.trino.tpch.LineItemGenerator;
import io.trino.tpch.NationGenerator;
import io.trino.tpch.OrderGenerator;
import io.trino.tpch.PartGenerator;
import io.trino.tpch.PartSupplierGenerator;
import io.trino.tpch.RegionGenerator;
import io.trino.tpch.SupplierGenerator;
import io.trino.tpch.TextPool;
import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchEntity;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** TPC-H's tables and queries, from the generator library. */
final class TpchData {
    static final int QUERIES = 22;

    private static final int BATCH = 5_000;

    /** Comments are cut from a pool of text. The library's own takes 300 MB. */
    private static final int TEXT_POOL_BYTES = 4 << 20;

    /** The columns to which the specification gives a fixed length. */
    private static final Pattern PADDED = Pattern.compile(
            "[nrs]_name|._(phone|mfgr|brand|container|mktsegment|clerk|order(status|priority)|returnflag|linestatus|ship(instruct|mode))");

    private static final List<String> KEYS = List.of(
            "region ADD PRIMARY KEY (r_regionkey)",
            "nation ADD PRIMARY KEY (n_nationkey)",
            "part ADD PRIMARY KEY (p_partkey)",
            "supplier ADD PRIMARY KEY (s_suppkey)",
            "partsupp ADD PRIMARY KEY (ps_partkey, ps_suppkey)",
            "customer ADD PRIMARY KEY (c_custkey)",
            "orders ADD PRIMARY KEY (o_orderkey)",
            "lineitem ADD PRIMARY KEY (l_orderkey, l_linenumber)",
            "nation ADD FOREIGN KEY (n_regionkey) REFERENCES region",
            "supplier ADD FOREIGN KEY (s_nationkey) REFERENCES nation",
            "partsupp ADD FOREIGN KEY (ps_partkey) REFERENCES part",
            "partsupp ADD FOREIGN KEY (ps_suppkey) REFERENCES supplier",
            "customer ADD FOREIGN KEY (c_nationkey) REFERENCES nation",
            "orders ADD FOREIGN KEY (o_custkey) REFERENCES customer",
            "lineitem ADD FOREIGN KEY (l_orderkey) REFERENCES orders",
            "lineitem ADD FOREIGN KEY (l_partkey, l_suppkey) REFERENCES partsupp");

    private static final List<String> INDEXES = List.of(
            "supplier (s_nationkey)",
            "partsupp (ps_suppkey)",
            "customer (c_nationkey)",
            "orders (o_custkey)",
            "orders (o_orderdate)",
            "lineitem (l_partkey, l_suppkey)",
            "lineitem (l_suppkey)",
            "lineitem (l_shipdate)");

    private final List<Rows<?>> tables;

    private record Rows<E extends TpchEntity>(TpchTable<E> table, Iterable<E> rows) {}

    TpchData(double scale) {
        Distributions words = Distributions.getDefaultDistributions();
        TextPool text = new TextPool(TEXT_POOL_BYTES, words);
        tables = List.of(
                new Rows<>(TpchTable.REGION, new RegionGenerator(words, text)),
                new Rows<>(TpchTable.NATION, new NationGenerator(words, text)),
                new Rows<>(TpchTable.PART, new PartGenerator(scale, 1, 1, words, text)),
                new Rows<>(TpchTable.SUPPLIER, new SupplierGenerator(scale, 1, 1, words, text)),
                new Rows<>(TpchTable.PART_SUPPLIER, new PartSupplierGenerator(scale, 1, 1, text)),
                new Rows<>(TpchTable.CUSTOMER, new CustomerGenerator(scale, 1, 1, words, text)),
                new Rows<>(TpchTable.ORDERS, new OrderGenerator(scale, 1, 1, words, text)),
                new Rows<>(TpchTable.LINE_ITEM, new LineItemGenerator(scale, 1, 1, words, text)));
    }

    /** A query, from 1. The one that begins by creating a view gets a {@code WITH} instead. */
    static String query(int number) throws IOException {
        try (InputStream text =
                Objects.requireNonNull(TpchTable.class.getResourceAsStream("queries/q" + number + ".sql"))) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8)
                    .replaceFirst("(?s)CREATE OR REPLACE VIEW (\\w+) AS(.*?);", "WITH $1 AS ($2)");
        }
    }

    /** Creates and fills plain tables with their keys, through the backend's own driver. */
    void loadTables(Connection plain) throws SQLException {
        try (Statement statement = plain.createStatement()) {
            for (Rows<?> rows : tables) {
                String name = rows.table().getTableName();
                statement.execute("CREATE TABLE " + name + " ("
                        + each(rows, column -> column.getColumnName() + " " + sqlType(column) + " NOT NULL") + ")");
                insert(plain, "INSERT INTO " + name + " VALUES (" + each(rows, column -> "?") + ")", rows);
            }
            for (String key : KEYS) {
                statement.execute("ALTER TABLE " + key);
            }
            for (String index : INDEXES) {
                statement.execute("CREATE INDEX ON " + index);
            }
        }
    }

    /** Stores the same rows in Tufa's own tables, each column as an attribute, and indexes the same columns. */
    void loadTypes(Connection tufa) throws SQLException {
        try (Statement statement = tufa.createStatement()) {
            for (Rows<?> rows : tables) {
                String name = rows.table().getTableName();
                statement.execute("define "
                        + rows.table().getColumns().stream()
                                .map(TpchData::attribute)
                                .collect(Collectors.joining()) + "entity " + name + ", "
                        + each(rows, column -> "owns " + column.getColumnName()) + ";");
                insert(
                        tufa,
                        "given " + each(rows, column -> "$" + column.getColumnName() + ": " + valueType(column))
                                + "; insert $row isa " + name + ", "
                                + each(rows, column -> "has %1$s == $%1$s".formatted(column.getColumnName())) + ";",
                        rows);
            }
        }
    }

    private static String attribute(TpchColumn<?> column) {
        String name = column.getColumnName();
        boolean indexed = Stream.concat(KEYS.stream(), INDEXES.stream()).anyMatch(index -> index.contains("(" + name));
        return "attribute " + name + (indexed ? "" : " @meta('index', 'off')") + ", value " + valueType(column) + "; ";
    }

    private static String each(Rows<?> rows, Function<TpchColumn<?>, String> item) {
        return rows.table().getColumns().stream().map(item).collect(Collectors.joining(", "));
    }

    private static <E extends TpchEntity> void insert(Connection connection, String text, Rows<E> rows)
            throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(text)) {
            int count = 0;
            for (E row : rows.rows()) {
                int position = 0;
                for (TpchColumn<E> column : rows.table().getColumns()) {
                    statement.setObject(++position, value(column, row));
                }
                statement.addBatch();
                if (++count % BATCH == 0) {
                    statement.executeBatch();
                }
            }
            statement.executeBatch();
        }
    }

    private static <E extends TpchEntity> Object value(TpchColumn<E> column, E row) {
        return switch (column.getType().getBase()) {
            case IDENTIFIER -> column.getIdentifier(row);
            case INTEGER -> column.getInteger(row);
            case DATE -> LocalDate.ofEpochDay(column.getDate(row));
            case DOUBLE -> BigDecimal.valueOf(column.getDouble(row)).setScale(2, RoundingMode.HALF_EVEN);
            case VARCHAR -> column.getString(row);
        };
    }

    private static String sqlType(TpchColumn<?> column) {
        return switch (column.getType().getBase()) {
            case IDENTIFIER -> "bigint";
            case INTEGER -> "integer";
            case DATE -> "date";
            case DOUBLE -> "numeric(15, 2)";
            case VARCHAR ->
                (PADDED.matcher(column.getColumnName()).matches() ? "char(" : "varchar(")
                        + column.getType().getPrecision().orElseThrow() + ")";
        };
    }

    private static String valueType(TpchColumn<?> column) {
        return switch (column.getType().getBase()) {
            case IDENTIFIER, INTEGER -> "integer";
            case DATE -> "date";
            case DOUBLE -> "decimal";
            case VARCHAR -> "string";
        };
    }
}
