package dev.tufa.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import dev.tufa.testing.DuckDb;
import dev.tufa.testing.Product;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class BackendContractTest {
    @Test
    void everyInstalledBackendIsUnderContract() {
        assertThat(ServiceLoader.load(dev.tufa.runtime.backend.Backend.class))
                .map(backend -> backend.name())
                .containsExactlyInAnyOrder("h2", "postgresql", "duckdb", "trino", "readonly");
    }

    @Nested
    class OnH2 extends BackendContract {
        @Override
        protected Product product() {
            return Backend.H2;
        }
    }

    @Nested
    class OnPostgres extends BackendContract {
        @Override
        protected Product product() {
            return Backend.POSTGRES;
        }
    }

    @Nested
    class OnDuckDb extends BackendContract {
        @Override
        protected Product product() {
            return DuckDb.FILE;
        }
    }

    @Nested
    class OnABackendThatOnlyReads extends BackendContract {
        @Override
        protected Product product() {
            return Backend.POSTGRES;
        }

        @Override
        String location() {
            return ReadOnlyBackend.SCHEME + tables.location();
        }
    }
}
