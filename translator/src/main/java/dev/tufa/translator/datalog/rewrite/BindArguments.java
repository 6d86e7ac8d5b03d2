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
 * Orders every body, and gives each predicate a copy for each set of positions that its callers bind: the adornment of
 * the magic-set method. Only the order of literals changes, which has no meaning.
 */
final class BindArguments {
    private final Program program;
    private final Strata strata;
    private final Names names;
    private final boolean eager;
    private final Map<Call, Boolean> runnable = new HashMap<>();
    private final Map<Call, Predicate> copies = new HashMap<>();
    private final Set<Predicate> named = new HashSet<>();
    private final Deque<Call> pending = new ArrayDeque<>();

    private record Call(Predicate predicate, List<Integer> bound) {}

    private BindArguments(Program program, Names names, boolean eager) {
        this.program = program;
        this.strata = new Strata(program);
        this.names = names;
        this.eager = eager;
    }

    /** With {@code eager}, a function without parameters is also told which of its results the caller knows. */
    static Program apply(Program program, Names names, boolean eager) {
        BindArguments binder = new BindArguments(program, names, eager);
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
        boolean open = eager
                && callee.kind() == Predicate.Kind.FUNCTION
                && callee.bound().isEmpty()
                && atom.isPositive()
                && program.rules(callee).stream().allMatch(rule -> rule.modifier() == null);
        boolean computedWhole =
                strata.together(callee, caller.predicate()) && caller.bound().isEmpty();
        if (!open || computedWhole || known.isEmpty()) {
            return new Call(callee, callee.bound());
        }
        // Demand on one position is at most the nodes; on two it can be all their pairs.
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
