package dev.tufa.translator.check.source;

import dev.tufa.error.Span;
import dev.tufa.syntax.tree.Clause;
import dev.tufa.syntax.tree.FunctionDefinition;
import dev.tufa.syntax.tree.Pattern;
import dev.tufa.syntax.tree.Query;
import dev.tufa.translator.check.elaborate.Observer;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.Binding;
import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.check.scope.ScopedFunction;
import dev.tufa.translator.check.scope.ScopedQuery;
import dev.tufa.translator.check.scope.Step;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.translator.typed.TypedQuery;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Watches one query or function being elaborated, and then pairs its stages and conjunctions with its syntax. */
public final class SourceRecorder implements Observer {
    private final IdentityHashMap<Block, Conjunction> conjunctions = new IdentityHashMap<>();

    @Override
    public void built(Block block, Conjunction conjunction) {
        conjunctions.put(block, conjunction);
    }

    /** The body of a query that only reads. */
    public SourcedBody query(Query.Pipeline syntax, ScopedQuery scoped, TypedQuery typed) {
        return new SourcedBody(
                typed.given(), parts(syntax.clauses(), scoped.steps(), typed.stages(), syntax.span()), null);
    }

    /** The body of a function, which is stored or else part of the query. */
    public SourcedBody function(ScopedFunction scoped, TypedFunction typed, boolean stored) {
        FunctionDefinition syntax = scoped.signature().syntax();
        List<SourcedBody.Part> parts = parts(
                syntax.body().clauses(),
                scoped.body().steps(),
                typed.body(),
                syntax.body().result().span());
        return new SourcedBody(typed.parameters(), parts, stored ? syntax : null);
    }

    /** Each step is one stage, and the stages after those of the clauses belong to the {@code return}. */
    private List<SourcedBody.Part> parts(List<Clause> clauses, List<Step> steps, List<Stage> stages, Span result) {
        List<SourcedBody.Part> parts = new ArrayList<>();
        Deque<Clause> remaining = new ArrayDeque<>(clauses);
        for (Stage stage : stages) {
            Clause clause = remaining.peek();
            if (clause == null) {
                parts.add(new SourcedBody.Part(stage, result, null));
            } else if (!(steps.get(parts.size()) instanceof Step.Match step)) {
                parts.add(new SourcedBody.Part(stage, remaining.remove().span(), null));
            } else if (clause instanceof Clause.Match match) {
                remaining.remove();
                parts.add(new SourcedBody.Part(
                        stage, match.span(), block(step.pattern(), match.span(), match.patterns())));
            } else {
                // The calls in a cell of an emit run in a try before it.
                Span cell = step.pattern().atoms().get(0).span();
                Pattern calls = new Pattern.Try(List.of(new Pattern.Block(List.of(), cell)), cell);
                parts.add(new SourcedBody.Part(stage, cell, block(step.pattern(), cell, List.of(calls))));
            }
        }
        return parts;
    }

    private SourcedBlock block(Block block, Span span, List<Pattern> syntax) {
        Conjunction conjunction = Objects.requireNonNull(conjunctions.get(block));
        Iterator<Constraint.Call> typedCalls = conjunction.constraints().stream()
                .filter(Constraint.Call.class::isInstance)
                .map(Constraint.Call.class::cast)
                .iterator();
        IdentityHashMap<Atom, Constraint.Call> calls = new IdentityHashMap<>();
        NavigableMap<Integer, List<Atom>> atoms = new TreeMap<>();
        for (Atom atom : block.atoms()) {
            atoms.computeIfAbsent(atom.span().start(), start -> new ArrayList<>())
                    .add(atom);
            if (atom instanceof Atom.Call) {
                calls.put(atom, typedCalls.next());
            }
        }
        List<SourcedPattern> patterns = new ArrayList<>();
        for (Pattern pattern : flatten(syntax).toList()) {
            List<Atom> own = atoms.subMap(pattern.span().start(), pattern.span().end()).values().stream()
                    .flatMap(List::stream)
                    .toList();
            patterns.add(pattern(
                    pattern,
                    own,
                    block,
                    own.stream().map(calls::get).filter(Objects::nonNull).toList()));
        }
        return new SourcedBlock(span, conjunction, block.bindings(), patterns);
    }

    private static Stream<Pattern> flatten(List<Pattern> patterns) {
        return patterns.stream()
                .flatMap(pattern -> pattern instanceof Pattern.Block block
                                && !block.patterns().isEmpty()
                        ? flatten(block.patterns())
                        : Stream.of(pattern));
    }

    private SourcedPattern pattern(Pattern syntax, List<Atom> atoms, Block around, List<Constraint.Call> calls) {
        Map<Variable, Binding> bindings = Block.of(atoms).bindings();
        Set<Variable> binds = new LinkedHashSet<>();
        Set<Variable> needs = new LinkedHashSet<>();
        bindings.forEach((variable, binding) -> {
            if (binding.isVisible() && binding == around.binding(variable)) {
                binds.add(variable);
            } else if (around.binding(variable).isVisible()) {
                needs.add(variable);
            }
        });
        return new SourcedPattern(syntax, bindings.keySet(), binds, needs, calls, branches(syntax, atoms));
    }

    private List<SourcedPattern.Branch> branches(Pattern syntax, List<Atom> atoms) {
        List<SourcedPattern.Branch> branches = new ArrayList<>();
        if (syntax instanceof Pattern.Try attempt) {
            branches.add(new SourcedPattern.Branch(
                    1, block(atoms.get(0).blocks().get(0), attempt.span(), attempt.patterns())));
        } else if (syntax instanceof Pattern.Or or) {
            for (int index = 0; index < or.branches().size(); index++) {
                Block branch = atoms.get(0).blocks().get(index);
                Pattern.Block written = or.branches().get(index);
                if (conjunctions.containsKey(branch)) {
                    branches.add(
                            new SourcedPattern.Branch(index + 1, block(branch, written.span(), written.patterns())));
                }
            }
        }
        return branches;
    }
}
