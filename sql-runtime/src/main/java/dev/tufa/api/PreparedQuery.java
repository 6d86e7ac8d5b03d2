package dev.tufa.api;

import java.util.List;

/**
 * A checked query. It holds no resources, may be shared between threads, and is checked again by
 * itself when the schema has changed; its metadata is that of the schema it last saw.
 */
public interface PreparedQuery {
    String text();

    /** The least transaction that can run it. */
    TransactionType transactionType();

    Answers.Kind answerKind();

    /** Its {@code given} variables in the order declared; empty without a {@code given} stage. */
    List<Column> parameters();

    /** The variables of its rows; empty for documents and for a schema query. */
    List<Column> columns();
}
