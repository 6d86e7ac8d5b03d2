package dev.tufa.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.jdbc.driver.ConnectionUrl;
import java.util.Properties;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShownUrlTest {
    @ParameterizedTest
    @CsvSource({
        "postgresql://ann:secret@host:5432/shop, postgresql://ann@host:5432/shop",
        "postgresql://ann:se/c@ret@host/shop, postgresql://ann@host/shop",
        "postgresql://ann@server:secret@host/shop, postgresql://ann@server@host/shop",
        "postgresql://host:5432/shop?user=ann@server&password=secret, postgresql://host:5432/shop?user=ann@server",
        "trino://ann@host/lake?accessToken=secret&SSL=true, trino://ann@host/lake?SSL=true",
        "trino://ann@host/lake?extraCredentials=key:secret, trino://ann@host/lake",
        "duckdb:lake;s3_secret_access_key=secret;threads=2, duckdb:lake;threads=2",
        "h2:tcp://host:9092/a@b;PASSWORD=secret, h2:tcp://host:9092/a@b"
    })
    void holdsNoPassword(String url, String shown) {
        assertThat(ConnectionUrl.parse(ConnectionUrl.PREFIX + url, new Properties())
                        .shown())
                .isEqualTo(ConnectionUrl.PREFIX + shown);
    }
}
