package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Strata;
import java.util.HashMap;
import java.util.Map;

/**
 * Decides whether {@link PushDemand} can afford a copy of the callee for each call. It cannot if the copies would
 * multiply the size of the program, or if calls nest deeply enough to overflow the stack.
 */
final class CopyBudget {
    private static final int SPARE_LITERALS = 200;
    private static final int MAX_GROWTH = 4;

    private static final int MAX_DEPTH = 250;

    private CopyBudget() {}

    static boolean isExceeded(Program program, Strata strata) {
        long literals =
                program.rules().stream().mapToLong(rule -> rule.body().size()).sum();
        long budget = SPARE_LITERALS + MAX_GROWTH * literals;
        Map<Predicate, Long> copied = new HashMap<>();
        Map<Predicate, Integer> depths = new HashMap<>();
        long total = 0;
        for (Strata.Stratum stratum : strata.ordered()) {
            long size = 0;
            int below = 0;
            for (Predicate predicate : stratum.predicates()) {
                for (Rule rule : program.rules(predicate)) {
                    size += rule.body().size();
                    for (Literal.Atom atom : rule.atoms()) {
                        size += copied.getOrDefault(atom.predicate(), 0L);
                        below = Math.max(below, depths.getOrDefault(atom.predicate(), 0));
                    }
                }
            }
            int depth = below + stratum.predicates().size();
            for (Predicate predicate : stratum.predicates()) {
                depths.put(predicate, depth);
                if (predicate.hasDemand()) {
                    copied.put(predicate, size);
                }
            }
            if (stratum.predicates().stream().anyMatch(predicate -> !predicate.hasDemand())) {
                total += size;
            }
            if (Math.max(size, total) > budget || depth > MAX_DEPTH) {
                return true;
            }
        }
        return false;
    }
}
