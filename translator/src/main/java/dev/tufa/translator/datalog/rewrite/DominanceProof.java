package dev.tufa.translator.datalog.rewrite;

import dev.tufa.error.stop.Checkpoint;
import dev.tufa.translator.datalog.Change;
import dev.tufa.translator.datalog.Condition;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.operation.Reducer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tries to prove that a row can take the place of another, from which it differs by given changes, in every derivation
 * of an answer. It follows the changes through each rule that reads the row, and on through the readers of that rule's
 * head. Every literal must stay true, and each change must end where nothing reads it, or in a {@code min}, a {@code
 * max} or a sort with a limit of one that prefers it.
 */
final class DominanceProof {
    private final Program program;
    private final Map<Predicate, List<Use>> uses;
    private final @Nullable Signs signs;
    private final Set<Claim> claimed = new HashSet<>();
    private final Deque<Claim> pending = new ArrayDeque<>();

    /** An atom, by its rule and its index in the body. */
    record Use(Rule rule, int index) {
        Literal.Atom atom() {
            return (Literal.Atom) rule.body().get(index);
        }

        static Map<Predicate, List<Use>> all(Program program) {
            Map<Predicate, List<Use>> uses = new HashMap<>();
            for (Rule rule : program.rules()) {
                for (int index = 0; index < rule.body().size(); index++) {
                    if (rule.body().get(index) instanceof Literal.Atom atom) {
                        uses.computeIfAbsent(atom.predicate(), key -> new ArrayList<>())
                                .add(new Use(rule, index));
                    }
                }
            }
            return uses;
        }
    }

    /**
     * Why a proof failed.
     *
     * @param directed whether the opposite change might have passed at this place
     */
    record Obstacle(String text, boolean directed) {}

    private record Claim(Predicate predicate, List<Change> changes) {}

    /** @param signs collects the factors that the proof takes to be non-negative; without it, none is */
    DominanceProof(Program program, Map<Predicate, List<Use>> uses, @Nullable Signs signs) {
        this.program = program;
        this.uses = uses;
        this.signs = signs;
    }

    /** What stands in the way, or nothing if the proof succeeds. */
    Optional<Obstacle> attempt(Predicate predicate, List<Change> changes) {
        claim(predicate, changes);
        while (!pending.isEmpty()) {
            Checkpoint.poll();
            Claim claim = pending.remove();
            for (Use use : uses.getOrDefault(claim.predicate(), List.of())) {
                Obstacle obstacle = new Derivation(use.rule()).follow(use, claim.changes());
                if (obstacle != null) {
                    return Optional.of(obstacle);
                }
            }
        }
        return Optional.empty();
    }

    /** A claim that was made before needs no second proof, by induction on the length of a derivation. */
    private void claim(Predicate predicate, List<Change> changes) {
        Claim claim = new Claim(predicate, List.copyOf(changes));
        if (!changes.stream().allMatch(Change.NONE::equals) && claimed.add(claim)) {
            pending.add(claim);
        }
    }

    /** One firing of a rule, in which the row of one atom is replaced. */
    private final class Derivation {
        private final Rule rule;
        private final Map<Variable, Change> changed = new LinkedHashMap<>();
        private final Set<Variable> bound = new HashSet<>();
        private final Monotonicity change;

        Derivation(Rule rule) {
            this.rule = rule;
            this.change = new Monotonicity(changed, factor -> signs != null && signs.assumeNonNegative(rule, factor));
        }

        @Nullable
        Obstacle follow(Use use, List<Change> changes) {
            bound.addAll(rule.supplied());
            rule.body().subList(0, use.index()).forEach(literal -> bound.addAll(literal.variables()));
            Literal.Atom atom = use.atom();
            for (int position = 0; position < changes.size(); position++) {
                Variable variable = atom.arguments().get(position);
                Sort sort = atom.predicate().arguments().get(position).sort();
                if (changes.get(position) != Change.NONE
                        && (Collections.frequency(atom.arguments(), variable) > 1
                                || !bind(variable, sort, changes.get(position)))) {
                    return matched(variable);
                }
            }
            bound.addAll(atom.arguments());
            for (Literal literal :
                    rule.body().subList(use.index() + 1, rule.body().size())) {
                Variable read = firstChanged(literal.variables());
                Obstacle obstacle = read == null ? null : pass(literal, read);
                if (obstacle != null) {
                    return obstacle;
                }
                bound.addAll(literal.variables());
            }
            return conclude();
        }

        /** Records a variable's change, unless the rule demands a certain value or type of it. */
        private boolean bind(Variable variable, Sort sort, Change how) {
            changed.put(variable, rule.domain(variable).optional() ? how.weak() : how);
            return !bound.contains(variable) && Sorts.covers(rule.sort(variable), sort);
        }

