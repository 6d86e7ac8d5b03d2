package dev.tufa.runtime.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Settings;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BackendChoiceTest {
    @ParameterizedTest
    @CsvSource({
        "./shop, h2",
        "'', h2",
        "jdbc:h2:mem:x, h2",
        "postgres://host/db, postgresql",
        "jdbc:postgresql:db, postgresql"
    })
    void choosesByLocation(String location, String name) {
        assertThat(Backend.at(location).name()).isEqualTo(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"jdbc:mysql://host/db", "./shop;INIT=RUNSCRIPT FROM 'x'"})
    void refusesALocationThatIsNeitherAPathNorAKnownUrl(String location) {
        assertThatThrownBy(() -> Backend.at(location).connector(Settings.at(location)))
                .isInstanceOfSatisfying(
                        TufaException.class,
                        failure -> assertThat(failure.code()).isEqualTo(ErrorCode.INVALID_LOCATION));
    }

    @ParameterizedTest
    @CsvSource({
        "40001, TRANSACTION_CONFLICT",
        "08006, CONNECTION_LOST",
        "42501, PERMISSION_DENIED",
        "53100, STORAGE_FAILED",
        "42601, INTERNAL"
    })
    void translatesSqlStatesWithoutTheBackendsMessage(String state, ErrorCode code) {
        String location = "postgresql://host/db";
        TufaException failure =
                Backend.at(location).connector(Settings.at(location)).translate(new SQLException("raw words", state));

        assertThat(failure.code()).isEqualTo(code);
        assertThat(failure.getMessage()).doesNotContain("raw words");
    }
}
