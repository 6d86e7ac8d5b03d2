package dev.tufa.application;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.zaxxer.hikari.HikariDataSource;
import dev.tufa.api.Database;
import dev.tufa.api.MappingRequest;
import dev.tufa.api.Settings;
import dev.tufa.api.Transaction;
import dev.tufa.api.Tufa;
import dev.tufa.existing.Chinook;
import dev.tufa.existing.Results;
import dev.tufa.jdbc.TufaDriver;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.Banner;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.transaction.support.TransactionTemplate;

/** Under Spring's transaction manager, an application's SQL and TypeQL commit or roll back together. */
class SpringTest {
    @ParameterizedTest
    @EnumSource
    void chinookChangesThroughBothInOneTransaction(Backend backend) throws Exception {
        try (TestDatabase place = Chinook.load(backend)) {
            changeChinook(place.jdbcUrl(), 1);
        }
    }

    @Test
    void andBehindPgBouncer(@TempDir Path folder) throws Exception {
        try (TestDatabase place = Chinook.load(Backend.POSTGRES);
                PgBouncer pooler = PgBouncer.before(place, 1, folder)) {
            changeChinook(pooler.plainUrl(), 3);
        }
    }

    private static void changeChinook(String url, int poolSize) {
        try (HikariDataSource pool = new HikariDataSource()) {
            pool.setJdbcUrl(url);
            pool.setMaximumPoolSize(poolSize);
            JdbcTemplate jdbc = new JdbcTemplate(pool);
            TransactionTemplate transactions = new TransactionTemplate(new DataSourceTransactionManager(pool));
            try (Database database = Tufa.open(Settings.at(pool))) {
                database.execute(database.proposeMappingFor(MappingRequest.DEFAULT.withWritable(true)));
                Runnable release = () -> {
                    jdbc.update("INSERT INTO artist VALUES (9000, 'The Joins')");
                    try (Transaction transaction = database.join(DataSourceUtils.getConnection(pool))) {
                        transaction.execute("""
                                match $artist isa artist, has name "The Joins"; $track isa track, has track-id 1;
                                  $old isa track-album, links (track: $track);
                                insert $album isa album, has album-id 9000, has title "Nested Loops";
                                  album-artist (album: $album, artist: $artist);
                                update $old links (album: $album); $track has unit-price 1.49dec;""");
                        transaction.commit();
                    }
                    assertThat(jdbc.update("UPDATE album SET title = title || ' (live)' WHERE artist_id = 9000"))
                            .isEqualTo(1);
                };
                String question =
                        "match $t has track-id 1, has unit-price $price; track-album (track: $t, album: $a); $a has title $title; select $title, $price;";
                List<String> before = Results.of(database, question);

                assertThatIllegalStateException()
                        .isThrownBy(() -> transactions.executeWithoutResult(status -> {
                            release.run();
                            throw new IllegalStateException("A later step fails.");
                        }));
                assertThat(Results.of(database, question)).isEqualTo(before);
                assertThat(jdbc.queryForList("SELECT 1 FROM artist WHERE artist_id = 9000"))
                        .isEmpty();

                transactions.executeWithoutResult(status -> release.run());
                assertThat(Results.of(database, question)).containsExactly("Nested Loops (live)|1.49");
            }
        }
    }

    @Configuration
    @EnableAutoConfiguration
    static class Service {}

    @ParameterizedTest
    @EnumSource
    void bootNeedsAUrlAndTheDriversName(Backend backend) {
        try (TestDatabase place = backend.create();
                ConfigurableApplicationContext service = new SpringApplicationBuilder(Service.class)
                        .bannerMode(Banner.Mode.OFF)
                        .registerShutdownHook(false)
                        .properties(
                                "spring.datasource.url=" + place.tufaJdbcUrl(),
                                "spring.datasource.driver-class-name=" + TufaDriver.class.getName())
                        .run()) {
            JdbcTemplate jdbc = service.getBean(JdbcTemplate.class);
            jdbc.execute("define attribute title, value string; entity book, owns title;");
            for (boolean undone : List.of(true, false)) {
                service.getBean(TransactionTemplate.class).executeWithoutResult(status -> {
                    jdbc.update("given $title: string; insert $b isa book, has title == $title;", "undone: " + undone);
                    if (undone) {
                        status.setRollbackOnly();
                    }
                });
            }
            assertThat(jdbc.queryForList("match $b has title $t; select $t;", String.class))
                    .containsExactly("undone: false");
        }
    }
}
