package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Strata;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Materialises some relations, so that no SQL statement is a union of very many rules or a very long chain of CTEs.
 * Backends plan those in more than linear time, or overflow their stack.
 *
 * <pre>
 * before: p(x) :- a(x).     p(x) :- b(x).     p(x) :- c(x).     p(x) :- d(x).
 * after:  part(x) :- a(x).     part(x) :- b(x).     part_2(x) :- c(x).     part_2(x) :- d(x).
 *         p(x) :- part(x).     p(x) :- part_2(x).
 * </pre>
 *
 * <p>Sound because union is associative, and materialising a relation does not change its rows. It is not for a
 * correlated subquery, whose rows depend on its caller.
 */
final class SplitLargeStatements {
    static final int MAX_BRANCHES = 64;

    /** Limits on the CTEs of one statement: how many there are, and how many literals they have together. */
    private static final int MAX_RELATIONS = 48;

    private static final int MAX_LITERALS = 400;

    private SplitLargeStatements() {}

    static Program apply(Program program, Names names) {
        return storeLongChains(divideUnions(program, names));
    }

    /** Recursive predicates are skipped: a wide one gets a statement for each rule anyway, and rule order matters. */
    private static Program divideUnions(Program program, Names names) {
        Strata strata = new Strata(program);
        Set<Predicate> divided = new HashSet<>();
        List<Rule> rules = new ArrayList<>();
        for (Rule rule : program.rules()) {
            Predicate predicate = rule.predicate();
            if (!isWide(program, predicate) || !predicate.isFinite() || strata.isRecursive(predicate)) {
                rules.add(rule);
            } else if (divided.add(predicate)) {
                divide(predicate, program.rules(predicate), names, rules);
            }
        }
        return program.withRules(rules);
    }

    private static boolean isWide(Program program, Predicate predicate) {
        return program.rules(predicate).size() > MAX_BRANCHES;
    }

    private static void divide(Predicate whole, List<Rule> branches, Names names, List<Rule> rules) {
        if (branches.size() <= MAX_BRANCHES) {
            rules.addAll(branches);
            return;
        }
        Map<Variable, Predicate.Argument> domains = new LinkedHashMap<>();
        whole.arguments().forEach(argument -> domains.put(names.variable("c"), argument));
        List<Variable> head = List.copyOf(domains.keySet());
        List<Rule> readers = new ArrayList<>();
        for (int start = 0; start < branches.size(); start += MAX_BRANCHES) {
            Predicate part = whole.copy(names.predicate(whole + "_part"), Predicate.Kind.STORED);
            branches.subList(start, Math.min(start + MAX_BRANCHES, branches.size()))
                    .forEach(branch -> rules.add(branch.defining(part)));
            readers.add(new Rule(whole, head, List.of(Literal.Atom.of(part, head)), null, domains));
        }
        divide(whole, readers, names, rules);
    }

    private static Program storeLongChains(Program program) {
        Map<Predicate, Predicate> stored = new HashMap<>();
        Map<Predicate, Set<Predicate>> inlinedRelations = new HashMap<>();
        for (Strata.Stratum stratum : new Strata(program).ordered()) {
            for (Predicate predicate : stratum.predicates()) {
                Set<Predicate> inlined = new HashSet<>();
                program.callees(predicate)
                        .forEach(callee -> inlined.addAll(inlinedRelations.getOrDefault(callee, Set.of())));
                if (predicate.kind() == Predicate.Kind.NESTED) {
                    inlinedRelations.put(predicate, inlined);
                } else if (predicate.kind() == Predicate.Kind.RELATION && !predicate.equals(program.goal())) {
                    inlined.add(predicate);
                    if (isLong(program, inlined) || isWide(program, predicate)) {
                        stored.put(predicate, predicate.copy(predicate.name(), Predicate.Kind.STORED));
                    } else {
                        inlinedRelations.put(predicate, inlined);
                    }
                }
            }
        }
        if (stored.isEmpty()) {
            return program;
        }
        return program.mapRules(
                rule -> rule.calling(stored).defining(stored.getOrDefault(rule.predicate(), rule.predicate())));
    }

    private static boolean isLong(Program program, Set<Predicate> relations) {
        int literals = relations.stream()
                .flatMap(relation -> program.rules(relation).stream())
                .mapToInt(rule -> rule.body().size())
                .sum();
        return relations.size() > MAX_RELATIONS || literals > MAX_LITERALS;
    }
}
