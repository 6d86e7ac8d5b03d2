package dev.tufa.runtime.spi;

import dev.tufa.api.Explanation;
import dev.tufa.api.GivenRows;
import dev.tufa.api.Proofs;
import dev.tufa.api.Transaction;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Explains and proves queries that have a {@code given} stage. */
public interface Inspection {
    static Inspection of(Transaction transaction) {
        return TransactionServices.of(transaction).inspection();
    }

    /** As {@code Transaction.explain}. Without rows, the backend's plan and the analysis are of an empty input. */
    Explanation explain(String text, @Nullable GivenRows given, Set<Explanation.Section> sections);

    /** As {@code Transaction.why}, for one row. */
    Proofs why(String text, @Nullable GivenRows given);
}
