package dev.tufa.cli.output;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What one TypeQL or SQL query gave, to be read once. */
public interface Results {
    List<String> columns();

    /** Whether the lines are documents, which read better whole than as cells. */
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
