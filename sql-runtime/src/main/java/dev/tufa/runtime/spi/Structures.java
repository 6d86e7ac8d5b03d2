package dev.tufa.runtime.spi;

import dev.tufa.api.GivenRows;
import dev.tufa.api.PreparedQuery;
import dev.tufa.api.QueryOptions;
import dev.tufa.translator.structure.Analysis;
import org.jspecify.annotations.Nullable;

/** Describes a transaction's queries to tools that draw them. {@code Transaction.unwrap} gives it. */
public interface Structures {
    /** Checks a pipeline without running it, so it may be a write in a read transaction. A schema query is refused. */
    Analysis analyze(String text, QueryOptions options);

    /** As the transaction's own {@code prepare}, but it spares {@link #query} a second check of the text. */
    PreparedQuery prepare(String text);

    /** Runs any query as the transaction itself would. */
    StructuredAnswers query(String text, @Nullable GivenRows given, QueryOptions options);

    /** The same for a prepared query. */
    StructuredAnswers query(PreparedQuery prepared, @Nullable GivenRows given, QueryOptions options);
}
