package dev.tufa.existing;

import dev.tufa.api.Database;
import dev.tufa.error.ErrorCategory;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.util.List;

/** A backend with some tables, and Tufa opened on it. */
record Scene(TestDatabase place, Database database) implements AutoCloseable {
    static Scene of(Backend backend, String sql) {
        TestDatabase place = backend.create();
        place.execute(sql);
        return new Scene(place, place.open());
    }

    void define(String definitions) {
        database.execute("define " + definitions);
    }

    List<String> match(String query) {
        return Results.of(database, "match " + query);
    }

    void assertRefused(String definitions, String... words) {
        Results.assertFails(ErrorCategory.SCHEMA, () -> define(definitions), words);
    }

    @Override
    public void close() {
        try (place) {
            database.close();
        }
    }
}
