package dev.tufa.translator.check.scope;

import dev.tufa.syntax.tree.FetchValue;
import dev.tufa.syntax.tree.Query;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.typed.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pipeline after scoping: its names are resolved and its variables bound, but it has no types yet. */
public record ScopedQuery(
        Variables variables,
        List<Variable> given,
        List<Step> steps,
        @Nullable Projection fetch) {
    public static ScopedQuery of(Query.Pipeline query, Callables callables, Schema schema) {
        Variables variables = new Variables();
        RowScope row = new RowScope();
        PipelineScoper pipeline = new PipelineScoper(row, variables, callables);
        List<Variable> given = pipeline.declare(query.given(), schema);
        List<Step> steps = pipeline.scope(query.clauses());
        FetchValue.Document fetch = query.fetch();
        Projection projection = fetch == null ? null : new FetchScoper(row, variables, callables).scope(fetch);
        return new ScopedQuery(variables, given, steps, projection);
    }
}
