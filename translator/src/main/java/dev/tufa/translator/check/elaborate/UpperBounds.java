package dev.tufa.translator.check.elaborate;

import dev.tufa.translator.schema.Capabilities;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.CapabilityKind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.Value;
import dev.tufa.value.operation.Comparator;
import dev.tufa.value.operation.Reducer;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;

/** Builds the condition that an instance can gain more attributes or links without exceeding a {@code @card}. */
final class UpperBounds {
    private final Context context;
    private final Schema schema;

    UpperBounds(Context context) {
        this.context = context;
        this.schema = context.schema();
    }

    /** Requires that the holder's count under the declaration, plus {@code added}, is within its upper bound. */
    void require(Draft draft, Variable holder, Capability declaration, long added) {
        if (!declaration.cardinality().isBounded() || added == 0) {
            return;
        }
        long most = declaration.cardinality().max() - added;
        if (most < 0) {
            draft.never();
        } else if (most == 0) {
            draft.not(inner -> addFact(inner, holder, declaration));
        } else {
            FunctionName counter = counter(new Slot(holder, draft.sort(holder), false), declaration);
            Variable count = draft.fresh(Sort.Values.INTEGER);
            draft.add(new Constraint.Call(counter, List.of(holder), List.of(count)));
            draft.compare(Comparator.LESS_OR_EQUAL, draft.ref(count), new Expression.Constant(Value.of(most)));
        }
    }

    private FunctionName counter(Slot holder, Capability declaration) {
        Draft draft = new Draft(context.variables(), variable -> holder.sort());
        List<Variable> fact = declaration.ordered()
                ? addItem(draft, holder.variable(), declaration)
                : addFact(draft, holder.variable(), declaration);
        List<Slot> slots = new ArrayList<>(List.of(holder));
        fact.forEach(variable -> slots.add(new Slot(variable, draft.sort(variable), false)));
        Slot count = new Slot(context.variables().hidden(), Sort.Values.INTEGER, false);
        List<Stage> body = List.of(
                new Stage.Match(draft.finish(), new RowType(slots)),
                new Stage.Reduce(
                        List.of(),
                        List.of(new Stage.Reduction(count.variable(), Reducer.COUNT, null)),
                        new RowType(List.of(count))));
        return context.addHelper("count", new RowType(List.of(holder)), body, count, TypedFunction.Returns.STREAM);
    }

    /** Matches one ownership or link that counts under the declaration, and returns its identifying variables. */
    private List<Variable> addFact(Draft draft, Variable holder, Capability declaration) {
        SortedSet<TypeId> targets = schema.subtypes(declaration.target());
        Variable other = draft.fresh(otherEnd(declaration));
        if (declaration.kind() == CapabilityKind.OWNS) {
            draft.add(new Constraint.Has(draft.use(holder), other));
            return List.of(other);
        }
        Variable role = draft.fresh(new Sort.Types(targets));
        boolean plays = declaration.kind() == CapabilityKind.PLAYS;
        Constraint.Player player = new Constraint.Player(targets, role, plays ? draft.use(holder) : other);
        draft.add(new Constraint.Links(plays ? other : draft.use(holder), List.of(player)));
        return List.of(other, role);
    }

    /** As {@link #addFact} for a list, in which a repeated item counts each time. */
    private List<Variable> addItem(Draft draft, Variable holder, Capability declaration) {
        Sort itemSort = otherEnd(declaration);
        Variable list = draft.fresh(new Sort.ListOf(itemSort));
        draft.add(
                declaration.kind() == CapabilityKind.OWNS
                        ? new Constraint.HasList(draft.use(holder), list, itemSort.schemaTypes())
                        : new Constraint.LinksList(draft.use(holder), schema.subtypes(declaration.target()), list));
        Variable item = draft.fresh(itemSort);
        Variable index = draft.fresh(Sort.Values.INTEGER);
        draft.add(new Constraint.Element(item, draft.ref(list), index));
        return List.of(item, index);
    }

    private Sort otherEnd(Capability declaration) {
        SortedSet<TypeId> targets = schema.subtypes(declaration.target());
        if (declaration.kind() == CapabilityKind.OWNS) {
            return Sorts.instances(context.universe().instantiable(targets));
        }
        Capabilities others = declaration.kind() == CapabilityKind.PLAYS ? schema.relates() : schema.plays();
        return Sorts.instances(context.universe()
                .instantiable(targets.stream()
                        .flatMap(role -> others.holders(role).stream())
                        .toList()));
    }
}
