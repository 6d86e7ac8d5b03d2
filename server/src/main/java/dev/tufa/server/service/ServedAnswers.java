package dev.tufa.server.service;

import dev.tufa.api.Answer;
import dev.tufa.api.Answers;
import dev.tufa.api.Column;
import dev.tufa.api.Row;
import dev.tufa.api.TransactionType;
import dev.tufa.runtime.spi.StructuredAnswers;
import dev.tufa.server.error.ServerError;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.structure.Structure;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The answers to a query, which a client takes a batch at a time.  */
public final class ServedAnswers {
    private final ServedTransaction transaction;
    private final Answers answers;
    private final @Nullable StructuredAnswers structured;
    private final Schema schema;

    private @Nullable Answer ahead;
    private @Nullable ServerError interruption;

    ServedAnswers(
            ServedTransaction transaction, Answers answers, @Nullable StructuredAnswers structured, Schema schema) {
        this.structured = structured;
        this.transaction = transaction;
        this.answers = answers;
        this.schema = schema;
    }

    public Answers.Kind kind() {
        return answers.kind();
    }

    /** The least transaction that can run the query. */
    public TransactionType queryType() {
        return answers.transactionType();
    }

    public List<Column> columns() {
        return answers.columns();
    }

    /** The query's structure, if that was asked for and the answers are rows. */
    public Optional<Structure> structure() {
        return Optional.ofNullable(structured).map(StructuredAnswers::structure);
    }

    /** The blocks of the structure that produced a row. */
    public Optional<List<Integer>> involvedBlocks(Row row) {
        return structured == null ? Optional.empty() : Optional.of(structured.involvedBlocks(row));
    }

    /** The schema that the query ran under. */
    public Schema schema() {
        return schema;
    }

    /** Hands over up to {@code most} answers, for as long as the taker returns true. Says whether any are left. */
    public boolean take(long most, Predicate<Answer> taker) {
        return transaction.lease().use(() -> {
            if (interruption != null) {
                throw interruption;
            }
            return transaction.step(queryType() != TransactionType.READ, () -> handOver(most, taker));
        });
    }

    private boolean handOver(long most, Predicate<Answer> taker) {
        Answer next = ahead == null ? answers.next() : ahead;
        boolean wanted = true;
        for (long count = 0; next != null && wanted && count < most; count++) {
            wanted = taker.test(next);
            next = answers.next();
        }
        ahead = next;
        if (next == null) {
            transaction.finished(this);
        }
        return next != null;
    }

    /** Drops the rest. */
    public void close() {
        transaction.lease().useOrEnd(() -> {
            answers.close();
            transaction.finished(this);
            return this;
        });
    }

    /** Drops the rest, so that the next batch fails. */
    void interrupt(ServerError reason) {
        interruption = reason;
        answers.close();
        transaction.finished(this);
    }
}
