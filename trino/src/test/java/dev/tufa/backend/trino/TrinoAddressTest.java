package dev.tufa.backend.trino;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tufa.api.Settings;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrinoAddressTest {
    private static TrinoAddress parse(String url) {
        return TrinoAddress.parse(Settings.at(url), Map.of());
    }

    @Test
    void readsEveryPartOfAUrl() {
        TrinoAddress address = parse(
                "trino://a%40b:p+w@d@[::1]:9/Hive/sales?ssl=false&scratchSchema=Work&maxQueryLength=5000&clientTags=a,b");
        assertThat(address.server()).isEqualTo("[::1]:9");
        assertThat(new HashMap<>(address.properties()))
                .isEqualTo(Map.of(
                        "user",
                        "a@b",
                        "password",
                        "p+w@d",
                        "catalog",
                        "hive",
                        "schema",
                        "sales",
                        "SSL",
                        "false",
                        "source",
                        "tufa",
                        "clientTags",
                        "a,b"));
        assertThat(address.scratchSchema()).containsExactly("hive", "work");
        assertThat(address.maxQueryLength()).isEqualTo(5000);
        assertThat(address).hasToString("trino://[::1]:9/hive");
    }

    @Test
    void aPasswordTurnsTlsOnUnlessTheUrlTurnsItOff() {
        Map<String, String> environment = Map.of("TUFA_PASSWORD", "sesame");
        assertThat(parse("jdbc:trino://localhost").server()).isEqualTo("localhost:8080");
        TrinoAddress secure = TrinoAddress.parse(Settings.at("trino://localhost/hive"), environment);
        assertThat(secure.server()).isEqualTo("localhost:443");
        assertThat(secure.properties()).containsEntry("SSL", "true").containsEntry("password", "sesame");
        assertThat(TrinoAddress.parse(Settings.at("trino://localhost?SSL=false"), environment)
                        .properties())
                .doesNotContainKey("password");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "trino:sesame",
                "trino://u:sesame@",
                "trino://u:sesame@localhost:99999",
                "trino://u:sesame%@localhost",
                "trino://localhost/a/b/sesame",
                "trino://localhost?sesame",
                "trino://localhost?maxQueryLength=sesame",
                "trino://localhost?scratchSchema=sesame",
                "trino://u:sesame@localhost?SSL=false",
                "trino://u:sesame@localhost?colour=red",
                "trino://localhost?extraCredentials=sesame"
            })
    void aBadUrlIsRefusedWithoutItsSecrets(String url) {
        TufaException error = catchThrowableOfType(TufaException.class, () -> new TrinoConnector(parse(url)).connect());
        assertThat(error.code()).isEqualTo(ErrorCode.INVALID_LOCATION);
        assertThat(error.render()).doesNotContain("sesame");
        assertThat(error).hasNoCause();
    }
}
