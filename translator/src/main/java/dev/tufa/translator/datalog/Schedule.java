package dev.tufa.translator.datalog;

import dev.tufa.error.TufaException;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.operation.Comparator;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Orders a rule's body so that each literal finds its inputs bound and as much else as can be: first what only filters,
 * then what follows an edge from something known, and a scan last. The order decides what demand a call receives, and
 * is the join order that the backend is sent.
 */
public final class Schedule {
    private final Modes modes;
    private final List<Literal> remaining;
    private final Set<Variable> bound;
    private final List<Literal> ordered = new ArrayList<>();

    /** Says whether a literal can run. */
    public interface Modes {
        /** Each predicate needs its bound positions and no more. */
        Modes DECLARED = (atom, bound) -> bound.containsAll(atom.inputs());

        boolean canRun(Literal.Atom atom, Set<Variable> bound);
    }

    /** From the cheapest to the dearest. */
    private enum Cost {
        INPUT,
        FILTER,
        ASSIGNMENT,
        LOOK_UP,
        EDGE,
        SUBQUERY_FILTER,
        CALL,
        SEARCH_BY_VALUE,
        SEARCH_BY_RANGE,
        UNBOUND_CALL,
        SCAN,
        EXTENT,
        /** A left join removes no rows, so it waits until something needs what it binds. */
        LEFT_JOIN,
        BLOCKED
    }

    public Schedule(List<Literal> body, Collection<Variable> initiallyBound, Modes modes) {
        this.modes = modes;
        this.remaining = new ArrayList<>(body);
        this.bound = new HashSet<>(initiallyBound);
        boolean progress = true;
        while (progress) {
            progress = takeCheapest();
        }
    }

    /** Whether every literal found its place. */
    public boolean isComplete() {
        return remaining.isEmpty();
    }

    /** The variables that the placed literals bind, with those bound at the start. */
    public Set<Variable> bound() {
        return Collections.unmodifiableSet(bound);
    }

    public List<Literal> literals() {
        if (!isComplete()) {
            throw TufaException.internal("No order binds the inputs of " + remaining.get(0) + ".");
        }
        return List.copyOf(ordered);
    }

    private boolean takeCheapest() {
        Map<Variable, Cost> searches = searches();
        int cheapest = -1;
        Cost least = Cost.BLOCKED;
        for (int index = 0; index < remaining.size() && least.compareTo(Cost.FILTER) > 0; index++) {
            Cost cost = cost(remaining.get(index), searches);
            if (cost.compareTo(least) < 0) {
                cheapest = index;
                least = cost;
            }
        }
        if (cheapest >= 0) {
            Literal literal = remaining.remove(cheapest);
            ordered.add(literal);
            bound.addAll(literal.variables());
        }
        return cheapest >= 0;
    }

    /** The unbound variables that a comparison ties to something known, or that a left join is about to bind. */
    private Map<Variable, Cost> searches() {
        Map<Variable, Cost> searches = new HashMap<>();
        for (Literal literal : remaining) {
            if (literal instanceof Literal.Test test && test.condition() instanceof Condition.Compares compares) {
                List<Variable> unbound = test.variables().stream()
                        .filter(variable -> !bound.contains(variable))
                        .toList();
                if (unbound.size() == 1 && compares.comparator() == Comparator.EQUAL) {
                    searches.put(unbound.get(0), Cost.SEARCH_BY_VALUE);
                } else if (unbound.size() == 1 && compares.comparator() != Comparator.NOT_EQUAL) {
                    searches.putIfAbsent(unbound.get(0), Cost.SEARCH_BY_RANGE);
                }
            }
        }
        return searches;
    }

    private Cost cost(Literal literal, Map<Variable, Cost> searches) {
        if (literal instanceof Literal.Atom atom) {
            return modes.canRun(atom, bound) ? atomCost(atom) : Cost.BLOCKED;
        }
        List<Variable> variables = literal.variables();
        if (bound.containsAll(variables)) {
            return Cost.FILTER;
        }
        boolean connected = variables.stream().anyMatch(bound::contains);
        if (!bound.containsAll(literal.inputs())) {
            return Cost.BLOCKED;
        } else if (literal instanceof Literal.Is) {
            return connected ? Cost.ASSIGNMENT : Cost.BLOCKED;
        } else if (literal instanceof Literal.Let || literal instanceof Literal.TypeOf) {
            return Cost.ASSIGNMENT;
        } else if (literal instanceof Literal.Has has) {
            Cost unconnected = searches.getOrDefault(has.attribute(), Cost.SCAN);
            return bound.contains(has.owner()) ? Cost.LOOK_UP : connected ? Cost.EDGE : unconnected;
        } else if (literal instanceof Literal.Links links) {
            return bound.contains(links.relation()) ? Cost.LOOK_UP : connected ? Cost.EDGE : Cost.SCAN;
        } else if (literal instanceof Literal.Facts facts) {
            return connected || facts.rows().size() <= 1 ? Cost.LOOK_UP : Cost.EXTENT;
        } else if (literal instanceof Literal.Isa) {
            return Cost.EXTENT;
        }
        return literal instanceof Literal.Element ? Cost.EDGE : Cost.LOOK_UP;
    }

    private Cost atomCost(Literal.Atom atom) {
        if (atom.predicate().kind() == Predicate.Kind.INPUT) {
            return Cost.INPUT;
        } else if (atom.polarity() == Literal.Polarity.OPTIONAL) {
            return isAwaited(atom) ? Cost.CALL : Cost.LEFT_JOIN;
        } else if (bound.containsAll(atom.arguments())) {
            return Cost.SUBQUERY_FILTER;
        }
        Cost connected = atom.predicate().isFinite() ? Cost.LOOK_UP : Cost.CALL;
        return atom.arguments().stream().anyMatch(bound::contains) ? connected : Cost.UNBOUND_CALL;
    }

    private boolean isAwaited(Literal.Atom optional) {
        List<Variable> outputs = optional.predicate().freeOf(optional.arguments());
        return remaining.stream()
                .anyMatch(other -> !other.equals(optional) && !Collections.disjoint(other.variables(), outputs));
    }
}
