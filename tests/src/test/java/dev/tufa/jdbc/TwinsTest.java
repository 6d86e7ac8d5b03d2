package dev.tufa.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.existing.Chinook;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Folders;
import dev.tufa.testing.Resources;
import dev.tufa.testing.Shared;
import dev.tufa.testing.TestDatabase;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** SQL of the kinds that BI tools write gives the rows of its TypeQL twin. */
class TwinsTest {
    @ParameterizedTest
    @EnumSource
    void onTheBookstore(Backend backend) throws SQLException {
        try (Club store = new Club(
                backend, Shared.read("datasets/bookstore/schema.tql"), Shared.read("datasets/bookstore/data.tql"))) {
            compare(store.connection, "bookstore-twins.txt");
            ClientsTest.crawlTheBookstore(store);
        }
    }

    @ParameterizedTest
    @EnumSource
    void onTheMappedChinook(Backend backend) throws SQLException, IOException {
        Properties properties = new Properties();
        properties.setProperty(
                "schemaFile",
                Folders.projectRoot()
                        .resolve("tests/src/test/resources/existing/chinook.tql")
                        .toString());
        try (TestDatabase place = Chinook.load(backend);
                Connection connection = DriverManager.getConnection(place.tufaJdbcUrl(), properties)) {
            compare(connection, "chinook-twins.txt");
            String park = Club.rows(connection, "match $p isa agent, has family-name 'Park'; select $p;")
                    .get(0);
            assertThat(Club.rows(connection, "SELECT family_name FROM person WHERE iid = ?", park))
                    .containsExactly("Park");
            assertThat(Club.rows(
                            connection,
                            "SELECT family_name FROM TABLE(bosses(?)) JOIN staff ON iid = boss ORDER BY 1",
                            park))
                    .containsExactly("Adams", "Edwards");
        }
    }

    @ParameterizedTest
    @EnumSource
    void onAwkwardMappings(Backend backend) throws SQLException {
        try (Club depot = new Club(backend, new String[0])) {
            depot.database.execute(Resources.text("jdbc/depot.sql"));
            depot.execute(Resources.text("jdbc/depot.tql"));
            compare(depot.connection, "depot-twins.txt");
            for (String iid : depot.rows(
                    "match $x isa! $t; { $t label shelf; } or { $t label crate; } or { $t label shift; }; select $x;")) {
                assertThat(depot.rows(
                                "SELECT iid FROM shelf WHERE iid = ? UNION ALL SELECT iid FROM crate WHERE iid = ? UNION ALL SELECT iid FROM shift WHERE iid = ?",
                                iid,
                                iid,
                                iid))
                        .containsExactly(iid);
            }
            assertThat(depot.connection
                            .unwrap(TufaConnection.class)
                            .publish("bi")
                            .views())
                    .hasSize(7);
            try (Connection plain = depot.database.connect()) {
                assertThat(Club.rows(plain, "SELECT iid, shelf FROM bi.storing"))
                        .containsExactlyInAnyOrderElementsOf(depot.rows("SELECT iid, shelf FROM storing"));
            }
        }
    }

    private static void compare(Connection connection, String file) throws SQLException {
        SoftAssertions softly = new SoftAssertions();
        for (String twins : Resources.text("jdbc/" + file).split("\\R\\R")) {
            List<String> queries = twins.lines().toList();
            softly.assertThat(rounded(Club.rows(connection, queries.get(0))))
                    .as(queries.get(0))
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(rounded(Club.rows(connection, queries.get(1))));
        }
        softly.assertAll();
    }

    /** Sums of doubles depend on the order of their terms. */
    private static List<String> rounded(List<String> rows) {
        Pattern fraction = Pattern.compile("\\d+\\.\\d+");
        return rows.stream()
                .map(row -> fraction.matcher(row)
                        .replaceAll(number -> new BigDecimal(number.group())
                                .round(new MathContext(12))
                                .stripTrailingZeros()
                                .toPlainString()))
                .toList();
    }
}