        private @Nullable Obstacle pass(Literal literal, Variable read) {
            if (literal.expressions().stream().anyMatch(change::mayVanish)) {
                return matched(read);
            } else if (literal instanceof Literal.Let let) {
                Expression first = let.alternatives().get(0);
                Change how = let.alternatives().size() == 1 ? change.of(first) : Change.ANY;
                return bind(let.variable(), first.sort(), how) ? null : matched(read);
            } else if (literal instanceof Literal.Is is) {
                Variable copy = is.left().equals(read) ? is.right() : is.left();
                return bind(copy, rule.sort(read), change.of(read)) ? null : matched(read);
            } else if (literal instanceof Literal.Test test) {
                return staysTrue(test)
                        ? null
                        : new Obstacle(
                                "a condition on " + read + " may fail for the best value and hold for another", true);
            }
            return matched(read);
        }

        private boolean staysTrue(Literal.Test test) {
            if (!(test.condition() instanceof Condition.Compares compares)) {
                return !(test.condition() instanceof Condition.Like);
            }
            Change difference = change.of(test.operands().get(0))
                    .plus(change.of(test.operands().get(1)).reversed());
            return switch (compares.comparator()) {
                case LESS, LESS_OR_EQUAL -> Change.AT_MOST.covers(difference);
                case GREATER, GREATER_OR_EQUAL -> Change.AT_LEAST.covers(difference);
                default -> false;
            };
        }

        private @Nullable Obstacle conclude() {
            Modifier modifier = rule.modifier();
            if (modifier instanceof Modifier.Aggregate aggregate
                    && aggregate.onlyChooses()
                    && firstChanged(aggregate.groups()) != null) {
                // The other row is in another group, for which another candidate may be chosen.
                aggregate.results().forEach(result -> changed.put(result, Change.ANY));
                modifier = null;
            }
            if (modifier == null && !rule.predicate().equals(program.goal())) {
                claim(rule.predicate(), rule.head().stream().map(change::of).toList());
                return null;
            }
            Variable read = firstChanged(modifier == null ? changed.keySet() : rule.needed());
            if (read == null) {
                return null;
            } else if (modifier instanceof Modifier.Aggregate aggregate) {
                return reduce(aggregate, read);
            } else if (modifier instanceof Modifier.Window window && window.ignoresRepeats() && !rule.isRandom()) {
                return first(window, read);
            }
            return allUsed(read);
        }

        private @Nullable Obstacle reduce(Modifier.Aggregate aggregate, Variable read) {
            if (!aggregate.ignoresRepeats()
                    || aggregate.reductions().isEmpty()
                    || firstChanged(aggregate.groups()) != null
                    || firstChanged(aggregate.partition()) != null) {
                return allUsed(read);
            }
            for (Stage.Reduction reduction : aggregate.reductions()) {
                Expression argument = Objects.requireNonNull(reduction.argument());
                Change preferred = reduction.reducer() == Reducer.MIN ? Change.AT_MOST : Change.AT_LEAST;
                if (change.mayVanish(argument) || !preferred.covers(change.of(argument))) {
                    return notPreferred(
                            Objects.requireNonNull(firstChanged(argument.variables())), change.of(argument));
                }
            }
            return null;
        }

        /** Any of the rows that tie for first may be the answer, so what the order does not read may change. */
        private @Nullable Obstacle first(Modifier.Window window, Variable read) {
            if (firstChanged(window.partition()) != null
                    || firstChanged(window.order().stream()
                                    .map(Stage.Key::variable)
                                    .toList())
                            == null) {
                return allUsed(read);
            }
            for (Stage.Key key : window.order()) {
                Change how = change.of(key.variable());
                if (!(key.descending() ? Change.AT_LEAST : Change.AT_MOST).covers(how)) {
                    return notPreferred(key.variable(), how);
                } else if (how.isStrict()) {
                    break;
                }
            }
            return null;
        }

        private @Nullable Variable firstChanged(Collection<Variable> variables) {
            return variables.stream().filter(changed::containsKey).findFirst().orElse(null);
        }
    }

    private static Obstacle matched(Variable variable) {
        return new Obstacle(variable + " is matched with another value, or passed to a function or a block", false);
    }

    private static Obstacle allUsed(Variable variable) {
        return new Obstacle(
                "the query uses every value of " + variable + ", not only the least or the greatest", false);
    }

    private static Obstacle notPreferred(Variable variable, Change change) {
        return change == Change.ANY
                ? new Obstacle(
                        variable + " is computed in a way by which a better input may give a worse result", false)
                : new Obstacle("both lesser and greater values of " + variable + " can lead to the answer", true);
    }
}
