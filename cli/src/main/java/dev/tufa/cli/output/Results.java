package dev.tufa.cli.output;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The result of one TypeQL or SQL query, as a forward-only cursor. */
public interface Results {
    List<String> columns();

    /** Whether the lines are fetched documents, which the table format prints as JSON. */
    default boolean areDocuments() {
        return false;
    }

    /** What the query changed, if it is one that writes. */
    default Optional<Effect> effect() {
        return Optional.empty();
    }

    /** The next line, or null after the last. */
    @Nullable
    Line next();

    default void forEach(Consumer<Line> action) {
        for (Line line = next(); line != null; line = next()) {
            action.accept(line);
        }
    }

    /** One row or document. */
    interface Line {
        String json();

        /** A cell for each column. */
        List<Cell> cells();
    }
}
