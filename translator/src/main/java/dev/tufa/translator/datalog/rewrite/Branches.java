package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the parts of a body that are connected only through some of its variables. */
final class Branches {
    private Branches() {}

    /** The connected components of the literals, where the separating variables connect nothing. */
    static List<List<Literal>> around(Set<Variable> separator, List<Literal> literals) {
        List<List<Literal>> branches = new ArrayList<>();
        List<Literal> rest = new ArrayList<>(literals);
        while (!rest.isEmpty()) {
            List<Literal> branch = first(separator, rest);
            rest.removeAll(branch);
            branches.add(branch);
        }
        return branches;
    }

    /** The component of the first literal, in the given order. */
    static List<Literal> first(Set<Variable> separator, List<Literal> literals) {
        Set<Variable> reached = new HashSet<>(literals.get(0).variables());
        reached.removeAll(separator);
        for (int before = -1; reached.size() > before; ) {
            before = reached.size();
            for (Literal literal : literals) {
                if (!Collections.disjoint(reached, literal.variables())) {
                    literal.variables().stream()
                            .filter(variable -> !separator.contains(variable))
                            .forEach(reached::add);
                }
            }
        }
        return literals.stream()
                .filter(literal ->
                        literal.equals(literals.get(0)) || !Collections.disjoint(reached, literal.variables()))
                .toList();
    }

    static Set<Variable> variables(List<Literal> literals) {
        return literals.stream()
                .flatMap(literal -> literal.variables().stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Whether the literal's relation is anonymous: nothing else in the rule mentions it. */
    static boolean isAnonymous(Literal.Links links, Rule rule) {
        return !rule.needed().contains(links.relation())
                && rule.body().stream()
                                .flatMap(literal -> literal.variables().stream())
                                .filter(links.relation()::equals)
                                .count()
                        == 1;
    }

    /** Whether a variable that joins two {@code links} literals is not among those kept, so that rows can repeat. */
    static boolean dropsJoinVariable(List<Literal> literals, Set<Variable> kept) {
        Set<Variable> seen = new HashSet<>();
        return literals.stream()
                .filter(Literal.Links.class::isInstance)
                .flatMap(links -> links.variables().stream())
                .anyMatch(variable -> !seen.add(variable) && !kept.contains(variable));
    }
}
