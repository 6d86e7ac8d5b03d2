package dev.tufa.runtime.backend.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Settings;
import org.junit.jupiter.api.Test;

class PostgresAddressTest {
    @Test
    void movesCredentialsAndParametersOutOfTheUrl() {
        PostgresAddress address = parse("postgresql://ada:p%40ss+w@one:5433,two/shop?sslmode=require");

        assertThat(address.jdbcUrl()).isEqualTo("jdbc:postgresql://one:5433,two/shop");
        assertThat(address.properties())
                .containsEntry("user", "ada")
                .containsEntry("password", "p@ss+w")
                .containsEntry("sslmode", "require");
    }

    @Test
    void sendsReadsToTheStandbysFirst() {
        PostgresAddress reads =
                parse("jdbc:postgresql://one/shop?replicas=two:5433").ofReplicas();

        assertThat(reads.hosts()).isEqualTo("two:5433,one");
        assertThat(reads.properties()).containsEntry("targetServerType", "preferSecondary");
    }

    @Test
    void refusesAMalformedUrlWithoutQuotingIt() {
        assertThatThrownBy(() -> parse("postgresql://ada:sesame%@one/shop"))
                .hasMessage("The PostgreSQL URL is malformed.")
                .hasNoCause();
    }

    private static PostgresAddress parse(String url) {
        return PostgresAddress.parse(url, Settings.at(url));
    }
}
