package dev.tufa.translator.check.elaborate;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.translator.check.infer.Inference;
import dev.tufa.translator.check.infer.Typing;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.Binding;
import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.check.scope.Category;
import dev.tufa.translator.check.scope.Step;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Builds one match stage: infers its types, turns its atoms into constraints, and adds its output columns. */
final class MatchBuilder {
    private final Context context;
    private final Conversions conversions;
    private final Typing typing;
    private final List<String> warnings = new ArrayList<>();
    private final Map<Variable, Sort> valueSorts = new HashMap<>();
    private final Map<Variable, Sort> listSorts = new HashMap<>();

    /** Variables assigned {@code []}, whose sort another branch may yet decide. */
    private final Set<Variable> undecided = new HashSet<>();

    private boolean revised;

    private MatchBuilder(Context context, Typing typing) {
        this.context = context;
        this.conversions = new Conversions(context);
        this.typing = typing;
    }

    static Stage.Match build(Step.Match step, Columns columns, Context context) {
        Block pattern = step.pattern();
        Map<Variable, Sort> inputs = new LinkedHashMap<>();
        step.inputs().forEach(variable -> inputs.put(variable, columns.sort(variable)));
        MatchBuilder builder =
                new MatchBuilder(context, Inference.infer(pattern, inputs, context.universe(), context.variables()));
        context.observer().inferred(pattern, builder.typing);
        builder.valueSorts.putAll(inputs);
        builder.listSorts.putAll(inputs);
        Conjunction conjunction = builder.buildBlock(pattern);
        if (builder.revised) {
            builder.warnings.clear();
            conjunction = builder.buildBlock(pattern);
        }
        builder.warnings.forEach(context::warn);
        Set<Variable> present = presentIn(pattern);
        for (Variable variable : step.inputs()) {
            if (pattern.bindings().containsKey(variable)) {
                boolean optional = columns.slot(variable).optional() && !present.contains(variable);
                columns.put(new Slot(variable, conjunction.sort(variable), optional));
            }
        }
        for (Variable variable : step.outputs()) {
            boolean optional = pattern.binding(variable) == Binding.OPTIONAL && !present.contains(variable);
            columns.put(new Slot(variable, conjunction.sort(variable), optional));
        }
        noteEdges(pattern, columns);
        return new Stage.Match(conjunction, columns.snapshot());
    }

    /** The variables that have a value in every answer. */
    private static Set<Variable> presentIn(Block pattern) {
        Set<Variable> present = new HashSet<>();
        for (Atom atom : pattern.atoms()) {
            atom.bindings().forEach((variable, binding) -> {
                boolean read = binding == Binding.REQUIRED
                        && atom instanceof Atom.Compare compare
                        && (variable.equals(compare.left().variable())
                                || variable.equals(compare.right().variable()));
                if (binding == Binding.ALWAYS || read || atom instanceof Atom.Present) {
                    present.add(variable);
                }
            });
        }
        return present;
    }

    private static void noteEdges(Block pattern, Columns columns) {
        for (Atom atom : pattern.allAtoms()) {
            if (atom instanceof Atom.Has || atom instanceof Atom.HasList) {
                columns.noteEdge(atom.binds().subList(0, 2));
            } else if (atom instanceof Atom.Links links) {
                for (Atom.Player player : links.players()) {
                    player.role()
                            .variables()
                            .forEach(role -> columns.noteEdge(List.of(links.relation(), role, player.player())));
                }
            }
        }
    }

    private Conjunction buildBlock(Block block) {
        Draft draft = new Draft(context.variables(), variable -> Objects.requireNonNull(valueSorts.get(variable)));
        for (Variable variable : typing.variables(block)) {
            Category category = context.variables().category(variable);
            if (category == Category.INSTANCE_LIST) {
                // A list is not filtered by its items' types, so it keeps one sort in every block.
                draft.declare(
                        variable,
                        listSorts.computeIfAbsent(variable, key -> Sorts.of(category, typing.types(block, key))));
            } else if (category.hasTypes()) {
                draft.declare(variable, Sorts.of(category, typing.types(block, variable)));
            }
        }
        StatementBuilder statements = new StatementBuilder(context, typing, block, draft);
        for (Atom atom : block.atoms()) {
            if (atom instanceof Atom.Nested nested) {
                buildNested(nested, block, draft);
            } else if (atom instanceof Atom.Compare compare) {
                new Comparisons(context, draft, warnings::add).build(compare);
            } else if (atom instanceof Atom.Absent absent) {
                draft.add(new Constraint.IsEmpty(new TermTyper(context, absent.value(), draft::sort).type(null)));
            } else if (atom instanceof Atom.Present present) {
                draft.add(new Constraint.IsPresent(
                        new Expression.Ref(present.variable(), draft.sort(present.variable()))));
            } else if (atom instanceof Atom.Is is) {
                buildIs(is, draft);
            } else if (atom.isAssignment()) {
                buildAssignment(atom, draft);
            } else {
                statements.build(atom);
            }
        }
        typing.variables(block).forEach(draft::use);
        Conjunction conjunction = draft.finish();
        context.observer().built(block, conjunction);
        return conjunction;
    }

