package dev.tufa.translator.datalog;

import dev.tufa.error.TufaException;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.operation.Comparator;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Orders a rule's body so that each literal finds its inputs bound and as much else as can be: first what only filters,
 * then what follows an edge from something known, and a scan last. The order decides what demand a call receives, and
 * is the join order that the backend is sent.
 */
public final class Schedule {
    private final Modes modes;
    private final Set<Variable> bound;
    private final List<Literal> ordered = new ArrayList<>();

    /** The literals without a place, the cheapest first. A cost changes only when a variable of the literal does. */
    private final NavigableSet<Candidate> remaining = new TreeSet<>(Candidate::compare);

    private final Map<Variable, Set<Candidate>> users = new HashMap<>();

    /** The unbound variables that a comparison ties to something known. */
    private final Map<Variable, Cost> searches = new HashMap<>();

    /** Says whether a literal can run. */
    public interface Modes {
        /** Each predicate needs its bound positions and no more. */
        Modes DECLARED = (atom, bound) -> bound.containsAll(atom.inputs());

        boolean canRun(Literal.Atom atom, Set<Variable> bound);
    }

    /** From the cheapest to the dearest. */
    private enum Cost {
        /** A test of what is bound, or the query's input. */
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

    private static final class Candidate {
        final Literal literal;
        final int position;
        final List<Variable> variables;
        Cost cost = Cost.BLOCKED;

        Candidate(Literal literal, int position) {
            this.literal = literal;
            this.position = position;
            this.variables = literal.variables();
        }

        int compare(Candidate other) {
            return cost == other.cost ? Integer.compare(position, other.position) : cost.compareTo(other.cost);
        }
    }

    public Schedule(List<Literal> body, Collection<Variable> initiallyBound, Modes modes) {
        this.modes = modes;
        this.bound = new HashSet<>(initiallyBound);
        for (Literal literal : body) {
            Candidate candidate = new Candidate(literal, remaining.size());
            remaining.add(candidate);
            candidate.variables.forEach(variable -> users(variable).add(candidate));
        }
        revise(new LinkedHashSet<>(remaining));
        while (!remaining.isEmpty() && remaining.first().cost != Cost.BLOCKED) {
            take(remaining.first());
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
            throw TufaException.internal("No order binds the inputs of " + remaining.first().literal + ".");
        }
        return List.copyOf(ordered);
    }

    private Set<Candidate> users(Variable variable) {
        return users.computeIfAbsent(variable, key -> new LinkedHashSet<>());
    }

    private void take(Candidate taken) {
        remaining.remove(taken);
        ordered.add(taken.literal);
        taken.variables.forEach(variable -> users(variable).remove(taken));
        Set<Candidate> affected = new LinkedHashSet<>();
        for (Variable variable : taken.variables) {
            if (bound.add(variable)) {
                affected.addAll(users(variable));
            }
        }
        revise(affected);
    }

    private void revise(Set<Candidate> affected) {
        for (Candidate candidate : List.copyOf(affected)) {
            noteSearch(candidate).ifPresent(variable -> affected.addAll(users(variable)));
        }
        for (Candidate candidate : affected) {
            remaining.remove(candidate);
            candidate.cost = cost(candidate.literal, candidate.variables);
            remaining.add(candidate);
        }
    }

    /** The variable that has become cheaper to search for, if the candidate compares it with something known. */
    private Optional<Variable> noteSearch(Candidate candidate) {
        if (candidate.literal instanceof Literal.Test test
                && test.condition() instanceof Condition.Compares compares
                && compares.comparator() != Comparator.NOT_EQUAL) {
            List<Variable> unbound = candidate.variables.stream()
                    .filter(variable -> !bound.contains(variable))
                    .toList();
            Cost cost = compares.comparator() == Comparator.EQUAL ? Cost.SEARCH_BY_VALUE : Cost.SEARCH_BY_RANGE;
            if (unbound.size() == 1 && cost.compareTo(searches.getOrDefault(unbound.get(0), Cost.SCAN)) < 0) {
                searches.put(unbound.get(0), cost);
                return Optional.of(unbound.get(0));
            }
        }
        return Optional.empty();
    }

    private Cost cost(Literal literal, List<Variable> variables) {
        if (literal instanceof Literal.Atom atom) {
            return modes.canRun(atom, bound) ? atomCost(atom) : Cost.BLOCKED;
        }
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
            return Cost.FILTER;
        } else if (atom.polarity() == Literal.Polarity.OPTIONAL) {
            return isAwaited(atom) ? Cost.CALL : Cost.LEFT_JOIN;
        } else if (bound.containsAll(atom.arguments())) {
            return Cost.SUBQUERY_FILTER;
        }
        Cost connected = atom.predicate().isFinite() ? Cost.LOOK_UP : Cost.CALL;
        return atom.arguments().stream().anyMatch(bound::contains) ? connected : Cost.UNBOUND_CALL;
    }

    private boolean isAwaited(Literal.Atom optional) {
        return optional.predicate().freeOf(optional.arguments()).stream()
                .anyMatch(output -> users(output).size() > 1);
    }
}
