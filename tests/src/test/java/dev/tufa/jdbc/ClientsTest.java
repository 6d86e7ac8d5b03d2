package dev.tufa.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.tufa.testing.Backend;
import java.sql.Date;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import schemacrawler.schema.Catalog;
import schemacrawler.schema.ForeignKey;
import schemacrawler.schemacrawler.LimitOptionsBuilder;
import schemacrawler.schemacrawler.LoadOptionsBuilder;
import schemacrawler.schemacrawler.SchemaCrawlerOptionsBuilder;
import schemacrawler.schemacrawler.SchemaInfoLevelBuilder;
import schemacrawler.tools.utility.SchemaCrawlerUtility;
import us.fatehi.utility.datasource.DatabaseConnectionSources;

/** Libraries that know nothing of Tufa work through the driver. */
class ClientsTest {
    /** Held, as a logger that nothing refers to loses its level. */
    private static final List<Logger> CRAWLER_LOGS =
            List.of(Logger.getLogger("schemacrawler"), Logger.getLogger("us.fatehi"));

    @ParameterizedTest
    @EnumSource
    void springRunsTransactionsOnAPool(Backend backend) throws SQLException {
        try (Club club = new Club(backend);
                HikariDataSource pool = new HikariDataSource()) {
            pool.setJdbcUrl(club.database.tufaJdbcUrl());
            pool.setMaximumPoolSize(2);
            JdbcTemplate jdbc = new JdbcTemplate(pool);
            TransactionTemplate transactions = new TransactionTemplate(new DataSourceTransactionManager(pool));
            String insert =
                    "given $h: string, $a: integer?; insert $p isa person, has handle == $h; try { $p has age == $a; };";

            transactions.executeWithoutResult(status -> {
                assertThat(jdbc.update(insert, "ed", 50)).isEqualTo(1);
                assertThat(jdbc.batchUpdate(insert, List.of(new Object[] {"flo", 60}, new Object[] {"gus", null})))
                        .containsExactly(1, 1);
                assertThat(jdbc.queryForObject("SELECT COUNT(*) FROM person WHERE age >= ?", Integer.class, 50))
                        .isEqualTo(2);
            });
            transactions.executeWithoutResult(status -> {
                jdbc.update(insert, "hal", 70);
                status.setRollbackOnly();
            });

            assertThatThrownBy(() -> jdbc.update(insert, "ed", 1)).isInstanceOf(DataIntegrityViolationException.class);
            assertThat(jdbc.queryForList(
                            "match $p has age >= 50, has handle $handle; sort $handle; select $handle;", String.class))
                    .containsExactly("ed", "flo");
            assertThat(jdbc.queryForMap("SELECT handle, born FROM coach"))
                    .isEqualTo(Map.of("handle", "ada", "born", Date.valueOf("1983-01-31")));
        }
    }

    /** Called by the test that has the bookstore loaded. */
    static void crawlTheBookstore(Club store) {
        CRAWLER_LOGS.forEach(log -> log.setLevel(Level.WARNING));
        Catalog catalog = SchemaCrawlerUtility.getCatalog(
                DatabaseConnectionSources.fromDataSource(new TufaDataSource(store.database.tufaJdbcUrl())),
                SchemaCrawlerOptionsBuilder.newSchemaCrawlerOptions()
                        .withLimitOptions(LimitOptionsBuilder.builder()
                                .includeAllRoutines()
                                .toOptions())
                        .withLoadOptions(LoadOptionsBuilder.builder()
                                .withSchemaInfoLevel(SchemaInfoLevelBuilder.maximum())
                                .toOptions()));

        assertThat(catalog.getTables())
                .allSatisfy(table -> assertThat(table.hasPrimaryKey()).isTrue());
        assertThat(catalog.getTables().stream()
                        .flatMap(table -> table.getImportedForeignKeys().stream())
                        .map(ClientsTest::describe))
                .contains(
                        "order_line -> order",
                        "order_line -> book",
                        "book__genre -> book",
                        "authoring -> contributor",
                        "locating -> place");
        assertThat(catalog.getRoutines().stream().map(routine -> routine.getName()))
                .contains("transitive_places");
    }

    private static String describe(ForeignKey key) {
        return key.getForeignKeyTable().getName() + " -> "
                + key.getPrimaryKeyTable().getName();
    }
}
