package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Strata;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Lifts a union above a join. An instance of a supertype whose subtypes have different key columns would be joined by an
 * OR of equalities, which no index or hash serves, so the rule is repeated for each group of subtypes.
 *
 * <pre>
 * before: p(x, y) :- isa(x: a|b), try f(x, y).
 * after:  p(x, y) :- isa(x: a), try f(x, y).     p(x, y) :- isa(x: b), try f(x, y).
 * </pre>
 *
 * <p>Sound because the groups partition the variable's types. It is not for a variable that may be empty, or that the
 * caller supplies. A rule with a call that would be computed once for each group is left alone.
 */
final class SplitByTable {
    private static final int MAX_RULES = 8;
    private static final int MAX_LITERALS = 32;

    private SplitByTable() {}

    static Program apply(Program program, EngineTraits engine, Names names) {
        List<Rule> rules = new ArrayList<>();
        Strata strata = new Strata(program);
        for (Rule rule : program.rules()) {
            List<Rule> parts = isCheapToRepeat(rule, program, strata) ? split(rule, engine) : List.of(rule);
            if (rule.modifier() == null || parts.size() == 1) {
                rules.addAll(parts);
                continue;
            }
            Rule rows = InlineFunctions.rowsOf(rule, names);
            parts.forEach(
                    part -> rules.add(new Rule(rows.predicate(), rows.head(), part.body(), null, part.domains())));
            rules.add(rule.withBody(List.of(Literal.Atom.of(rows.predicate(), rows.head()))));
        }
        return program.withRules(rules);
    }

    private static boolean isCheapToRepeat(Rule rule, Program program, Strata strata) {
        return rule.body().size() <= MAX_LITERALS
                && rule.predicate().kind() != Predicate.Kind.UNION
                && rule.atoms().stream()
                        .allMatch(atom -> !strata.isRecursive(atom.predicate())
                                && atom.predicate().kind() != Predicate.Kind.EXTERNAL
                                && program.rules(atom.predicate()).stream()
                                        .noneMatch(callee -> callee.isRandom()
                                                || !callee.atoms().isEmpty()));
    }

    private static List<Rule> split(Rule rule, EngineTraits engine) {
        // The type of a relation follows from that of a player.
        Set<Variable> relations = new HashSet<>();
        Map<Variable, Integer> uses = new LinkedHashMap<>();
        for (Literal literal : rule.body()) {
            literal.variables().stream().distinct().forEach(variable -> uses.merge(variable, 1, Integer::sum));
            if (literal instanceof Literal.Links links
                    && links.players().stream()
                            .anyMatch(player -> engine.identitySpaces(rule.sort(player.player()))
                                            .size()
                                    > 1)) {
                relations.add(links.relation());
            }
        }
        List<Rule> parts = List.of(rule);
        for (Map.Entry<Variable, Integer> use : uses.entrySet()) {
            Variable variable = use.getKey();
            List<Sort> spaces = engine.identitySpaces(rule.sort(variable));
            if (use.getValue() > 1
                    && spaces.size() > 1
                    && parts.size() * spaces.size() <= MAX_RULES
                    && !relations.contains(variable)
                    && !rule.domain(variable).optional()
                    && !rule.boundHead().contains(variable)) {
                parts = parts.stream()
                        .flatMap(part -> spaces.stream().map(space -> narrowed(part, variable, space)))
                        .toList();
            }
        }
        return parts;
    }

    private static Rule narrowed(Rule rule, Variable variable, Sort sort) {
        Map<Variable, Predicate.Argument> domains = new LinkedHashMap<>(rule.domains());
        domains.put(variable, new Predicate.Argument(sort, false));
        return new Rule(rule.predicate(), rule.head(), rule.body(), rule.modifier(), domains);
    }
}
