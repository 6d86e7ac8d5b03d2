package dev.tufa.runtime.engine;

import dev.tufa.api.Answer;
import dev.tufa.api.Answers;
import dev.tufa.api.Column;
import dev.tufa.api.TransactionType;
import dev.tufa.api.WriteCounts;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.query.CompiledQuery;
import dev.tufa.runtime.spi.Cursor;
import dev.tufa.translator.schema.Kind;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The answers of a query: those that were read ahead, followed by the rest of an open cursor. */
final class QueryAnswers implements Answers {
    private final @Nullable CompiledQuery query;
    private final WriteCounts writes;
    private final List<Answer> ready;
    private int position;
    private @Nullable Cursor<Answer> rest;
    private Consumer<@Nullable TufaException> listener = failure -> {};

    /** {@code query} is null for a schema query, and {@code rest} when there is no more to read. */
    QueryAnswers(@Nullable CompiledQuery query, WriteCounts writes, List<Answer> ready, @Nullable Cursor<Answer> rest) {
        this.query = query;
        this.writes = writes;
        this.ready = ready;
        this.rest = rest;
    }

    @Override
    public Kind kind() {
        return query == null ? Kind.NONE : query.answerKind();
    }

    @Override
    public TransactionType transactionType() {
        return query == null ? TransactionType.SCHEMA : query.transactionType();
    }

    @Override
    public List<Column> columns() {
        return query == null ? List.of() : query.columns();
    }

    @Override
    public WriteCounts writes() {
        return writes;
    }

    @Override
    public List<String> warnings() {
        return query == null ? List.of() : query.typed().warnings();
    }

    @Override
    public @Nullable Answer next() {
        if (position < ready.size()) {
            return ready.get(position++);
        }
        Answer answer;
        try {
            answer = rest == null ? null : rest.next();
        } catch (TufaException failure) {
            end(failure);
            throw failure;
        }
        if (answer == null) {
            close();
        }
        return answer;
    }

    @Override
    public void close() {
        position = ready.size();
        Cursor<Answer> open = rest;
        rest = null;
        if (open != null) {
            open.close();
            end(null);
        }
    }

    /** Calls the listener once, when the backend's part is over, with the failure if there was one. */
    void whenDone(Consumer<@Nullable TufaException> action) {
        if (rest == null) {
            action.accept(null);
        } else {
            listener = action;
        }
    }

    private void end(@Nullable TufaException failure) {
        listener.accept(failure);
        listener = again -> {};
    }
}
