package dev.tufa.translator.datalog.cost;

import dev.tufa.translator.datalog.Expressions;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Schedule;
import dev.tufa.translator.datalog.Strata;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lists the adornments with which a call gives the same answers.
 *
 * <p>Binding a position only selects the rows that the caller would join with. That is not so under a modifier, where
 * it would change what is counted or limited, so there only a group can be bound. Leaving a parameter free computes the
 * function for arguments that nobody asked about, so it must be one that cannot fail or diverge.
 */
public final class Adornments {
    private final Program program;
    private final Strata strata;
    private final Map<Call, Boolean> runnable = new HashMap<>();
    private final Set<Predicate> total = new HashSet<>();

    public Adornments(Program program) {
        this.program = program;
        this.strata = new Strata(program);
        for (Strata.Stratum stratum : strata.ordered()) {
            if (stratum.predicates().stream()
                    .flatMap(predicate -> program.rules(predicate).stream())
                    .allMatch(rule -> isTotal(rule, stratum))) {
                total.addAll(stratum.predicates());
            }
        }
    }

    Strata strata() {
        return strata;
    }

    private boolean isTotal(Rule rule, Strata.Stratum stratum) {
        return !rule.isRandom() && rule.body().stream().allMatch(literal -> isTotal(literal, stratum));
    }

    /** A recursion that builds new values may never end. */
    private boolean isTotal(Literal literal, Strata.Stratum stratum) {
        if (literal instanceof Literal.Atom atom && stratum.predicates().contains(atom.predicate())) {
            return true;
        }
        return isTotal(literal)
                && (!stratum.recursive() || literal.expressions().stream().allMatch(Expressions::isSelection));
    }

    /** Whether the literal ends without an error, whatever its variables hold. */
    public boolean isTotal(Literal literal) {
        return literal instanceof Literal.Atom atom
                ? total.contains(atom.predicate())
                : literal.expressions().stream().noneMatch(Expressions::mayFail);
    }

    /** The adornment that the translation intends: the declared one, or for an {@code or} block all that is known. */
    public static Call plain(Literal.Atom atom, Set<Variable> bound) {
        return atom.predicate().kind() == Predicate.Kind.UNION
                ? new Call(atom.predicate(), known(atom, bound))
                : Call.declared(atom.predicate());
    }

    /** Whether the atom can run with its {@link #plain} adornment. */
    public boolean canRun(Literal.Atom atom, Set<Variable> bound) {
        if (atom.predicate().kind() != Predicate.Kind.UNION) {
            return bound.containsAll(atom.inputs());
        }
        Call call = plain(atom, bound);
        Boolean known = runnable.get(call);
        if (known == null) {
            known = program.rules(call.predicate()).stream().allMatch(rule -> bindsAll(rule, call));
            runnable.put(call, known);
        }
        return known;
    }

    private boolean bindsAll(Rule rule, Call call) {
        Schedule schedule = new Schedule(rule.body(), call.boundOf(rule.head()), this::canRun);
        return schedule.isComplete() && schedule.bound().containsAll(rule.head());
    }

    /** The other adornments. Each is sound if the callee's rules can be ordered for it. */
    List<Call> others(Literal.Atom atom, Set<Variable> bound, Rule caller, Call callerAdornment) {
        Predicate callee = atom.predicate();
        List<Rule> rules = program.rules(callee);
        boolean withinWhole = strata.together(callee, caller.predicate())
                && callerAdornment.bound().isEmpty();
        if (callee.kind() != Predicate.Kind.FUNCTION
                || rules.isEmpty()
                || withinWhole
                || atom.polarity() == Literal.Polarity.NEGATED) {
            return List.of();
        }
        Modifier modifier = rules.get(0).modifier();
        boolean hasArguments = bound.containsAll(atom.inputs());
        boolean freesParameters = total.contains(callee)
                && callee.boundOf(callee.arguments()).stream()
                        .allMatch(parameter -> parameter.sort() instanceof Sort.Instances && !parameter.optional())
                && atom.inputs().stream()
                        .noneMatch(variable -> caller.domain(variable).optional());
        List<Integer> known = known(atom, bound).stream()
                .filter(position ->
                        !caller.domain(atom.arguments().get(position)).optional())
                .toList();
        List<Call> calls = new ArrayList<>();
        if (strata.isRecursive(callee)) {
            // A recursion is bound on one position only: a magic set of two could hold every pair of nodes.
            if (callee.bound().isEmpty()
                    || (freesParameters && strata.of(callee).predicates().size() == 1)) {
                known.stream()
                        .filter(position -> atom.isPositive() && !callee.bound().contains(position))
                        .forEach(position -> calls.add(new Call(callee, List.of(position))));
            }
            return calls;
        }
        // An aggregate without groups has a row for every argument, which only the caller can supply.
        boolean needsArguments = !atom.isPositive() || isComplete(modifier);
        if (freesParameters
                && !callee.bound().isEmpty()
                && (hasArguments || !needsArguments)
                && (modifier == null ? atom.isPositive() : atom.isPositive() || !isComplete(modifier))) {
            calls.add(new Call(callee, List.of()));
        }
        List<Integer> selected = known.stream()
                .filter(position -> callee.bound().contains(position)
                        || modifier == null
                        || (modifier instanceof Modifier.Aggregate aggregate
                                && aggregate
                                        .groups()
                                        .contains(rules.get(0).head().get(position))))
                .toList();
        boolean keepsParameters = selected.containsAll(callee.bound());
        if (atom.isPositive()
                && !selected.isEmpty()
                && !selected.equals(callee.bound())
                && (keepsParameters
                        ? modifier != null || callee.bound().isEmpty()
                        : freesParameters && modifier == null)) {
            calls.add(new Call(callee, selected));
        }
        return calls;
    }

    /** Whether the modifier gives a row even for a call without answers. */
    public static boolean isComplete(@Nullable Modifier modifier) {
        return modifier instanceof Modifier.Aggregate aggregate
                && aggregate.groups().isEmpty();
    }

    private static List<Integer> known(Literal.Atom atom, Set<Variable> bound) {
        return IntStream.range(0, atom.arguments().size())
                .filter(position -> bound.contains(atom.arguments().get(position)))
                .boxed()
                .toList();
    }
}
