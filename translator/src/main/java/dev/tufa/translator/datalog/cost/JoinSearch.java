package dev.tufa.translator.datalog.cost;

import dev.tufa.error.stop.Checkpoint;
import dev.tufa.translator.datalog.FixedVariables;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Rule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Finds a cheap order for a rule's body by dynamic programming over the sets of literals, as System R does. Only the
 * cheapest sets of each size are extended, so the time stays polynomial.
 */
final class JoinSearch {
    private static final int BEAM = 24;

    /** A body of more literals is searched with a narrower beam, and one of twice as many greedily. */
    private static final int WIDELY_SEARCHED = 14;

    private static final int NARROW_BEAM = 4;

    private final Rule rule;
    private final LiteralCosts costs;
    private final BiFunction<Prefix, Literal.Atom, Optional<Prefix>> calls;

    private record State(BitSet placed, Prefix prefix) {
        /** Each row that is left costs the next step some work. */
        double score() {
            return prefix.estimate().total() + prefix.rows();
        }
    }

    /** @param calls extends a prefix by an atom, if it can run there */
    JoinSearch(Rule rule, LiteralCosts costs, BiFunction<Prefix, Literal.Atom, Optional<Prefix>> calls) {
        this.rule = rule;
        this.costs = costs;
        this.calls = calls;
    }

    /** The best order, unless none binds every literal's inputs. */
    Optional<Prefix> from(Prefix start) {
        State first = closed(new State(new BitSet(), start));
        Optional<Prefix> best = search(first);
        return best.map(sorted -> inIndexOrder(first)
                .filter(other -> other.estimate().total() < sorted.estimate().total() + sorted.rows())
                .orElse(sorted));
    }

    /** For a sort with a limit, the order that starts from an index on the sort key, and so stops early. */
    private Optional<Prefix> inIndexOrder(State first) {
        if (!(rule.modifier() instanceof Modifier.Window window)
                || !window.slice().isLimited()
                || window.order().isEmpty()
                || !window.partition().isEmpty()) {
            return Optional.empty();
        }
        double wanted =
                (double) window.slice().offset() + (double) window.slice().limit();
        return IntStream.range(0, rule.body().size())
                .filter(index -> rule.body().get(index) instanceof Literal.Has has
                        && has.attribute().equals(window.order().get(0).variable())
                        && costs.isIndexed(has))
                .mapToObj(index -> extend(first, index).map(this::closed).flatMap(this::search))
                .flatMap(Optional::stream)
                .findFirst()
                .map(whole -> {
                    double work = whole.estimate().work() * LiteralCosts.PROBE * Math.min(1, wanted / whole.rows());
                    Estimate early =
                            new Estimate(whole.rows(), work, whole.estimate().shared());
                    return new Prefix(whole.steps(), early, whole.domains(), whole.fetched());
                });
    }

    private Optional<Prefix> search(State first) {
        int size = rule.body().size();
        NavigableMap<Integer, Map<BitSet, State>> bySize = new TreeMap<>();
        bySize.put(first.placed().cardinality(), Map.of(first.placed(), first));
        while (!bySize.isEmpty() && bySize.firstKey() < size) {
            bySize.pollFirstEntry().getValue().values().stream()
                    .sorted(Comparator.comparingDouble(State::score))
                    .limit(size <= WIDELY_SEARCHED ? BEAM : size <= 2 * WIDELY_SEARCHED ? NARROW_BEAM : 1)
                    .flatMap(state -> successors(state).stream())
                    .forEachOrdered(next -> bySize.computeIfAbsent(
                                    next.placed().cardinality(), key -> new LinkedHashMap<>())
                            .merge(
                                    next.placed(),
                                    next,
                                    (known, other) -> other.score() < known.score() * 0.99 ? other : known));
        }
        return bySize.values().stream()
                .flatMap(states -> states.values().stream())
                .findFirst()
                .map(State::prefix);
    }

    /** A left join removes no rows, so one whose results nothing else reads waits until the end. */
    private List<State> successors(State state) {
        Checkpoint.poll();
        List<State> next = new ArrayList<>();
        for (int index : remaining(state)) {
            if (!isFinalLeftJoin(rule.body().get(index))) {
                extend(state, index).map(this::closed).ifPresent(next::add);
            }
        }
        for (int index : remaining(state)) {
            if (next.isEmpty()) {
                extend(state, index).map(this::closed).ifPresent(next::add);
            }
        }
        return next;
    }

    private boolean isFinalLeftJoin(Literal literal) {
        return literal instanceof Literal.Atom atom
                && atom.polarity() == Literal.Polarity.OPTIONAL
                && rule.body().stream()
                        .allMatch(other -> other.equals(atom)
                                || Collections.disjoint(
                                        other.variables(), atom.predicate().freeOf(atom.arguments())));
    }

    /** Adds the literals that cost nothing. Filters come first, since they may guard an expression that can fail. */
    private State closed(State start) {
        State state = start;
        while (true) {
            int chosen = -1;
            for (int index : remaining(state)) {
                Literal literal = rule.body().get(index);
                if (isFree(literal, state.prefix())) {
                    boolean filters = FixedVariables.isInput(literal)
                            || state.prefix().bound().containsAll(literal.variables());
                    chosen = chosen < 0 || filters ? index : chosen;
                    if (filters) {
                        break;
                    }
                }
            }
            if (chosen < 0) {
                return state;
            }
            state = extend(state, chosen).orElseThrow();
        }
    }

    private boolean isFree(Literal literal, Prefix prefix) {
        return literal instanceof Literal.Atom atom
                ? atom.predicate().kind() == Predicate.Kind.INPUT
                : costs.isFree(literal, prefix) && LiteralCosts.canRun(literal, prefix.bound());
    }

    private int[] remaining(State state) {
        return IntStream.range(0, rule.body().size())
                .filter(index -> !state.placed().get(index))
                .toArray();
    }

    private Optional<State> extend(State state, int index) {
        BitSet placed = (BitSet) state.placed().clone();
        placed.set(index);
        return extend(state.prefix(), rule.body().get(index)).map(prefix -> new State(placed, prefix));
    }

    private Optional<Prefix> extend(Prefix prefix, Literal literal) {
        if (literal instanceof Literal.Atom atom) {
            return calls.apply(prefix, atom);
        }
        return LiteralCosts.canRun(literal, prefix.bound())
                ? Optional.of(costs.extend(prefix, literal))
                : Optional.empty();
    }
}
