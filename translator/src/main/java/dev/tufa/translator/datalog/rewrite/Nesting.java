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

/** Decides which calls can stay correlated subqueries of their caller. The others receive their arguments as demand. */
final class Nesting {
    /** A subquery is written out at each call, so calls that fan out level by level must be cut somewhere. */
    private static final int MOST_REPEATED_LITERALS = 2000;

    private final Program program;
    private final boolean lateral;
    private final int mostLiterals;
    private final Set<Predicate> correlatable = new HashSet<>();
    private final Map<Predicate, Integer> sizes = new HashMap<>();

    Nesting(Program program, Strata strata, boolean lateral) {
        this.program = program;
        this.lateral = lateral;
        this.mostLiterals = MOST_REPEATED_LITERALS
                + program.rules().stream().mapToInt(rule -> rule.body().size()).sum();
        for (Strata.Stratum stratum : strata.ordered()) {
            if (!stratum.recursive()) {
                stratum.predicates().forEach(this::examine);
            }
        }
    }

    private void examine(Predicate predicate) {
        int size = 0;
        boolean fits = predicate.kind() != Predicate.Kind.EXTERNAL && predicate.kind() != Predicate.Kind.INPUT;
        for (Rule rule : program.rules(predicate)) {
            fits &= (lateral || rule.modifier() == null) && !LongRules.needsSplitting(rule);
            fits &= !rule.isRandom();
            size += rule.body().size();
            for (Literal.Atom atom : rule.atoms()) {
                fits &= isNested(atom) || atom.predicate().bound().isEmpty();
                size += sizes.getOrDefault(atom.predicate(), 0);
            }
        }
        if (fits && size <= mostLiterals) {
            correlatable.add(predicate);
            sizes.put(predicate, size);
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
