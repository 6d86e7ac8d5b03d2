package dev.tufa.jdbc.dialect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a query's answer depends on besides its text: its parameters, and the connection that it runs on. */
class SessionTest {
    @Test
    void parametersTakeTheTypeOfTheirPlace() throws SQLException {
        Map<String, List<Object>> queries = Map.of(
                "SELECT count(*) FROM sale WHERE ordered >= CAST(? AS date) - ? AND sold_at < CAST(? AS timestamp) + CAST(? AS interval)",
                List.of(LocalDate.of(2024, 2, 2), 3, LocalDateTime.of(2024, 3, 1, 0, 0), "1 month"),
                "SELECT string_agg(substring(item, ?, ?) || split_part(note, ?, ?), '' ORDER BY id) FROM sale WHERE item LIKE ? OR note ~ ?",
                List.of(2, 3, ",", 1, "_pple%", "\\d"),
                "SELECT count(*) FROM sale WHERE details::jsonb ->> ? = ? OR details::jsonb @> CAST(? AS jsonb) OR quantity IN (?, ?)",
                List.of("name", "Bo", "{\"a\": 1}", 7, 12),
                "SELECT max(date_trunc(?, shipped_at AT TIME ZONE ?))::text, round(avg(price), ?)::text FROM sale WHERE shipped_at > ?",
                List.of("week", "Asia/Tokyo", 3, OffsetDateTime.parse("2024-01-01T00:00+01:00")),
                "SELECT count(*) FROM sale WHERE quantity = ANY (?) OR item <> ALL (?)",
                List.of(new long[] {3, 7}, new String[] {"apple", "banana"}),
                "SELECT sum(n) FROM generate_series(1, ?) n WHERE n BETWEEN ? AND ?",
                List.of(10, 3, 5));
        try (Shops shops = new Shops(Shops.Storage.NATIVE)) {
            for (Map.Entry<String, List<Object>> query : queries.entrySet()) {
                List<String> expected = firstRow(shops.reference, query.getKey(), query.getValue());
                for (Connection bridge : shops.bridges.values()) {
                    assertThat(firstRow(bridge, query.getKey(), query.getValue()))
                            .as(query.getKey())
                            .isEqualTo(expected);
                }
            }
        }
    }

    @Test
    void anH2SessionInAnotherZoneStillUsesTheJvms() throws SQLException {
        String query =
                "SELECT t::date::text, t::timestamp::date::text, extract(hour FROM t), t FROM (VALUES (TIMESTAMPTZ '2024-07-01 10:00+00')) v (t)";
        OffsetDateTime time = Instant.parse("2024-07-01T10:00:00Z")
                .atZone(ZoneId.systemDefault())
                .toOffsetDateTime();
        try (TestDatabase database = Backend.H2.create();
                Connection bridge =
                        DriverManager.getConnection(database.tufaJdbcUrl() + ";TIME ZONE=Pacific/Pago_Pago")) {
            String day = time.toLocalDate().toString();
            assertThat(firstRow(bridge, query, List.of()))
                    .containsExactly(
                            day,
                            day,
                            Integer.toString(time.getHour()),
                            day + " " + time.toLocalTime() + ":00" + time.getOffset());
        }
    }

    @Test
    void queriesThatMultiplyAsTheyAreWrittenAreRefused() throws SQLException {
        String joins = IntStream.range(1, 40)
                .mapToObj(" FULL JOIN shop h%d USING (shop_id)"::formatted)
                .collect(Collectors.joining("", "SELECT 1 FROM shop", ""));
        String laterals = "SELECT 1 FROM shop, LATERAL (".repeat(40) + "SELECT 1" + ") x".repeat(40);
        try (Shops shops = new Shops(Shops.Storage.NATIVE)) {
            for (String query : List.of(joins, laterals)) {
                assertThatThrownBy(() -> firstRow(shops.bridges.get(Backend.H2), query, List.of()))
                        .hasMessageContaining("grows too long");
            }
        }
    }

    @Test
    void theJavaFunctionsLeaveNoTraceInAnH2File() throws SQLException {
        String count = "SELECT COUNT(*) FROM INFORMATION_SCHEMA.ROUTINES";
        try (TestDatabase database = Backend.H2.createOnDisk()) {
            for (int opening = 0; opening < 2; opening++) {
                try (Connection bridge = DriverManager.getConnection(database.tufaJdbcUrl())) {
                    assertThat(firstRow(bridge, "SELECT split_part('a,b', ',', 2)", List.of()))
                            .containsExactly("b");
                }
                assertThat(database.texts(count)).containsExactly("0");
            }
        }
    }

    private static List<String> firstRow(Connection connection, String query, List<Object> parameters)
            throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(query)) {
            for (int index = 0; index < parameters.size(); index++) {
                statement.setObject(index + 1, parameters.get(index));
            }
            try (ResultSet row = statement.executeQuery()) {
                row.next();
                List<String> cells = new ArrayList<>();
                while (cells.size() < row.getMetaData().getColumnCount()) {
                    cells.add(row.getString(cells.size() + 1));
                }
                return cells;
            }
        }
    }
}
