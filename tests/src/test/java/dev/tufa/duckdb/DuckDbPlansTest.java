package dev.tufa.duckdb;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.Explanation;
import dev.tufa.api.Row;
import dev.tufa.api.Tufa;
import dev.tufa.testing.DuckDb;
import dev.tufa.testing.Product;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The plans that are chosen for a column store, with their answers. */
class DuckDbPlansTest {
    private static final String SHOP = """
            define
            attribute name, value string; attribute day, value integer; attribute amount, value decimal;
            entity buyer @table("buyer") @id("id") @trusted, owns name @key @column("name"), plays sale:buyer;
            relation sale @table("sale") @id("id") @trusted, relates buyer @column("buyer_id"),
              owns day @column("day"), owns amount @column("amount");
            fun latest($b: buyer) -> { day }:
              match sale (buyer: $b), has day $day; sort $day desc; limit 1; return { $day };
            """;

    private static Product.Tables tables;
    private static Database database;

    @BeforeAll
    static void create() {
        tables = DuckDb.FILE.create(
                List.of("CREATE TABLE buyer AS SELECT range AS id, 'b' || range AS name FROM range(1000)", """
                CREATE TABLE sale AS
                SELECT range AS id, range % 1000 AS buyer_id, range // 2 AS day, 99.99::DECIMAL(4, 2) AS amount
                FROM range(20000)
                """));
        database = Tufa.open(tables.settings().withTransientSchema(SHOP));
    }

    @AfterAll
    static void remove() {
        database.close();
        tables.close();
    }

    @Test
    void aFunctionIsComputedOnceForAllItsArguments() {
        String query = "match { $b has name 'b7'; } or { $b has name 'b8'; }; let $day in latest($b); select $day;";

        assertThat(sql(query)).doesNotContain("LATERAL").contains("ROW_NUMBER");
        assertThat(database.query(query).rows())
                .extracting(row -> row.get("day", Long.class))
                .containsExactlyInAnyOrder(9_503L, 9_504L);
    }

    @Test
    void whoPlaysARoleIsReadFromTheLinksAlone() {
        String query = "match $b isa buyer; sale (buyer: $b); reduce $buyers = count;";

        assertThat(sql(query)).doesNotContain("EXISTS", "WITH");
        assertThat(only(query, "buyers", Long.class)).isEqualTo(1_000);
    }

    @Test
    void narrowDecimalsAreSummedAsStoredAndMayOutgrowTheirColumn() {
        String query = "match $s has amount $amount; reduce $total = sum($amount);";

        assertThat(sql(query)).contains("SUM(\"sale\".\"amount\")");
        assertThat(only(query, "total", BigDecimal.class)).isEqualByComparingTo("1999800");
    }

    @Test
    void tiesAreBrokenOnlyWhereTheAnswersCouldShowIt() {
        String first = "match $s has day $day; sort $day desc; limit 2;";

        assertThat(sql(first)).contains("DESC, ");
        assertThat(sql(first + " select $day;")).doesNotContain("DESC, ");
        assertThat(database.query(first + " select $day;").rows())
                .extracting(row -> row.get("day", Long.class))
                .containsExactly(9_999L, 9_999L);
    }

    private static String sql(String query) {
        return database.explain(query, Set.of(Explanation.Section.SQL)).toString();
    }

    private static <T> T only(String query, String variable, Class<T> type) {
        List<Row> rows = database.query(query).rows();
        assertThat(rows).hasSize(1);
        return rows.get(0).get(variable, type);
    }
}
