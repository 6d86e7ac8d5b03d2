package dev.tufa.calcite.lower;

import dev.tufa.calcite.algebra.Target;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.unfold.LayoutKeys;
import dev.tufa.translator.datalog.ComputedValues;
import dev.tufa.translator.datalog.FixedVariables;
import dev.tufa.translator.datalog.Keys;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Strata;
import dev.tufa.translator.typed.Sort;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides where each relation of a program is computed. As far as possible it is a subquery of the one statement that
 * reads it. Otherwise it is <em>held</em>: a statement of its own computes it, and the runtime keeps the rows in memory
 * and sends them to the statements that read them.
 */
final class Materialisation {
    /** H2 plans a derived table anew for each plan of the query around it, so its time grows exponentially in depth. */
    private static final int DEEPEST = 6;

    /** How often an engine that repeats {@code WITH} items may compute one. The copies multiply along a chain of them. */
    private static final int MOST_COPIES = 8;

    final Strata strata;
    private final Program program;
    private final Dialect dialect;
    private final Keys keys;
    private final Set<Predicate> held = new HashSet<>();
    private final Set<Predicate> reread = new HashSet<>();
    private final Map<Predicate, List<Use>> uses = new HashMap<>();
    /** For each predicate that is not held, the statements that compute it. */
    private final Map<Predicate, Set<Reader>> statements = new HashMap<>();

    /** For each relation that is written as a subquery, how many derived tables enclose it. */
    private final Map<Predicate, Integer> depths = new HashMap<>();

    /** For each relation that is written as a subquery, how often it stands in its statement once all are expanded. */
    private final Map<Predicate, Integer> copies = new HashMap<>();

    private record Use(Rule rule, Literal.Atom atom) {}

    /**
     * A statement that reads a relation. It computes a whole predicate or, in a recursion, one rule.
     *
     * @param repeated whether it runs in every round
     */
    private record Reader(Predicate predicate, @Nullable Rule rule, boolean repeated) {}

    Materialisation(Program program, Target target) {
        this.program = program;
        this.dialect = target.dialect();
        this.keys = new LayoutKeys(target);
        this.strata = new Strata(program);
        program.rules()
                .forEach(rule -> rule.atoms()
                        .forEach(atom -> uses.computeIfAbsent(atom.predicate(), key -> new ArrayList<>())
                                .add(new Use(rule, atom))));
        List<Strata.Stratum> ordered = strata.ordered();
        for (int index = ordered.size() - 1; index >= 0; index--) {
            Strata.Stratum stratum = ordered.get(index);
            stratum.predicates().forEach(predicate -> decide(predicate, stratum));
        }
    }

    boolean isHeld(Predicate predicate) {
        return held.contains(predicate);
    }

    /** Whether a subquery or a recursion reads the relation again and again, so that it should be computed once. */
    boolean isReread(Predicate predicate) {
        return reread.contains(predicate);
    }

    /** Whether only the answer reads the relation, and only in one place. */
    boolean feedsOnlyTheAnswer(Predicate predicate) {
        List<Use> all = uses.getOrDefault(predicate, List.of());
        return all.size() == 1
                && all.get(0).rule().predicate().equals(program.goal())
                && all.get(0).atom().isPositive();
    }

    private void decide(Predicate predicate, Strata.Stratum stratum) {
        List<Use> outside = uses.getOrDefault(predicate, List.of()).stream()
                .filter(use -> !stratum.predicates().contains(use.rule().predicate()))
                .toList();
        Set<Reader> readers = new HashSet<>();
        for (Use use : outside) {
            Predicate user = use.rule().predicate();
            readers.addAll(readers(use.rule()));
            copies.merge(predicate, isHeld(user) ? 1 : copies.getOrDefault(user, 1), Integer::sum);
            depths.merge(predicate, (isHeld(user) ? 0 : depths.getOrDefault(user, 0)) + levels(use.rule()), Math::max);
            if (user.kind() == Predicate.Kind.NESTED || isRecursive(use.rule())) {
                reread.add(predicate);
            }
        }
        boolean hold = switch (predicate.kind()) {
            case INPUT -> !predicate.single();
            case STORED, COMPUTED -> true;
            case RELATION ->
                (stratum.recursive() && !(dialect.has(Capability.RECURSIVE_UNION) && isLinear(stratum)))
                        || program.rules(predicate).stream().anyMatch(Rule::isRandom)
                        || (!program.rules(predicate).isEmpty() && !fitsStatement(predicate, outside, readers));
            default -> false;
        };
        if (hold) {
            held.add(predicate);
        }
        statements.put(predicate, readers);
    }

