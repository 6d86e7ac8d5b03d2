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
 * Stores some relations apart, so that no statement is a union of very many rules or a very long chain of relations. A
 * backend plans those in more than linear time, and on its stack. Where a relation is kept does not change its rows.
 *
 * <pre>
 * p(x) :- a(x).  p(x) :- b(x).  p(x) :- c(x).  p(x) :- d(x).
 * part(x) :- a(x).  part(x) :- b(x).  part_2(x) :- c(x).  part_2(x) :- d(x).  p(x) :- part(x).  p(x) :- part_2(x).
 * </pre>
 */
final class BoundStatements {
    static final int MOST_BRANCHES = 64;

    /** The most relations, and literals of theirs, that one relation's statement writes out. */
    private static final int MOST_RELATIONS = 48;

    private static final int MOST_LITERALS = 400;

    private BoundStatements() {}

    static Program apply(Program program, Names names) {
        return storeLongChains(divideUnions(program, names));
    }

    /** A recursion that is too wide for one statement has a statement for each rule, and its order must stay. */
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
        return program.rules(predicate).size() > MOST_BRANCHES;
    }

    private static void divide(Predicate whole, List<Rule> branches, Names names, List<Rule> rules) {
        if (branches.size() <= MOST_BRANCHES) {
            rules.addAll(branches);
            return;
        }
        Map<Variable, Predicate.Argument> domains = new LinkedHashMap<>();
        whole.arguments().forEach(argument -> domains.put(names.variable("c"), argument));
        List<Variable> head = List.copyOf(domains.keySet());
        List<Rule> readers = new ArrayList<>();
        for (int start = 0; start < branches.size(); start += MOST_BRANCHES) {
            Predicate part = whole.copy(names.predicate(whole + "_part"), Predicate.Kind.STORED);
            branches.subList(start, Math.min(start + MOST_BRANCHES, branches.size()))
                    .forEach(branch -> rules.add(branch.defining(part)));
            readers.add(new Rule(whole, head, List.of(Literal.Atom.of(part, head)), null, domains));
        }
        divide(whole, readers, names, rules);
    }

    private static Program storeLongChains(Program program) {
        Map<Predicate, Predicate> stored = new HashMap<>();
        Map<Predicate, Set<Predicate>> writtenOut = new HashMap<>();
        for (Strata.Stratum stratum : new Strata(program).ordered()) {
            for (Predicate predicate : stratum.predicates()) {
                Set<Predicate> within = new HashSet<>();
                program.callees(predicate).forEach(callee -> within.addAll(writtenOut.getOrDefault(callee, Set.of())));
                if (predicate.kind() == Predicate.Kind.NESTED) {
                    writtenOut.put(predicate, within);
                } else if (predicate.kind() == Predicate.Kind.RELATION && !predicate.equals(program.goal())) {
                    within.add(predicate);
                    if (isLong(program, within) || isWide(program, predicate)) {
                        stored.put(predicate, predicate.copy(predicate.name(), Predicate.Kind.STORED));
                    } else {
                        writtenOut.put(predicate, within);
                    }
                }
            }
        }
        if (stored.isEmpty()) {
            return program;
        }
        return program.withRules(
                program.rules().stream().map(rule -> replace(rule, stored)).toList());
    }

    private static boolean isLong(Program program, Set<Predicate> relations) {
        int literals = relations.stream()
                .flatMap(relation -> program.rules(relation).stream())
                .mapToInt(rule -> rule.body().size())
                .sum();
        return relations.size() > MOST_RELATIONS || literals > MOST_LITERALS;
    }

    private static Rule replace(Rule rule, Map<Predicate, Predicate> stored) {
        List<Literal> body = rule.body().stream()
                .map(literal -> literal instanceof Literal.Atom atom
                        ? atom.calling(stored.getOrDefault(atom.predicate(), atom.predicate()))
                        : literal)
                .toList();
        return rule.withBody(body).defining(stored.getOrDefault(rule.predicate(), rule.predicate()));
    }
}
