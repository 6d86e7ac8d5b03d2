package dev.tufa.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class BackendContractTest {
    @Test
    void everyInstalledBackendIsUnderContract() {
        assertThat(ServiceLoader.load(dev.tufa.runtime.backend.Backend.class))
                .map(backend -> backend.name())
                .containsExactlyInAnyOrder("h2", "postgresql", "readonly");
    }

    @Nested
    class OnH2 extends BackendContract {
        @Override
        TestDatabase create() {
            return Backend.H2.create();
        }
    }

    @Nested
    class OnPostgres extends BackendContract {
        @Override
        TestDatabase create() {
            return Backend.POSTGRES.create();
        }
    }

    @Nested
    class OnABackendThatOnlyReads extends BackendContract {
        @Override
        TestDatabase create() {
            return Backend.POSTGRES.create();
        }

        @Override
        String location() {
            return ReadOnlyBackend.SCHEME + tables.url();
        }
    }
}
