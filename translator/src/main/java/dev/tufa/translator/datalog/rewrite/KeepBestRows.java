package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Change;
import dev.tufa.translator.datalog.ComputedValues;
import dev.tufa.translator.datalog.Keys;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Pruning;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Strata;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Pushes {@code min}, {@code max} and "the first by this order" into a recursion that computes values, which then keeps
 * only the best rows for each key. Shortest paths thus end on a cycle.
 *
 * <pre>
 * before: f(y, d) :- f(x, e), road(x, y, k), d = e + k.     p(y, m) :- f(y, d) | m = min(d) by y.
 * after:  the same rules, where f drops a row once it has another with the same y and a d that is no greater.
 * </pre>
 *
 * <p>Sound because {@link DominanceProof} shows that the row which stays gives answers that are as good. It is not if
 * anything else reads the value, as a count or a lower bound does, or if a better input can give a worse output. The
 * pass runs last, when each call has its own copy of the recursion and the positions are final.
 */
final class KeepBestRows {
    private final Program program;
    private final Names names;
    private final Map<Predicate, List<DominanceProof.Use>> uses;
    private final StopAtTargets stops;
    private final List<Rule> added = new ArrayList<>();

    private KeepBestRows(Program program, Strata strata, Keys keys, Names names) {
        this.program = program;
        this.names = names;
        this.uses = DominanceProof.Use.all(program);
        this.stops = new StopAtTargets(program, strata, keys, names);
    }

    static Program apply(Program program, Keys keys, Names names) {
        Strata strata = new Strata(program);
        List<Strata.Stratum> endless = strata.ordered().stream()
                .filter(stratum -> ComputedValues.mayDiverge(program, stratum))
                .toList();
        if (endless.isEmpty()) {
            return program;
        }
        KeepBestRows pass = new KeepBestRows(program, strata, keys, names);
        Map<Predicate, Pruning> prunings = new HashMap<>();
        for (Strata.Stratum stratum : endless) {
            for (Predicate predicate : stratum.predicates()) {
                pass.prune(predicate, stratum).ifPresent(pruning -> prunings.put(predicate, pruning));
            }
        }
        return new Program(
                Stream.concat(pass.added.stream(), program.rules().stream()).toList(), program.goal(), prunings);
    }

    private Optional<Pruning> prune(Predicate predicate, Strata.Stratum stratum) {
        List<Integer> computed = program.rules(predicate).stream()
                .flatMap(rule -> ComputedValues.positions(rule).stream())
                .distinct()
                .sorted()
                .toList();
        if (computed.isEmpty()) {
            return Optional.empty();
        }
        List<Change> weakest = widen(predicate, Collections.nCopies(predicate.arity(), Change.NONE));
        List<List<Change>> dominances = dominances(predicate, weakest);
        List<Integer> key = Pruning.key(dominances);
        String obstacle = computed.stream()
                .filter(key::contains)
                .findFirst()
                .map(position -> obstacle(predicate, weakest, position))
                .orElse(null);
        if (key.containsAll(computed)) {
            return Optional.of(new Pruning(List.of(), List.of(), null, obstacle));
        }
        Signs signs = new Signs();
        for (List<Change> changes : dominances) {
            if (attempt(predicate, changes, null).isPresent()) {
                attempt(predicate, changes, signs);
            }
        }
        List<Rule> negatives =
                signs.sources().stream().map(source -> source.negative(names)).toList();
        added.addAll(negatives);
        Optional<Pruning.Stop> stop = stratum.predicates().size() == 1
                ? stops.find(predicate, dominances, uses.getOrDefault(predicate, List.of()), added)
                : Optional.empty();
        return Optional.of(
                new Pruning(dominances, negatives.stream().map(Rule::predicate).toList(), stop.orElse(null), obstacle));
    }

    /** The weakest changes, and those that a strictly better first sort key allows in the later keys. */
    private List<List<Change>> dominances(Predicate predicate, List<Change> weakest) {
        List<List<Change>> dominances = new ArrayList<>(List.of(weakest));
        for (int position = 0; position < weakest.size(); position++) {
            if (weakest.get(position).isOrdered()) {
                List<Change> strict =
                        with(weakest, position, weakest.get(position).strict());
                List<Change> widened = widen(predicate, strict);
                if (!widened.equals(strict)) {
                    dominances.add(widened);
                }
            }
        }
        return dominances;
    }

    /**
     * Allows each position to change as much as can be proved. The costs come first, since a row is chosen by them,
     * and what it carries can then be anything.
     */
    private List<Change> widen(Predicate predicate, List<Change> start) {
        List<Change> changes = start;
        for (List<Change> options : List.of(
                List.of(Change.AT_MOST, Change.AT_LEAST), List.of(Change.ANY, Change.AT_MOST, Change.AT_LEAST))) {
            for (int position = 0; position < changes.size(); position++) {
                Predicate.Argument argument = predicate.arguments().get(position);
                for (Change option : options) {
                    Change current = changes.get(position);
                    boolean wider = option != current && option.covers(current) && !current.isStrict();
                    boolean possible = !argument.optional() && (option == Change.ANY || Change.orders(argument.sort()));
                    List<Change> widened = with(changes, position, option);
                    if (wider
                            && possible
                            && attempt(predicate, widened, new Signs()).isEmpty()) {
                        changes = widened;
                    }
                }
            }
        }
        return changes;
    }

    /** Why neither the least nor the greatest value of a position is enough. */
    private String obstacle(Predicate predicate, List<Change> changes, int position) {
        Predicate.Argument argument = predicate.arguments().get(position);
        return Stream.of(Change.AT_MOST, Change.AT_LEAST)
                .flatMap(change -> attempt(predicate, with(changes, position, change), new Signs()).stream())
                .min(java.util.Comparator.comparing(DominanceProof.Obstacle::directed))
                .filter(obstacle -> !argument.optional())
                .map(DominanceProof.Obstacle::text)
                .orElse(program.rules(predicate).get(0).head().get(position) + " may be empty, or has no order");
    }

    private Optional<DominanceProof.Obstacle> attempt(
            Predicate predicate, List<Change> changes, @Nullable Signs signs) {
        return new DominanceProof(program, uses, signs).attempt(predicate, changes);
    }

    private static List<Change> with(List<Change> changes, int position, Change change) {
        List<Change> copy = new ArrayList<>(changes);
        copy.set(position, change);
        return List.copyOf(copy);
    }
}
