package dev.tufa.runtime.engine;

import dev.tufa.api.Answers;
import dev.tufa.api.GivenRows;
import dev.tufa.api.PreparedQuery;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Row;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.Source;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.answer.RowShape;
import dev.tufa.runtime.query.DescribedQuery;
import dev.tufa.runtime.spi.StructuredAnswers;
import dev.tufa.runtime.spi.Structures;
import dev.tufa.syntax.tree.Query;
import dev.tufa.translator.structure.Analysis;
import dev.tufa.translator.structure.Structure;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The implementation of {@link Structures}. */
final class TransactionStructures implements Structures {
    private final RunningTransaction transaction;
    private final TransactionState state;

    TransactionStructures(RunningTransaction transaction, TransactionState state) {
        this.transaction = transaction;
        this.state = state;
    }

    @Override
    public PreparedQuery parse(String text) {
        return state.supervise(QueryOptions.DEFAULT, () -> transaction.read(Source.of(text)));
    }

    @Override
    public Query syntax(PreparedQuery parsed) {
        return QueryText.of(parsed).syntax();
    }

    @Override
    public Analysis analyze(PreparedQuery parsed, QueryOptions options) {
        return state.supervise(options, () -> Faults.categorised(() -> analyze(QueryText.of(parsed))));
    }

    private Analysis analyze(QueryText text) {
        if (!(text.syntax() instanceof Query.Pipeline pipeline)) {
            throw new TufaException(ErrorCode.WRONG_TRANSACTION_TYPE, "A schema query has no pipeline to analyse.");
        }
        return state.currentVersion().checker().analyse(pipeline, text.wholeWording());
    }

    @Override
    public PreparedQuery check(PreparedQuery parsed, boolean withStructure) {
        QueryText text = QueryText.of(parsed);
        return transaction.prepare(() -> withStructure ? text.withStructure() : text);
    }

    @Override
    public StructuredAnswers query(String text, @Nullable GivenRows given, QueryOptions options) {
        return query(() -> transaction.read(Source.of(text)), given, options);
    }

    @Override
    public StructuredAnswers query(PreparedQuery prepared, @Nullable GivenRows given, QueryOptions options) {
        QueryText text = QueryText.of(prepared);
        return query(() -> text, given, options);
    }

    private StructuredAnswers query(Supplier<QueryText> reader, @Nullable GivenRows given, QueryOptions options) {
        AtomicReference<QueryText> read = new AtomicReference<>();
        Answers answers =
                transaction.logged(() -> read.updateAndGet(none -> reader.get().withStructure()), given, options);
        QueryText text = Objects.requireNonNull(read.get());
        DescribedQuery described = answers.kind() == Answers.Kind.ROWS ? text.described() : null;
        return new Result(
                answers, described == null ? null : described.structure().worded(text.wording()), described);
    }

    private record Result(
            Answers answers,
            @Nullable Structure structure,
            @Nullable DescribedQuery described) implements StructuredAnswers {
        @Override
        public List<Integer> involvedBlocks(Row row) {
            return Objects.requireNonNull(described).involvement().blocks(RowShape.cells(row));
        }
    }
}
