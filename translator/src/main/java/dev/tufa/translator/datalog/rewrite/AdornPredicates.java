package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Schedule;
import dev.tufa.translator.datalog.Strata;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The adornment step of the magic-set method. It orders every body with {@link Schedule}, and copies an {@code or}
 * block for each set of positions that its callers bind.
 *
 * <pre>
 * before: p(x, y) :- or(x, y), a(x).     or(x, y) :- b(y, z), c(x, z).
 * after:  p(x, y) :- a(x), or(x, y).     or(+x, y) :- c(x, z), b(y, z).
 * </pre>
 *
 * <p>Sound because conjunction commutes, and binding a position only selects the rows that the caller would join with.
 * That is not so under a modifier, where it would change what is counted or limited, so such a predicate keeps its
 * declared bound positions.
 */
final class AdornPredicates {
    private final Program program;
    private final Strata strata;
    private final Names names;
    private final boolean bindsResults;
    private final Map<Call, Boolean> runnable = new HashMap<>();
    private final Map<Call, Predicate> copies = new HashMap<>();
    private final Set<Predicate> named = new HashSet<>();
    private final Deque<Call> pending = new ArrayDeque<>();

    private record Call(Predicate predicate, List<Integer> bound) {}

    private AdornPredicates(Program program, Names names, boolean bindsResults) {
        this.program = program;
        this.strata = new Strata(program);
        this.names = names;
        this.bindsResults = bindsResults;
    }

    /** With {@code bindsResults}, a function without parameters is also adorned with the results that are bound. */
    static Program apply(Program program, Names names, boolean bindsResults) {
        AdornPredicates binder = new AdornPredicates(program, names, bindsResults);
        Predicate goal = binder.copy(new Call(program.goal(), List.of()));
        List<Rule> rules = new ArrayList<>();
        while (!binder.pending.isEmpty()) {
            Call call = binder.pending.remove();
            program.rules(call.predicate()).forEach(rule -> rules.add(binder.order(rule, call)));
        }
        return new Program(rules, goal);
    }

    private Predicate copy(Call call) {
        return copies.computeIfAbsent(call, key -> {
            pending.add(call);
            Predicate original = call.predicate();
            String name = named.add(original) ? original.name() : names.predicate(original.name());
            return new Predicate(name, original.kind(), original.arguments(), call.bound(), original.single());
        });
    }

    private Rule order(Rule rule, Call call) {
        Set<Variable> bound = new HashSet<>(boundHead(rule, call));
        List<Literal> body = new ArrayList<>();
        for (Literal literal : new Schedule(rule.body(), bound, this::canRun).literals()) {
            body.add(literal instanceof Literal.Atom atom ? atom.calling(copy(adorn(atom, bound, call))) : literal);
            bound.addAll(literal.variables());
        }
        return rule.withBody(body).defining(copy(call));
    }

    private Call adorn(Literal.Atom atom, Set<Variable> bound, Call caller) {
        Predicate callee = atom.predicate();
        List<Integer> known = positions(atom, bound);
        if (callee.kind() == Predicate.Kind.UNION) {
            return new Call(callee, known);
        }
        boolean mayBindResults = bindsResults
                && callee.kind() == Predicate.Kind.FUNCTION
                && callee.bound().isEmpty()
                && atom.isPositive()
                && program.rules(callee).stream().allMatch(rule -> rule.modifier() == null);
        boolean computedWhole =
                strata.together(callee, caller.predicate()) && caller.bound().isEmpty();
        if (!mayBindResults || computedWhole || known.isEmpty()) {
            return new Call(callee, callee.bound());
        }
        // A recursion is bound on one position only: a magic set of two could hold every pair of nodes.
        return new Call(callee, strata.isRecursive(callee) ? known.subList(0, 1) : known);
    }

    private boolean canRun(Literal.Atom atom, Set<Variable> bound) {
        if (atom.predicate().kind() != Predicate.Kind.UNION) {
            return bound.containsAll(atom.inputs());
        }
        Call call = new Call(atom.predicate(), positions(atom, bound));
        Boolean known = runnable.get(call);
        if (known == null) {
            known = program.rules(call.predicate()).stream().allMatch(rule -> bindsAll(rule, call));
            runnable.put(call, known);
        }
        return known;
    }

    private boolean bindsAll(Rule rule, Call call) {
        Schedule schedule = new Schedule(rule.body(), boundHead(rule, call), this::canRun);
        return schedule.isComplete() && schedule.bound().containsAll(rule.head());
    }

    private static List<Variable> boundHead(Rule rule, Call call) {
        return call.bound().stream().map(rule.head()::get).toList();
    }

    private static List<Integer> positions(Literal.Atom atom, Set<Variable> bound) {
        return IntStream.range(0, atom.arguments().size())
                .filter(position -> bound.contains(atom.arguments().get(position)))
                .boxed()
                .toList();
    }
}
