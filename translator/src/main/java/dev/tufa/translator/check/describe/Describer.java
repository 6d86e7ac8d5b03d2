package dev.tufa.translator.check.describe;

import dev.tufa.syntax.tree.Return;
import dev.tufa.translator.check.infer.Universe;
import dev.tufa.translator.check.scope.ScopedFunction;
import dev.tufa.translator.check.scope.ScopedQuery;
import dev.tufa.translator.check.scope.Step;
import dev.tufa.translator.structure.Analysis;
import dev.tufa.translator.structure.Inferred;
import dev.tufa.translator.structure.Structure;
import dev.tufa.translator.structure.Wording;
import dev.tufa.translator.typed.Fetch;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.translator.typed.TypedQuery;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The entry to this package: describes the checked parts of one query's text. */
public final class Describer {
    private final Universe universe;
    private final Wording wording;

    public Describer(Universe universe, Wording wording) {
        this.universe = universe;
        this.wording = wording;
    }

    /** Prepares a query to be run with its structure. */
    public TracedQuery trace(ScopedQuery scoped, TypedQuery typed, Findings findings) {
        PipelineDescriber pipeline =
                new PipelineDescriber(universe, wording, findings, scoped.variables(), scoped.steps());
        Structure full = pipeline.describe(typed.given());
        List<Structure.Block> blocks = full.blocks().stream()
                .map(block -> new Structure.Block(block.constraints(), Map.of()))
                .toList();
        Structure bare =
                new Structure(full.schema(), Wording.NONE, blocks, full.stages(), full.variables(), full.outputs());
        return new Tracer(typed, findings, pipeline.numbering, scoped.variables()).trace(bare);
    }

    public Analysis analyse(ScopedQuery scoped, TypedQuery typed, Findings findings, List<Analysis.Function> preamble) {
        PipelineDescriber pipeline =
                new PipelineDescriber(universe, wording, findings, scoped.variables(), scoped.steps());
        Fetch fetch = typed.fetch();
        return new Analysis(
                pipeline.describe(typed.given()),
                preamble,
                declared(typed.given(), pipeline.numbering),
                fetch == null ? null : new FetchDescriber(universe.schema()).describe(fetch.root(), typed.output()));
    }

    public Analysis.Function analyse(ScopedFunction scoped, TypedFunction typed, Findings findings) {
        List<Step> steps = scoped.body().steps();
        Return result = scoped.body().result();
        boolean returnIsStep = result instanceof Return.Reduced || result instanceof Return.Check;
        PipelineDescriber pipeline = new PipelineDescriber(
                universe,
                wording,
                findings,
                scoped.variables(),
                returnIsStep ? steps.subList(0, steps.size() - 1) : steps);
        Structure body = pipeline.describe(typed.parameters());
        Analysis.Returned returned;
        if (result instanceof Return.All) {
            returned = new Analysis.AllRows(pipeline.numbering.of(typed.returned()));
        } else if (result instanceof Return.One one) {
            returned = new Analysis.OneRow(one.selector(), pipeline.numbering.of(typed.returned()));
        } else if (result instanceof Return.Reduced) {
            returned = new Analysis.Reduced(((Step.Reduce) steps.get(steps.size() - 1))
                    .aggregates().stream().map(pipeline::aggregate).toList());
        } else {
            returned = new Analysis.Check();
        }
        RowType last = typed.body().isEmpty()
                ? typed.parameters()
                : typed.body().get(typed.body().size() - 1).output();
        return new Analysis.Function(
                body,
                declared(typed.parameters(), pipeline.numbering),
                returned,
                typed.returned().stream()
                        .map(variable -> BlockSorts.inferred(last.slot(variable)))
                        .toList());
    }

    private static Map<Integer, Inferred> declared(RowType row, Numbering numbering) {
        Map<Integer, Inferred> declared = new LinkedHashMap<>();
        row.slots().forEach(slot -> declared.put(numbering.of(slot.variable()), BlockSorts.inferred(slot)));
        return Collections.unmodifiableMap(declared);
    }
}
