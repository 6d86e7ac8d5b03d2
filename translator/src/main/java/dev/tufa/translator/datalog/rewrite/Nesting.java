package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Joins;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Strata;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Decides which calls can stay correlated subqueries of their caller. {@link PushDemand} gives the others magic sets.
 */
final class Nesting {
    /** A subquery's SQL is repeated at each call, so without this limit nested calls could grow exponentially. */
    private static final int MAX_REPEATED_LITERALS = 200;

    /** Subqueries are printed and parsed recursively, so their depth is limited. */
    private static final int MAX_DEPTH = 12;

    private final Program program;
    private final boolean lateral;
    private final Map<Predicate, Integer> calls = new HashMap<>();
    private final Set<Predicate> correlatable = new HashSet<>();
    private final Map<Predicate, Integer> sizes = new HashMap<>();
    private final Map<Predicate, Integer> depths = new HashMap<>();

    Nesting(Program program, Strata strata, boolean lateral) {
        this.program = program;
        this.lateral = lateral;
        program.rules().forEach(rule -> rule.atoms().forEach(atom -> calls.merge(atom.predicate(), 1, Integer::sum)));
        for (Strata.Stratum stratum : strata.ordered()) {
            if (!stratum.recursive()) {
                stratum.predicates().forEach(this::examine);
            }
        }
    }

    private void examine(Predicate predicate) {
        int size = 0;
        int depth = 0;
        boolean fits = predicate.kind() != Predicate.Kind.EXTERNAL && predicate.kind() != Predicate.Kind.INPUT;
        // With all positions bound, the rules become an OR of conditions; otherwise a UNION, of limited width.
        fits &= program.rules(predicate).size() <= SplitLargeStatements.MAX_BRANCHES
                || predicate.bound().size() == predicate.arity();
        for (Rule rule : program.rules(predicate)) {
            fits &= (lateral || rule.modifier() == null) && !BodySize.needsSplitting(rule);
            fits &= !rule.isRandom();
            size += rule.body().size();
            for (Literal.Atom atom : rule.atoms()) {
                fits &= isNested(atom) || atom.predicate().bound().isEmpty();
                size += sizes.getOrDefault(atom.predicate(), 0);
                depth = Math.max(depth, depths.getOrDefault(atom.predicate(), 0));
            }
        }
        fits &= size <= MAX_REPEATED_LITERALS || calls.getOrDefault(predicate, 0) <= 1;
        if (fits && depth < MAX_DEPTH) {
            correlatable.add(predicate);
            sizes.put(predicate, size);
            depths.put(predicate, depth + 1);
        }
    }

    boolean isNested(Literal.Atom atom) {
        Predicate callee = atom.predicate();
        if (!correlatable.contains(callee)) {
            return false;
        }
        boolean filter =
                atom.polarity() == Literal.Polarity.NEGATED || callee.bound().size() == callee.arity();
        if (filter || (lateral && !callee.bound().isEmpty())) {
            return true;
        }
        return atom.polarity() == Literal.Polarity.OPTIONAL && Joins.isPlain(program.rules(callee));
    }
}
