package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Schedule;
import dev.tufa.translator.datalog.Strata;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Replaces a call by the callee's body, so that the backend sees one join and can order it freely.
 *
 * <pre>
 * before: p(x) :- a(x), f(x, y).     f(u, v) :- b(u, v).     f(u, v) :- c(u, v).
 * after:  p(x) :- a(x), b(x, y).     p(x) :- a(x), c(x, y).
 * </pre>
 *
 * <p>Sound because a join distributes over a union. It is not for a negated or optional call, nor for a callee with a
 * modifier, which must see all its rows together. Recursive functions are left alone. A callee with several rules
 * multiplies the caller's rules, so it is inlined only within a small budget, and not if it only filters or if another
 * call would then be computed once for each rule.
 */
final class InlineFunctions {
    private static final int MAX_RULES = 8;
    private static final int MAX_LITERALS = 64;
    private static final int MAX_TOTAL_LITERALS = 4 * MAX_LITERALS;

    private static final int MAX_REPEATED_LITERALS = 6;

    private final Strata strata;
    private final Names names;
    private final Program program;
    private final Map<Predicate, List<Rule>> expanded = new LinkedHashMap<>();

    private InlineFunctions(Program program, Names names) {
        this.program = program;
        this.strata = new Strata(program);
        this.names = names;
    }

    static Program apply(Program program, Names names) {
        InlineFunctions inline = new InlineFunctions(program, names);
        for (Strata.Stratum stratum : inline.strata.ordered()) {
            stratum.predicates().forEach(inline::expand);
        }
        return program.withRules(
                inline.expanded.values().stream().flatMap(List::stream).toList());
    }

    /**
     * Inlines within a predicate's rules. It terminates because, in a recursion, only {@code or} blocks are inlined.
     */
    private List<Rule> expand(Predicate predicate) {
        List<Rule> rules = expanded.get(predicate);
        if (rules == null) {
            rules = new ArrayList<>();
            for (Rule rule : program.rules(predicate)) {
                rules.addAll(rule.modifier() == null ? expand(rule, predicate) : List.of(expandUnderModifier(rule)));
            }
            expanded.put(predicate, rules);
        }
        return rules;
    }

    /** A rule with a modifier must stay one rule, so a body that becomes a union moves to a new predicate. */
    private Rule expandUnderModifier(Rule rule) {
        List<Rule> rules = expand(rule, rule.predicate());
        if (rules.size() == 1) {
            return rules.get(0);
        }
        Rule matches = rowsOf(rule, names);
        expanded.put(matches.predicate(), expand(matches, rule.predicate()));
        return rule.withBody(List.of(Literal.Atom.of(matches.predicate(), matches.head())));
    }

    /** A new predicate for the rows that a rule's modifier reads. */
    static Rule rowsOf(Rule rule, Names names) {
        List<Variable> head = List.copyOf(rule.needed());
        List<Integer> bound =
                rule.boundHead().stream().map(head::indexOf).distinct().sorted().toList();
        return rule.auxiliary(
                names.predicate(rule.predicate() + "_rows"), Predicate.Kind.FUNCTION, head, bound, rule.body());
    }

    private List<Rule> expand(Rule rule, Predicate caller) {
        List<Rule> rules = List.of(rule);
        List<Literal.Atom> calls = rule.atoms().stream().filter(this::canInline).toList();
        List<Literal.Atom> unions = new ArrayList<>();
        for (Literal.Atom call : calls) {
            List<Rule> callee = expand(call.predicate());
            if (callee.size() > 1) {
                unions.add(call);
            } else if (size(rules) + size(callee) <= MAX_LITERALS && !doubles(rule, call, callee)) {
                rules = Substitution.apply(rules, call, callee, names);
            }
        }
        for (Literal.Atom call : unions) {
            List<Rule> callee = expand(call.predicate());
            boolean affordable = rules.size() * callee.size() <= MAX_RULES
                    && size(rules) * callee.size() + size(callee) * rules.size() <= MAX_TOTAL_LITERALS;
            if (!rules.isEmpty() && affordable && isWorthSplitting(rules, call, caller)) {
                rules = Substitution.apply(rules, call, callee, names);
            }
        }
        return rules.stream()
                .map(SimplifyRules::apply)
                .filter(one -> !SimplifyRules.isUnsatisfiable(one))
                .toList();
    }

    /** Layers of functions that each call the last one twice would double the join at each layer. */
    private static boolean doubles(Rule rule, Literal.Atom call, List<Rule> callee) {
        return size(callee) > MAX_REPEATED_LITERALS
                && rule.callsOf(call.predicate()).size() > 1;
    }

    private boolean canInline(Literal.Atom atom) {
        Predicate callee = atom.predicate();
        return atom.isPositive()
                && (callee.kind() == Predicate.Kind.UNION
                        || (callee.kind() == Predicate.Kind.FUNCTION && !strata.isRecursive(callee)))
                && program.rules(callee).stream().allMatch(rule -> rule.modifier() == null);
    }

    private boolean isWorthSplitting(List<Rule> rules, Literal.Atom call, Predicate caller) {
        if (strata.together(caller, call.predicate())) {
            return true;
        }
        for (Rule rule : rules) {
            List<Literal> others = rule.body().stream()
                    .filter(literal -> !(literal instanceof Literal.Isa) && !isUnion(literal) && !literal.equals(call))
                    .toList();
            boolean filter = new Schedule(others, rule.boundHead(), Schedule.Modes.DECLARED)
                    .bound()
                    .containsAll(call.arguments());
            if (filter || others.stream().anyMatch(literal -> isCostly(literal, caller))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isUnion(Literal literal) {
        return literal instanceof Literal.Atom atom && atom.predicate().kind() == Predicate.Kind.UNION;
    }

    /** A call that is not inlined would be computed once for each rule that the caller is split into. */
    private boolean isCostly(Literal literal, Predicate caller) {
        return literal instanceof Literal.Atom atom
                && atom.isPositive()
                && atom.predicate().kind() != Predicate.Kind.INPUT
                && !strata.together(caller, atom.predicate());
    }

    private static int size(List<Rule> rules) {
        return rules.stream().mapToInt(rule -> rule.body().size()).sum();
    }
}
