package dev.tufa.runtime.engine;

import static dev.tufa.runtime.engine.Fixture.count;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.tufa.api.Database;
import dev.tufa.api.Row;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Datasets;
import dev.tufa.testing.Shared;
import dev.tufa.testing.TestDatabase;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** TypeDB's example datasets load, and each of their functions answers. */
class DatasetTest {
    @ParameterizedTest
    @EnumSource(Backend.class)
    void bookstore(Backend backend) {
        load(backend, "bookstore", database -> {
            assertThat(count(database, "$b isa book;")).isEqualTo(21);
            List<Row> places = database.query(
                            "match $c isa city, has name 'Austin'; let $p in transitive_places($c); $p has name $n;")
                    .rows();
            assertThat(places)
                    .extracting(row -> row.get("n", String.class))
                    .containsExactlyInAnyOrder("Texas", "United States");
        });
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void socialNetwork(Backend backend) {
        load(backend, "social-network", database -> {
            assertThat(count(database, "$c isa comment;")).isEqualTo(540);
            assertThat(count(database, "$r isa reaction;")).isEqualTo(1_000);
            assertThat(count(database, "$v isa viewing;")).isEqualTo(1_679);
        });
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void identityAndAccessManagement(Backend backend) {
        load(
                backend,
                "identity-and-access-management",
                database -> assertThat(count(database, "$s isa subject; let $a in list_permissions($s);"))
                        .isPositive());
    }

    private static void load(Backend backend, String dataset, Consumer<Database> check) {
        String schema = Shared.read("datasets/" + dataset + "/schema.tql");

        try (TestDatabase test = backend.create();
                Database database = test.open()) {
            Datasets.load(database, dataset);
            check.accept(database);
            for (String call : Datasets.calls(schema, "limit 50;")) {
                assertThatCode(() -> database.execute(call)).as(call).doesNotThrowAnyException();
            }
        }
    }
}