    private Set<Reader> readers(Rule rule) {
        Predicate predicate = rule.predicate();
        if (!isHeld(predicate) && !predicate.equals(program.goal())) {
            return statements.getOrDefault(predicate, Set.of());
        }
        return Set.of(new Reader(predicate, strata.isRecursive(predicate) ? rule : null, isRecursive(rule)));
    }

    private boolean isRecursive(Rule rule) {
        return rule.atoms().stream().anyMatch(atom -> strata.together(rule.predicate(), atom.predicate()));
    }

    private boolean fitsStatement(Predicate predicate, List<Use> outside, Set<Reader> readers) {
        if (readers.size() > 1
                || readers.stream()
                        .anyMatch(
                                reader -> reader.predicate().kind() == Predicate.Kind.COMPUTED || reader.repeated())) {
            return false;
        }
        if (dialect.has(Capability.REPEATS_WITH_ITEMS)
                && copies.getOrDefault(predicate, 1)
                        > (program.rules(predicate).stream().anyMatch(Materialisation::mayVary) ? 1 : MOST_COPIES)) {
            return false;
        }
        // Without hash joins or materialised subqueries, a subquery is cheap only as the outermost loop.
        return !dialect.has(Capability.NESTED_LOOPS_ONLY)
                || outside.isEmpty()
                || (outside.size() == 1
                        && !isReread(predicate)
                        && leads(outside.get(0))
                        && depths.getOrDefault(predicate, 0) + ownLevels(predicate) <= DEEPEST);
    }

    /** Whether two runs of a rule can differ on the same data: in the rows that win a tie, or the order in which doubles are added. */
    private static boolean mayVary(Rule rule) {
        if (rule.modifier() instanceof Modifier.Window window) {
            return window.ties() == Modifier.Ties.ANY;
        }
        return rule.modifier() instanceof Modifier.Aggregate aggregate
                && aggregate.reductions().stream().anyMatch(reduction -> switch (reduction.reducer()) {
                    case SUM, MEAN, STD ->
                        rule.sort(reduction.result()).equals(new Sort.Values(ValueType.Primitive.DOUBLE));
                    default -> false;
                });
    }

    private int ownLevels(Predicate predicate) {
        return program.rules(predicate).stream()
                .mapToInt(Materialisation::levels)
                .max()
                .orElse(1);
    }

    /**
     * The most levels of derived tables that a rule adds: one of its own, and those for its aggregate, sort or limit.
     */
    private static int levels(Rule rule) {
        Modifier modifier = rule.modifier();
        return modifier == null
                ? 1
                : modifier.results().isEmpty() && modifier.partition().isEmpty() ? 2 : 3;
    }

    /** Whether the atom is read once, because what precedes it has at most one answer. */
    private boolean leads(Use use) {
        List<Literal> body = use.rule().body();
        FixedVariables fixed = new FixedVariables(use.rule(), keys);
        List<Literal> before = body.subList(0, body.indexOf(use.atom()));
        return use.atom().isPositive()
                && before.stream()
                        .allMatch(literal -> literal instanceof Literal.Let
                                || literal instanceof Literal.Test
                                || fixed.isDefining(literal));
    }

    /**
     * Whether a recursive CTE can compute the stratum. One that may diverge is left to the runtime, which limits its
     * rounds.
     */
    boolean isLinear(Strata.Stratum stratum) {
        Predicate predicate = stratum.predicates().iterator().next();
        return stratum.predicates().size() == 1
                && !ComputedValues.mayDiverge(program, stratum)
                && program.rules(predicate).stream()
                        .allMatch(rule -> rule.atoms().stream()
                                        .filter(atom -> atom.predicate().equals(predicate))
                                        .count()
                                <= 1);
    }
}