    private void buildNested(Atom.Nested nested, Block around, Draft draft) {
        Block first = nested.blocks().get(0);
        switch (nested.connective()) {
            case OR -> {
                List<Conjunction> branches = new ArrayList<>();
                for (Block branch : nested.blocks()) {
                    if (!typing.isImpossible(branch) || typing.isImpossible(around)) {
                        branches.add(buildBlock(branch));
                    }
                }
                draft.add(new Constraint.Or(branches));
            }
            case TRY -> draft.add(new Constraint.Try(buildBlock(first)));
            case IF -> throw TufaException.internal("A match holds an 'if'.");
            case NOT, REFUTED, UNKNOWN -> {
                if (!typing.isImpossible(first)) {
                    draft.add(new Constraint.Not(buildBlock(first)));
                }
            }
        }
        if (nested.connective().isOpenWorld()) {
            OpenWorld.build(nested, draft, typing.variables(around), context);
        }
    }

    private void buildIs(Atom.Is is, Draft draft) {
        if (context.variables().category(is.left()) == Category.VALUE_LIST) {
            Sort sort = draft.sort(valueSorts.containsKey(is.left()) ? is.left() : is.right());
            is.binds().forEach(side -> assign(side, sort, is.span()));
        }
        draft.add(new Constraint.Is(is.left(), is.right()));
    }

    private void buildAssignment(Atom atom, Draft draft) {
        if (atom instanceof Atom.Assign assign) {
            buildLet(assign, draft);
        } else if (atom instanceof Atom.Each each) {
            Expression list = new TermTyper(context, each.list(), draft::sort).type(null);
            assign(each.target(), conversions.itemSort(list, each.list().span()), atom.span());
            draft.add(new Constraint.Element(each.target(), list, null));
        } else if (atom instanceof Atom.Call call) {
            for (int index = 0; index < call.results().size(); index++) {
                assign(
                        call.results().get(index),
                        context.universe()
                                .sort(call.function().syntax().results().get(index)),
                        atom.span());
            }
            Calls.build(call, draft, context);
        } else if (atom instanceof Atom.Lookup lookup) {
            lookup.results().forEach(result -> assign(result, Sorts.STRING, atom.span()));
            new LookupBuilder(context, draft, lookup).build();
        }
    }

    private void buildLet(Atom.Assign let, Draft draft) {
        Variable target = let.target();
        Category category = context.variables().category(target);
        Sort known = category.hasTypes() ? draft.sort(target) : valueSorts.get(target);
        Expression expression = new TermTyper(context, let.value(), draft::sort).type(known);
        if (category == Category.VALUE) {
            expression = conversions.value(expression, let.value().span());
        } else if (category == Category.VALUE_LIST) {
            expression = conversions.values(expression, let.value().span());
        }
        if (TermTyper.isEmptyList(expression) && known == null) {
            undecided.add(target);
            valueSorts.put(target, expression.sort());
        } else if (!TermTyper.isEmptyList(expression)) {
            assign(target, expression.sort(), let.span());
        }
        draft.add(new Constraint.Let(target, expression, let.optional()));
    }

    private void assign(Variable variable, Sort sort, Span span) {
        if (context.variables().category(variable).hasTypes()) {
            return;
        }
        Sort earlier = valueSorts.put(variable, sort);
        if (undecided.remove(variable)) {
            revised = true;
        } else if (earlier != null && !earlier.equals(sort)) {
            throw new TufaException(
                            ErrorCode.AMBIGUOUS_VALUE_TYPE,
                            "'%s' is %s here, but elsewhere %s."
                                    .formatted(variable, context.describe(sort), context.describe(earlier)),
                            span)
                    .withHint("Make them agree, with integer(), decimal(), double() or string().");
        }
    }
}
