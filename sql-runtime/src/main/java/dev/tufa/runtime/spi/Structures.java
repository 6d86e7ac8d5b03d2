package dev.tufa.runtime.spi;

import dev.tufa.api.GivenRows;
import dev.tufa.api.PreparedQuery;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.syntax.tree.Query;
import dev.tufa.translator.structure.Analysis;
import org.jspecify.annotations.Nullable;

/** Describes a transaction's queries to tools that draw them. */
public interface Structures {
    static Structures of(Transaction transaction) {
        return TransactionServices.of(transaction).structures();
    }

    /** Reads a query without checking it. Its transaction type is then known, and its columns are not. */
    PreparedQuery parse(String text);

    /** The syntax tree, which a schema query keeps from its parsing. */
    Query syntax(PreparedQuery parsed);

    /** Checks a pipeline without running it, so it may be a write in a read transaction. A schema query is refused. */
    Analysis analyze(PreparedQuery parsed, QueryOptions options);

    /** The rest of the transaction's own {@code prepare}. With its structure, it spares {@link #query} a second check. */
    PreparedQuery check(PreparedQuery parsed, boolean withStructure);

    /** Runs any query as the transaction itself would. */
    StructuredAnswers query(String text, @Nullable GivenRows given, QueryOptions options);

    /** The same for a prepared query. */
    StructuredAnswers query(PreparedQuery prepared, @Nullable GivenRows given, QueryOptions options);
}
