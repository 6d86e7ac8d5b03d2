package dev.tufa.api;

import dev.tufa.error.Source;
import dev.tufa.error.TufaException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Something that runs queries: a {@link Transaction}, or a {@link Database}, which gives each query
 * a transaction of its own. Every failure is a {@link TufaException}.
 */
public interface QueryRunner {
    /** Parses and checks one query without running it. The result serves any later transaction. */
    PreparedQuery prepare(String text);

    /** As {@link #prepare(String)}, for a query that is part of a script, where errors then point. */
    PreparedQuery prepare(Source text);

    /** Runs one query. {@code given} is null exactly when the query has no {@code given} stage. */
    Answers query(String text, @Nullable GivenRows given, QueryOptions options);

    /** Runs a prepared query. */
    Answers query(PreparedQuery query, @Nullable GivenRows given, QueryOptions options);

    default Answers query(String text) {
        return query(text, null, QueryOptions.DEFAULT);
    }

    default Answers query(String text, GivenRows given) {
        return query(text, given, QueryOptions.DEFAULT);
    }

    default Answers query(PreparedQuery query) {
        return query(query, null, QueryOptions.DEFAULT);
    }

    default Answers query(PreparedQuery query, GivenRows given) {
        return query(query, given, QueryOptions.DEFAULT);
    }

    /** Runs a query for its effect. */
    default WriteCounts execute(String text) {
        return query(text).finish();
    }

    /** Runs a query over given rows for its effect. */
    default WriteCounts execute(String text, GivenRows given) {
        return query(text, given).finish();
    }

    /** Shows how a query is compiled. Nothing is written, even when it is analysed. */
    Explanation explain(String text, Set<Explanation.Section> sections);

    /**
     * Runs a read, and proves each answer; or finds where the rows ran out. The read has no {@code given} stage. A wrapper
     * must delegate this.
     */
    default Proofs why(String text) {
        throw new UnsupportedOperationException(getClass().getName() + " does not delegate why().");
    }

    /** The schema, as a {@code define} query. */
    String schemaText();
}
