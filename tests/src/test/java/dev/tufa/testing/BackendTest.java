package dev.tufa.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BackendTest {
    @ParameterizedTest
    @EnumSource(Backend.class)
    void databasesKeepTheirOwnTablesAndShareNone(Backend backend) {
        try (TestDatabase first = backend.create();
                TestDatabase second = backend.createOnDisk()) {
            first.execute("CREATE TABLE notes (id INT)");
            first.execute("INSERT INTO notes VALUES (1)");
            assertThatThrownBy(() -> second.execute("SELECT id FROM notes")).hasMessageContaining("notes");
        }
    }

    @Test
    void theAccountOfAServerUrlMovesIntoTheProperties() {
        assertThat(PostgresServer.at("postgresql://ann:a%26b@localhost:5433/main")
                        .jdbcUrl("other"))
                .isEqualTo("jdbc:postgresql://localhost:5433/other?user=ann&password=a%26b");
    }
}
