package dev.tufa.runtime.spi;

import dev.tufa.api.Answers;
import dev.tufa.api.Row;
import dev.tufa.translator.structure.Structure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query's answers, with its structure. */
public interface StructuredAnswers {
    Answers answers();

    /** Null unless the answers are rows. */
    @Nullable
    Structure structure();

    /**
     * For a row of these answers, the {@code or} branches and {@code try} blocks that produced it, and then the top
     * block of every stage but a delete. Where several branches of an {@code or} give the row, one of them is named.
     */
    List<Integer> involvedBlocks(Row row);
}
