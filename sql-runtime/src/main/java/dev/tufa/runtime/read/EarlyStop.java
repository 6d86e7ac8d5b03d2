package dev.tufa.runtime.read;

import dev.tufa.calcite.plan.Plan;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Strata;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/**
 * Tells whether a {@code limit} can be met from the first rounds of a recursion that may never end. It can if further
 * rounds only add answers, which is so when nothing negates, aggregates or sorts what the recursion derives.
 */
final class EarlyStop {
    private EarlyStop() {}

    /** How many answers make further rounds needless; empty if the recursions must be complete. */
    static OptionalLong enoughAnswers(List<Stage> stages, Plan plan) {
        int last = stages.size() - 1;
        while (last >= 0 && stages.get(last) instanceof Stage.Select) {
            last--;
        }
        return last >= 0 && stages.get(last) instanceof Stage.Limit limit && onlyGrows(plan, mergedColumns(stages))
                ? OptionalLong.of(limit.count())
                : OptionalLong.empty();
    }

    /** Merging rows that differ only in these columns drops no answer, and any of their values will do. */
    private static Set<Variable> mergedColumns(List<Stage> stages) {
        Set<Variable> merged = new HashSet<>();
        for (Stage stage : stages) {
            if (stage instanceof Stage.Match match) {
                merged.addAll(match.merged());
            } else if (stage instanceof Stage.Distinct distinct) {
                merged.addAll(distinct.merged());
            }
        }
        return merged;
    }

    private static boolean onlyGrows(Plan plan, Set<Variable> merged) {
        Set<Predicate> partial = partialPredicates(plan);
        int slices = 0;

        for (Rule rule : plan.program().rules()) {
            List<Literal.Atom> reads = rule.atoms().stream()
                    .filter(atom -> partial.contains(atom.predicate()))
                    .toList();
            if (!reads.stream().allMatch(Literal.Atom::isPositive)) {
                return false;
            }

            if (!reads.isEmpty() && rule.modifier() != null && !merges(rule, merged)) {
                if (!(rule.modifier() instanceof Modifier.Window window
                        && window.order().isEmpty())) {
                    return false;
                }
                slices++;
            }
        }
        return slices == 1;
    }

    private static boolean merges(Rule rule, Set<Variable> merged) {
        return rule.modifier() instanceof Modifier.Aggregate aggregate
                && !aggregate.results().isEmpty()
                && merged.containsAll(aggregate.results());
    }

    /** The predicates of the recursions that may be cut short, and all that depend on them. */
    private static Set<Predicate> partialPredicates(Plan plan) {
        Set<Predicate> partial = new HashSet<>();
        plan.steps().stream()
                .filter(Plan.Step::mayDiverge)
                .flatMap(step -> step.tasks().stream())
                .forEach(task -> partial.add(task.target()));
        Program program = plan.program();
        for (Strata.Stratum stratum : new Strata(program).ordered()) {
            if (stratum.predicates().stream()
                    .flatMap(predicate -> program.callees(predicate).stream())
                    .anyMatch(partial::contains)) {
                partial.addAll(stratum.predicates());
            }
        }
        return partial;
    }
}
