package dev.tufa.runtime.engine;

import dev.tufa.api.Explanation;
import dev.tufa.api.GivenRows;
import dev.tufa.api.Proofs;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.Source;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.backend.Failures;
import dev.tufa.runtime.catalog.Catalog;
import dev.tufa.runtime.catalog.SchemaVersion;
import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.runtime.proof.Prover;
import dev.tufa.runtime.query.Explainer;
import dev.tufa.runtime.session.QueryControl;
import dev.tufa.runtime.spi.Inspection;
import dev.tufa.syntax.tree.Query;
import dev.tufa.translator.typed.Datum;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The implementation of {@link Inspection}. */
record TransactionInspection(RunningTransaction transaction, TransactionState state, Catalog catalog)
        implements Inspection {
    @Override
    public Explanation explain(String source, @Nullable GivenRows given, Set<Explanation.Section> sections) {
        return explain(
                state.supervise(QueryOptions.DEFAULT, () -> transaction.read(Source.of(source))), given, sections);
    }

    Explanation explain(QueryText text, @Nullable GivenRows given, Set<Explanation.Section> sections) {
        if (text.transactionType() == TransactionType.SCHEMA) {
            throw new TufaException(ErrorCode.WRONG_TRANSACTION_TYPE, "A schema query has no plan to explain.");
        }
        boolean writes =
                text.transactionType() == TransactionType.WRITE && sections.contains(Explanation.Section.ANALYSIS);
        Transaction.Savepoint before = writes && !state.isSingle() ? transaction.savepoint() : null;
        QueryControl control = new QueryControl(QueryOptions.DEFAULT);
        Explanation explanation = control.superviseToEnd(() -> state.attempt(
                writes ? TransactionType.WRITE : TransactionType.READ,
                writes && text.mayWriteOwnTables(catalog.lastSeen()),
                control,
                workspace -> new Explainer(
                                text.compile(workspace.schemaVersion()),
                                writes ? workspace.admit(text) : workspace.execution(text),
                                given)
                        .explain(sections)));
        if (before != null) {
            before.rollback();
            before.release();
        }
        return explanation;
    }

    @Override
    public Proofs why(String source, @Nullable GivenRows given) {
        QueryControl control = new QueryControl(QueryOptions.DEFAULT);
        return control.superviseToEnd(() -> {
            QueryText text = state.supervise(control, () -> transaction.read(Source.of(source)));
            if (text.transactionType() != TransactionType.READ) {
                throw new TufaException(ErrorCode.WRONG_TRANSACTION_TYPE, "Only the answers of a read have proofs.");
            }
            return state.attempt(TransactionType.READ, false, control, workspace -> prove(workspace, text, given));
        });
    }

    private static Proofs prove(Workspace workspace, QueryText text, @Nullable GivenRows given) {
        SchemaVersion version = workspace.schemaVersion();
        Execution execution = workspace.admit(text);
        if (!execution.session().hasSnapshot()) {
            throw Failures.needsSnapshot("A proof");
        }
        List<Datum[]> input = text.compile(version).input(given, execution);
        if (input.size() != 1) {
            throw new IllegalArgumentException("A proof takes one given row.");
        }
        return new Prover(version.checker(), version.mapped(), execution, text.rewrites())
                .prove((Query.Pipeline) text.syntax(), input.get(0));
    }
}
