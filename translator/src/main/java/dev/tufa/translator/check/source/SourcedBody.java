package dev.tufa.translator.check.source;

import dev.tufa.error.Span;
import dev.tufa.syntax.tree.FunctionDefinition;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Stage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stages of a query or of a function, with their text. It equals only itself. */
public final class SourcedBody {
    private final RowType parameters;
    private final List<Part> parts;
    private final @Nullable FunctionDefinition stored;

    /** A stage. A match has a pattern, unless the checker made it up. */
    public record Part(Stage stage, Span span, @Nullable SourcedBlock pattern) {}

    SourcedBody(RowType parameters, List<Part> parts, @Nullable FunctionDefinition stored) {
        this.parameters = parameters;
        this.parts = List.copyOf(parts);
        this.stored = stored;
    }

    public RowType parameters() {
        return parameters;
    }

    public List<Part> parts() {
        return parts;
    }

    /** The first stages. */
    public List<Stage> stages(int count) {
        return parts.subList(0, count).stream().map(Part::stage).toList();
    }

    /** The row that the first stages leave. */
    public RowType rowAfter(int count) {
        return count == 0 ? parameters : parts.get(count - 1).stage().output();
    }

    /** The name of the stored function, or null if the text is part of the query's. */
    public @Nullable String storedName() {
        return stored == null ? null : stored.name().text();
    }

    /** The line of a span. Those of a stored function count from its {@code fun}, wherever it was first written. */
    public int line(Span span) {
        return stored == null ? span.line() : span.line() - stored.span().line() + 1;
    }
}
