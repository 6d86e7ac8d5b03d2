package dev.tufa.runtime.proof;

import dev.tufa.runtime.pipeline.Compilation;
import dev.tufa.translator.check.source.SourcedBlock;
import dev.tufa.translator.check.source.SourcedBody;
import dev.tufa.translator.check.source.SourcedQuery;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rules for one query, each made and compiled when it is first needed. */
final class Rules {
    private final Schema schema;
    private final SourcedQuery query;
    private final Map<FunctionName, TypedFunction> functions;
    private final FiniteCalls finite;
    private final boolean rewrites;
    private final Fresh fresh;
    private final Map<FunctionName, ProofRule> calls = new HashMap<>();
    private final Map<Place, ProofRule> stages = new HashMap<>();

    private record Place(SourcedBody body, int count) {}

    Rules(Compilation compilation, SourcedQuery query, FiniteCalls finite, Fresh fresh) {
        schema = compilation.schema();
        functions = compilation.functions();
        rewrites = compilation.rewrites();
        this.query = query;
        this.finite = finite;
        this.fresh = fresh;
    }

    Fresh fresh() {
        return fresh;
    }

    FiniteCalls finite() {
        return finite;
    }

    /** The rule for goals that say: given these arguments, the function returns these results. */
    ProofRule call(FunctionName name) {
        return calls.computeIfAbsent(name, key -> {
            TypedFunction function =
                    Objects.requireNonNull(query.typed().functions().get(name));
            return RowRule.ofCall(this, query.body(name), function);
        });
    }

    /** The entries that derive a whole row of the first stages of a body. */
    List<Entry> row(SourcedBody body, int count, List<@Nullable Datum> arguments, Cells row, Search search) {
        Deque<Entry> entries = new ArrayDeque<>();
        for (int end = count; end > 0; end--) {
            SourcedBody.Part part = body.parts().get(end - 1);
            Stage stage = part.stage();
            if (part.pattern() != null) {
                BlockRule rule = (BlockRule) rule(body, end);
                entries.addFirst(rule.premise(row, search));
            } else if (stage instanceof Stage.Reduce reduce) {
                entries.addFirst(search.premise(
                        rule(body, end),
                        Cells.concat(arguments, row.list(reduce.output().variables()))));
                break;
            } else if (stage instanceof Stage.Emit
                    || stage.output().size() < body.rowAfter(end - 1).size()) {
                entries.addFirst(search.premise(
                        rule(body, end),
                        Cells.concat(arguments, row.list(stage.output().variables()))));
                break;
            }
        }
        return List.copyOf(entries);
    }

    private ProofRule rule(SourcedBody body, int count) {
        return stages.computeIfAbsent(new Place(body, count), place -> {
            SourcedBody.Part part = body.parts().get(count - 1);
            SourcedBlock pattern = part.pattern();
            if (pattern != null) {
                return BlockRule.ofMatch(
                        this,
                        body,
                        pattern,
                        body.rowAfter(count - 1),
                        part.stage().output());
            } else if (part.stage() instanceof Stage.Reduce reduce) {
                return new AggregateRule(this, body, count - 1, reduce);
            } else if (part.stage() instanceof Stage.Emit emit) {
                return RowRule.ofEmit(this, body, count - 1, emit);
            }
            return RowRule.of(
                    this,
                    body,
                    count - 1,
                    part.stage().output().slots().stream().map(Rows::ref).toList());
        });
    }

    Lookup lookup(List<Slot> inputs, Stage.Match match, List<Expression> keys, List<Stage> after) {
        return new Lookup(new Compilation(schema, functions, rewrites), fresh, inputs, match, keys, after);
    }

    /** Looks rows of some stages up by their arguments and keys. As a function, they can drop the parameters' columns. */
    Lookup lookup(
            RowType parameters,
            List<Stage> body,
            TypedFunction.Returns returns,
            List<Expression> keys,
            List<Stage> after) {
        RowType row = body.isEmpty() ? parameters : body.get(body.size() - 1).output();
        FunctionName name = fresh.function("stages");
        Map<FunctionName, TypedFunction> callable = new LinkedHashMap<>(functions);
        callable.put(
                name, new TypedFunction(name, parameters, body, row.variables(), returns, Rows.renamed(row, fresh)));
        RowType arguments = Rows.renamed(parameters, fresh);
        return new Lookup(
                new Compilation(schema, callable, rewrites),
                fresh,
                arguments.slots(),
                Rows.call(name, arguments, row),
                keys,
                after);
    }
}
