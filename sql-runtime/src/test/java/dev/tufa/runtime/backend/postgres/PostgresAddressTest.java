package dev.tufa.runtime.backend.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

    @Test
    void parametersOutrankTheUrlWhichOutranksTheServiceAndThenTheEnvironment(@TempDir Path home) throws IOException {
        Files.writeString(
                home.resolve(".pg_service.conf"),
                "[other]\nport=1\n# Ours\n[shop]\nhost=served\nport=6432\ndbname=served\n");
        Map<String, String> environment = Map.of(
                "HOME", home.toString(), "PGHOST", "ambient", "PGPORT", "7", "PGUSER", "ada", "PGDATABASE", "ambient");

        assertThat(parse("postgresql://", environment)).hasToString("postgresql://ambient:7/ambient");
        assertThat(parse("postgresql://?service=shop", environment)).hasToString("postgresql://served:6432/served");
        assertThat(parse("postgresql://one/own?service=shop", environment)).hasToString("postgresql://one:6432/own");
        assertThat(parse("postgresql://one:1/own?host=::1,two&dbname=b", environment))
                .hasToString("postgresql://[::1]:1,two:1/b");
        assertThat(parse("postgresql://one/a+b", environment).jdbcUrl()).isEqualTo("jdbc:postgresql://one:7/a%2Bb");
        assertThat(parse("postgresql://one/shop", environment).user()).isEqualTo("ada");
        assertThatThrownBy(() -> parse("postgresql://?service=missing", environment))
                .hasMessageContaining("'missing'");
    }

    @Test
    void securityKeywordsReachTheDriver() {
        assertThat(parse(
                                "postgresql://one/shop?channel_binding=require&target_session_attrs=read-write",
                                Map.of("PGSSLMODE", "require", "PGSSLROOTCERT", "ca.pem"))
                        .properties())
                .isEqualTo(Map.of(
                        "channelBinding",
                        "require",
                        "targetServerType",
                        "primary",
                        "sslmode",
                        "verify-ca",
                        "sslrootcert",
                        "ca.pem"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sslcrl=revoked.pem",
                "hostaddr=127.0.0.1",
                "ssl_min_protocol_version=TLSv1.3",
                "host=%2Ftmp",
                "target_session_attrs=fast",
                "sslMode=verify-full",
                "ssl_mode=require"
            })
    void whatCannotBeHonouredIsRefusedByName(String parameter) {
        assertThatThrownBy(() -> parse("postgresql://one/shop?" + parameter))
                .hasMessageContaining("'" + parameter.split("=")[0] + "'");
    }

    @Test
    void eachHostGetsItsOwnPassword(@TempDir Path home) throws IOException {
        Files.writeString(
                home.resolve(".pgpass"),
                "# Ours\r\none:5432:other:ada:wrong\r\none:5432:shop:ada:a\\:b\r\n*:*:*:ada:any\r\n");
        PostgresAddress reads = parse(
                        "postgresql://ada@one/shop?replicas=two,three:5433", Map.of("HOME", home.toString()))
                .ofReplicas();

        assertThat(reads.withPasswords().stream()
                        .map(address ->
                                address.hosts() + " " + address.properties().get("password")))
                .containsExactly("two,three:5433 any", "one a:b");
    }

    private static PostgresAddress parse(String url) {
        return parse(url, Map.of());
    }

    private static PostgresAddress parse(String url, Map<String, String> environment) {
        return PostgresAddress.parse(url, Settings.at(url), environment);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            nullValues = "-",
            value = {
                "one/team@prod one/team@prod - -",
                "ada@one/team@prod one/team@prod ada -",
                "ada:pa?ss@one/shop one/shop ada pa?ss",
                "ada:12?ss@one/shop one/shop ada 12?ss",
                "ada:pa/ss@one/shop one/shop ada pa/ss",
                "ada:p@ss@[::1]:7/shop [::1]:7/shop ada p@ss",
                "ada@corp:pass@one/shop one/shop ada@corp pass",
                "one?user=ada@corp&p%61ssword=a/b one/ ada@corp a/b"
            })
    void theCredentialsEndWhereTheHostsBegin(String url, String place, String user, String password) {
        PostgresAddress address = parse("postgresql://" + url);
        assertThat(address).hasToString("postgresql://" + place);
        assertThat(address.properties().get("user")).isEqualTo(user);
        assertThat(address.properties().get("password")).isEqualTo(password);
    }

    @Test
    void anEmptyPasswordOrUserIsNone(@TempDir Path home) throws IOException {
        Files.writeString(home.resolve(".pgpass"), "*:*:*:*:filed");
        assertThat(parse("postgresql://ada:@one/shop", Map.of("PGPASSWORD", "ambient"))
                        .properties())
                .containsEntry("password", "ambient");
        PostgresAddress address = parse("postgresql://one/shop?user=&password=", Map.of("HOME", home.toString()));
        assertThat(address.user()).isEqualTo(System.getProperty("user.name"));
        assertThat(address.withPasswords().get(0).properties()).containsEntry("password", "filed");
    }

    @Test
    void theEnvironmentDoesNotWeakenWhatTheUrlRequires() {
        assertThat(parse("postgresql://one/shop?requiressl=1", Map.of("PGSSLMODE", "disable"))
                        .properties())
                .isEqualTo(Map.of("sslmode", "require"));
        assertThat(parse("postgresql://one/shop", Map.of("PGSSLMODE", "disable", "PGREQUIRESSL", "1"))
                        .properties())
                .isEqualTo(Map.of("sslmode", "disable"));
    }

    @Test
    @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void theTimeoutCoversAServerThatAcceptsAndSaysNothing() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            PostgresConnector connector = new PostgresConnector(
                    parse("postgresql://127.0.0.1:" + silent.getLocalPort()
                            + "/shop?sslmode=disable&connect_timeout=1"),
                    false);
            assertThatThrownBy(connector::connect)
                    .isInstanceOfSatisfying(
                            SQLException.class,
                            failure -> assertThat(connector.translate(failure)).hasMessageStartingWith("Cannot reach"));
        }
    }
}
