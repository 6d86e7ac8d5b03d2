package dev.tufa.translator.check.describe;

import dev.tufa.syntax.tree.Clause;
import dev.tufa.translator.check.infer.Universe;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.Binding;
import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.check.scope.Step;
import dev.tufa.translator.check.scope.Variables;
import dev.tufa.translator.structure.BlockConstraint;
import dev.tufa.translator.structure.Inferred;
import dev.tufa.translator.structure.PipelineStage;
import dev.tufa.translator.structure.Structure;
import dev.tufa.translator.structure.Vertex;
import dev.tufa.translator.structure.Wording;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.operation.Reducer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Builds the {@link Structure} of a query's stages or of a function's. */
final class PipelineDescriber {
    final Numbering numbering;

    private final Universe universe;
    private final Wording wording;
    private final Findings findings;
    private final Variables variables;
    private final List<Step> steps;
    private final Map<Integer, Structure.Block> blocks = new TreeMap<>();
    private final List<PipelineStage> stages = new ArrayList<>();

    PipelineDescriber(Universe universe, Wording wording, Findings findings, Variables variables, List<Step> steps) {
        this.universe = universe;
        this.wording = wording;
        this.findings = findings;
        this.variables = variables;
        this.steps = steps;
        numbering = new Numbering(steps);
    }

    /** Describes the steps, which start from a row of parameters or of given variables. To be called once. */
    Structure describe(RowType input) {
        input.variables().forEach(numbering::of);
        RowType row = input;
        for (Step step : steps) {
            describe(step, row);
            row = findings.rowAfter(step);
        }
        List<Integer> outputs =
                sorted(row.variables().stream().filter(Variable::named).toList());
        return new Structure(
                universe.schema(),
                wording,
                List.copyOf(blocks.values()),
                List.copyOf(stages),
                numbering.names(),
                outputs);
    }

    private void describe(Step step, RowType input) {
        if (step instanceof Step.Match match) {
            stages.add(new PipelineStage.OfBlock(PipelineStage.Keyword.MATCH, pattern(match.pattern(), input, false)));
        } else if (step instanceof Step.Change change) {
            stages.add(change(change, input));
        } else if (step instanceof Step.Modifier modifier) {
            stages.add(modifier(modifier.clause(), modifier.variables()));
        } else if (step instanceof Step.Reduce reduce) {
            List<PipelineStage.Reduction> reductions = reduce.aggregates().stream()
                    .map(each -> new PipelineStage.Reduction(numbering.of(each.result()), aggregate(each)))
                    .toList();
            stages.add(new PipelineStage.Reduce(reductions, numbering.of(reduce.groups())));
        } else {
            emit((Step.Emit) step, input);
        }
    }

    private PipelineStage change(Step.Change change, RowType input) {
        Clause clause = change.clause();
        int block = pattern(change.pattern(), input, clause instanceof Clause.Delete);
        if (clause instanceof Clause.Delete) {
            return new PipelineStage.Delete(
                    block,
                    sorted(change.pattern().allAtoms().stream()
                            .filter(Atom.Isa.class::isInstance)
                            .map(atom -> atom.binds().get(0))
                            .toList()));
        } else if (clause instanceof Clause.Insert) {
            return new PipelineStage.OfBlock(PipelineStage.Keyword.INSERT, block);
        }
        return new PipelineStage.OfBlock(
                clause instanceof Clause.Put ? PipelineStage.Keyword.PUT : PipelineStage.Keyword.UPDATE, block);
    }

    private PipelineStage modifier(Clause clause, List<Variable> named) {
        if (clause instanceof Clause.Select) {
            return new PipelineStage.Select(sorted(named));
        } else if (clause instanceof Clause.Require) {
            return new PipelineStage.Require(sorted(named));
        } else if (clause instanceof Clause.OrderBy order) {
            List<PipelineStage.Key> keys = new ArrayList<>();
            order.keys()
                    .forEach(key ->
                            keys.add(new PipelineStage.Key(numbering.of(named.get(keys.size())), key.descending())));
            return new PipelineStage.Order(List.copyOf(keys));
        } else if (clause instanceof Clause.Offset offset) {
            return new PipelineStage.Offset(offset.count());
        }
        return clause instanceof Clause.Limit limit
                ? new PipelineStage.Limit(limit.count())
                : new PipelineStage.Distinct();
    }

