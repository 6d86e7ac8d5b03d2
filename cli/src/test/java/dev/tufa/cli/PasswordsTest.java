package dev.tufa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PasswordsTest {
    @ParameterizedTest
    @CsvSource({
        "postgresql://ann:hunter2@host/shop, postgresql://ann:***@host/shop",
        "trino://ann@host/lake?accessToken=hunter2&SSL=true, trino://ann@host/lake?accessToken=***&SSL=true",
        "duckdb:lake;s3_secret_access_key=hunter2, duckdb:lake;s3_secret_access_key=***",
        "--token-lifetime=5, --token-lifetime=5"
    })
    void hidesEverySecret(String text, String shown) {
        assertThat(Passwords.hide(text)).isEqualTo(shown);
    }
}
