package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Strata;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Reduces mutual recursion to the recursion of one predicate, which can be factored and may fit a recursive CTE. A
 * member of the cycle that does not call itself is inlined into its caller.
 *
 * <pre>
 * before: odd(x, y) :- e(x, y).     odd(x, y) :- even(x, z), e(z, y).     even(x, y) :- odd(x, z), e(z, y).
 * after:  odd(x, y) :- e(x, y).     odd(x, y) :- odd(x, w), e(w, z), e(z, y).
 * </pre>
 *
 * <p>Sound because unfolding a positive call preserves the least fixpoint. It would not be for a negated call or a
 * modifier, but stratification keeps those out of cycles. Only a member with one rule and one call in the cycle is
 * unfolded, so that no join is computed twice in a round.
 */
final class UnfoldMutualRecursion {
    private static final int MAX_MEMBERS = 8;

    private UnfoldMutualRecursion() {}

    static Program apply(Program original, Names names) {
        Program program = original;
        Optional<Program> next = unfoldOne(program, names);
        while (next.isPresent()) {
            program = next.get();
            next = unfoldOne(program, names);
        }
        return program;
    }

    private static Optional<Program> unfoldOne(Program program, Names names) {
        for (Strata.Stratum stratum : new Strata(program).ordered()) {
            Set<Predicate> members = stratum.predicates();
            if (members.size() == 1 || members.size() > MAX_MEMBERS) {
                continue;
            }
            for (Predicate member : members) {
                long calls = members.stream()
                        .flatMap(caller -> program.callees(caller).stream())
                        .filter(member::equals)
                        .count();
                if (calls == 1 && program.rules(member).size() == 1) {
                    return Optional.of(unfold(program, member, members, names));
                }
            }
        }
        return Optional.empty();
    }

    private static Program unfold(Program program, Predicate member, Set<Predicate> members, Names names) {
        List<Rule> rules = new ArrayList<>();
        for (Rule rule : program.rules()) {
            Optional<Literal.Atom> call = rule.callsOf(member).stream().findFirst();
            if (call.isPresent() && members.contains(rule.predicate())) {
                Substitution.apply(List.of(rule), call.get(), program.rules(member), names)
                        .forEach(unfolded -> rules.add(SimplifyRules.apply(unfolded)));
            } else {
                rules.add(rule);
            }
        }
        return program.withRules(rules);
    }
}
