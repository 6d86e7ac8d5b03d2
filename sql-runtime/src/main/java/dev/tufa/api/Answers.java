package dev.tufa.api;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The answers to one query, to be read once. A read streams from the backend, so read to the end or
 * close it; a write is complete before its answers are returned.
 */
public interface Answers extends Iterable<Answer>, AutoCloseable {
    /** The form of a query's answers. */
    enum Kind {
        /** A schema query has no answers. */
        NONE,
        ROWS,
        DOCUMENTS
    }

    Kind kind();

    /** The least transaction that can run the query. */
    TransactionType transactionType();

    /** The variables of the rows; empty for other kinds. */
    List<Column> columns();

    WriteCounts writes();

    /** Likely mistakes in a query that ran all the same, such as a comparison that can never hold. */
    default List<String> warnings() {
        return List.of();
    }

    /** The next answer, or null after the last, which also closes this. */
    @Nullable
    Answer next();

    @Override
    void close();

    @Override
    default Iterator<Answer> iterator() {
        return stream().iterator();
    }

    /** The remaining answers. Closing the stream closes this. */
    default Stream<Answer> stream() {
        return Stream.generate(() -> Optional.ofNullable(next()))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .onClose(this::close);
    }

    /** All remaining rows. */
    default List<Row> rows() {
        return collect(Kind.ROWS, Row.class);
    }

    /** All remaining documents of a {@code fetch}. */
    default List<Document> documents() {
        return collect(Kind.DOCUMENTS, Document.class);
    }

    /** Reads to the end, and says how many answers were left. */
    default long count() {
        long count = 0;
        while (next() != null) {
            count++;
        }
        return count;
    }

    /** Runs the query to its end without keeping answers, and says what it wrote. */
    default WriteCounts finish() {
        if (transactionType() == TransactionType.READ) {
            count();
        }
        close();
        return writes();
    }

    private <T> List<T> collect(Kind expected, Class<T> type) {
        if (kind() != expected && kind() != Kind.NONE) {
            close();
            throw new IllegalStateException("The answers are " + kind() + ", not " + expected + ".");
        }
        List<T> all = new ArrayList<>();
        for (Answer answer = next(); answer != null; answer = next()) {
            all.add(type.cast(answer));
        }
        return all;
    }
}
