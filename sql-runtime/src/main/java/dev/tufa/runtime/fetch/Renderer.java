package dev.tufa.runtime.fetch;

import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.runtime.read.NestedRead;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes one part of a document for each row of a batch. */
@FunctionalInterface
interface Renderer {
    List<@Nullable Object> render(Execution execution, List<NestedRead.Row> rows);
}
