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
 * Orders a rule's body greedily, always taking the cheapest literal whose inputs are bound: filters first, then joins
 * on a bound variable, and scans last. This is the sideways information passing of the magic-set method, so it decides
 * which arguments a call receives. It is also the join order in the SQL.
 */
public final class Schedule {
    private final Modes modes;
    private final Set<Variable> bound;
    private final List<Literal> ordered = new ArrayList<>();

    /**
     * The literals not yet placed, cheapest first. A cost is recomputed when one of the literal's variables changes.
     */
    private final NavigableSet<Candidate> remaining = new TreeSet<>(Candidate::compare);

    private final Map<Variable, Set<Candidate>> users = new HashMap<>();

    /** The unbound variables that are compared with a bound value, and so can be found through an index. */
    private final Map<Variable, Cost> searches = new HashMap<>();

    /** Tells whether a call can run when the given variables are bound. */
    public interface Modes {
        /** Each predicate needs its bound positions and no more. */
        Modes DECLARED = (atom, bound) -> bound.containsAll(atom.inputs());

        boolean canRun(Literal.Atom atom, Set<Variable> bound);
    }

    /** Classes of cost, from the cheapest to the most expensive. */
    private enum Cost {
        /** A test of what is bound, or the query's input. */
        FILTER,
        ASSIGNMENT,
        LOOK_UP,
        INDEX_JOIN,
        SUBQUERY_FILTER,
        CALL,
        SEARCH_BY_VALUE,
        SEARCH_BY_RANGE,
        UNBOUND_CALL,
        SCAN,
        TYPE_SCAN,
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

    /** Whether every literal could be placed after its inputs. */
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

    /** If the candidate compares one unbound variable with bound values, records that and returns the variable. */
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
            return bound.contains(has.owner()) ? Cost.LOOK_UP : connected ? Cost.INDEX_JOIN : unconnected;
        } else if (literal instanceof Literal.Links links) {
            return bound.contains(links.relation()) ? Cost.LOOK_UP : connected ? Cost.INDEX_JOIN : Cost.SCAN;
        } else if (literal instanceof Literal.Materialized) {
            return connected ? Cost.INDEX_JOIN : Cost.SCAN;
        } else if (literal instanceof Literal.Facts facts) {
            return connected || facts.rows().size() <= 1 ? Cost.LOOK_UP : Cost.TYPE_SCAN;
        } else if (literal instanceof Literal.Isa) {
            return Cost.TYPE_SCAN;
        }
        return literal instanceof Literal.Element ? Cost.INDEX_JOIN : Cost.LOOK_UP;
    }

    private Cost atomCost(Literal.Atom atom) {
        if (atom.predicate().kind() == Predicate.Kind.INPUT) {
            return Cost.FILTER;
        } else if (atom.polarity() == Literal.Polarity.OPTIONAL) {
            return isResultUsed(atom) ? Cost.CALL : Cost.LEFT_JOIN;
        } else if (bound.containsAll(atom.arguments())) {
            return Cost.SUBQUERY_FILTER;
        }
        Cost connected = atom.predicate().isFinite() ? Cost.LOOK_UP : Cost.CALL;
        return atom.arguments().stream().anyMatch(bound::contains) ? connected : Cost.UNBOUND_CALL;
    }

    private boolean isResultUsed(Literal.Atom optional) {
        return optional.predicate().freeOf(optional.arguments()).stream()
                .anyMatch(output -> users(output).size() > 1);
    }
}
