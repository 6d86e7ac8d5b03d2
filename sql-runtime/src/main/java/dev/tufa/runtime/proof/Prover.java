package dev.tufa.runtime.proof;

import dev.tufa.api.Proofs;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.runtime.answer.Concepts;
import dev.tufa.runtime.answer.RowShape;
import dev.tufa.runtime.pipeline.Compilation;
import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.runtime.pipeline.Pipeline;
import dev.tufa.syntax.tree.Query;
import dev.tufa.translator.check.Checker;
import dev.tufa.translator.check.source.SourcedBody;
import dev.tufa.translator.check.source.SourcedQuery;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.translator.typed.TypedQuery;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs a read, and proves each of its answers. */
public final class Prover {
    /** The bound on the depth grows by this share of itself, since the rows within it may grow exponentially. */
    private static final int GROWTH_DIVISOR = 6;

    private static final int GREATEST_BOUND = 2_000;

    private final Checker checker;
    private final Concepts concepts;
    private final Execution execution;
    private final boolean rewrites;
    private final Fresh fresh = new Fresh();

    public Prover(Checker checker, Layout mapped, Execution execution, boolean rewrites) {
        this.checker = checker;
        this.execution = execution;
        this.rewrites = rewrites;
        concepts = new Concepts(checker.schema(), mapped);
    }

    /** The proofs of a read, for its one row of input. Of a {@code fetch}, it proves the rows that become documents. */
    public Proofs prove(Query.Pipeline syntax, Datum[] input) {
        SourcedQuery query = checker.source(syntax);
        TypedQuery typed = query.typed();
        SourcedBody body = query.body();
        // The columns that a last select drops tell its repeated answers apart.
        int count = body.parts().size();
        while (count > 1 && typed.stages().get(count - 1) instanceof Stage.Select) {
            count--;
        }
        RowType type = body.rowAfter(count);
        Pipeline pipeline = new Pipeline(typed.given(), body.stages(count), compilation(typed.functions()), Set.of());
        List<Cells> rows = pipeline.run(execution, Collections.singletonList(input))
                .map(row -> Cells.of(type, row))
                .drain();
        EndlessFunctions endless = new EndlessFunctions(typed, pipeline.reads(), execution, fresh);
        StepWriter writer = new StepWriter(concepts);
        InstanceNames names = new InstanceNames(compilation(Map.of()), fresh, concepts);
        if (rows.isEmpty()) {
            Entry.Quote failure =
                    new DeadEnd(checker, syntax, input, body, endless.sample(), execution, rewrites, fresh).find();
            Proofs.Step failed = writer.step(failure, List.of());
            return new Proofs(List.of(), failed, names.of(writer.instances(), execution));
        }
        Found found = search(query, new Start(count, Arrays.asList(input)), rows, endless);
        RowShape shape = new RowShape(typed.output(), concepts);
        List<Proofs.Proof> proofs = new ArrayList<>();
        for (Cells row : rows) {
            List<@Nullable Datum> answer = row.list(typed.output().variables());
            answer.forEach(writer::note);
            proofs.add(new Proofs.Proof(
                    shape.row(answer.toArray(Datum[]::new)),
                    writer.steps(found.roots().get(proofs.size()), found.best())));
        }
        return new Proofs(List.copyOf(proofs), null, names.of(writer.instances(), execution));
    }

    /** How many stages give the rows to prove, and from which given cells. */
    private record Start(int stages, List<@Nullable Datum> given) {}

    private record Found(List<Goal> roots, LeastDepth best) {}

    private Found search(SourcedQuery query, Start start, List<Cells> rows, EndlessFunctions endless) {
        Optional<Found> found = endless.best()
                .flatMap(best -> attempt(
                        new Rules(compilation(best.withCopies(query.typed().functions())), query, best, fresh),
                        query.body(),
                        start,
                        rows,
                        1));
        DepthBound bound = endless.bounded();
        Map<FunctionName, TypedFunction> functions =
                bound.withCopies(query.typed().functions());
        Rules rules = new Rules(compilation(functions), query, bound, fresh);
        int greatest = endless.isEmpty() ? 1 : GREATEST_BOUND;
        for (int depth = 1; found.isEmpty() && depth <= greatest; depth += 1 + depth / GROWTH_DIVISOR) {
            found = attempt(rules, query.body(), start, rows, depth);
        }
        // A function that returns one of several rows may pick another when it runs again, so let it give any.
        return found.or(() -> attempt(
                        new Rules(compilation(streaming(functions)), query, bound, fresh),
                        query.body(),
                        start,
                        rows,
                        1))
                .orElseThrow(
                        () -> new TufaException(ErrorCode.NO_PROOF, "An answer could not be derived a second time.")
                                .withHint(
                                        "Its value may depend on the order of rows, as a list, a sum of doubles or a limit without a sort does."));
    }

    private Optional<Found> attempt(Rules rules, SourcedBody body, Start start, List<Cells> rows, int depth) {
        Search search = new Search(DepthBound.at(execution, depth));
        List<Goal> roots = rows.stream()
                .map(row -> search.anyOf(List.of(rules.row(body, start.stages(), start.given(), row, search)))
                        .goal())
                .toList();
        return search.prove(roots).map(best -> new Found(roots, best));
    }

    private static Map<FunctionName, TypedFunction> streaming(Map<FunctionName, TypedFunction> functions) {
        Map<FunctionName, TypedFunction> streams = new LinkedHashMap<>(functions);
        streams.replaceAll((name, each) -> each.returns() != TypedFunction.Returns.RANDOM
                        && each.body().stream().anyMatch(Stage.Order.class::isInstance)
                ? each
                : new TypedFunction(
                        name,
                        each.parameters(),
                        each.body(),
                        each.returned(),
                        TypedFunction.Returns.STREAM,
                        each.results()));
        return streams;
    }

    private Compilation compilation(Map<FunctionName, TypedFunction> functions) {
        return new Compilation(checker.schema(), functions, rewrites);
    }
}