    PipelineStage.Aggregate aggregate(Step.Aggregate aggregate) {
        return new PipelineStage.Aggregate(
                Reducer.valueOf(aggregate.reducer().name().name()),
                numbering.of(Stream.ofNullable(aggregate.argument()).toList()));
    }

    /** An {@code emit} is shown as a match that computes each of its columns, and a select of them. */
    private void emit(Step.Emit emit, RowType input) {
        List<BlockConstraint> constraints = new ArrayList<>();
        Map<Integer, Inferred> inferred = new TreeMap<>();
        for (Slot column : findings.rowAfter(emit).slots()) {
            int index = emit.columns().indexOf(column.variable());
            List<Vertex> arguments = new ArrayList<>();
            emit.rows().stream()
                    .flatMap(row -> row.get(index).stream())
                    .flatMap(cell -> cell.reads().stream())
                    .distinct()
                    .forEach(read -> {
                        arguments.add(new Vertex.Var(numbering.of(read)));
                        inferred.put(numbering.of(read), BlockSorts.inferred(input.slot(read)));
                    });
            int assigned = numbering.of(column.variable());
            inferred.put(assigned, BlockSorts.inferred(column));
            constraints.add(new BlockConstraint.Computation(
                    new Vertex.Var(assigned), List.copyOf(arguments), wording.place(emit.span())));
        }
        int block = numbering.newBlock();
        blocks.put(block, new Structure.Block(List.copyOf(constraints), Collections.unmodifiableMap(inferred)));
        stages.add(new PipelineStage.OfBlock(PipelineStage.Keyword.MATCH, block));
        stages.add(new PipelineStage.Select(sorted(emit.columns())));
    }

    private int pattern(Block pattern, RowType input, boolean deletes) {
        BlockSorts sorts = new BlockSorts(findings, variables, input, pattern);
        return block(pattern, sorts, sorts.optionalInputs(), deletes);
    }

    /** Describes a block and those in it. {@code optionalAround} are the variables that can be empty around it. */
    private int block(Block block, BlockSorts sorts, Set<Variable> optionalAround, boolean deletes) {
        int number = numbering.of(block);
        StatementDescriber statements = new StatementDescriber(universe, wording, numbering, sorts, block);
        block.conditions().ifPresent(conditions -> {
            StatementDescriber tests =
                    new StatementDescriber(universe, wording, numbering, sorts.within(conditions), conditions);
            tests.describe(conditions.statements());
            statements.constraints.addAll(tests.constraints);
            statements.added.putAll(tests.added);
        });
        // In a delete, 'isa' marks an instance to delete, and the stage lists those.
        statements.describe(block.statements().stream()
                .filter(atom -> !(atom instanceof Atom.Guard || (deletes && atom instanceof Atom.Isa)))
                .toList());
        Set<Variable> optional = new HashSet<>();
        block.bindings().forEach((variable, binding) -> {
            if (binding != Binding.ALWAYS
                    && (optionalAround.contains(variable)
                            || (binding == Binding.OPTIONAL && !sorts.isInput(variable)))) {
                optional.add(variable);
            }
        });
        for (Atom.Nested nested : block.nested()) {
            List<Integer> inner = nested.blocks().stream()
                    .map(each -> block(each, sorts, optional, deletes))
                    .toList();
            statements.constraints.add(
                    switch (nested.connective()) {
                        case OR -> new BlockConstraint.Or(inner);
                        case TRY, IF -> new BlockConstraint.Try(inner.get(0));
                        case NOT, REFUTED, UNKNOWN -> new BlockConstraint.Not(inner.get(0));
                    });
        }
        Map<Integer, Inferred> inferred = new TreeMap<>(statements.added);
        for (Variable variable : sorts.variables(block)) {
            sorts.sort(block, variable)
                    .ifPresent(sort -> inferred.put(
                            numbering.of(variable), BlockSorts.inferred(sort, optional.contains(variable))));
        }
        blocks.put(
                number,
                new Structure.Block(List.copyOf(statements.constraints), Collections.unmodifiableMap(inferred)));
        return number;
    }

    private List<Integer> sorted(List<Variable> several) {
        return numbering.of(several).stream().distinct().sorted().toList();
    }
}
