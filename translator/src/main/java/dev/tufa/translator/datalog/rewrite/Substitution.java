package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Unfolds a positive call: replaces it by the callee's body, with fresh names for the callee's local variables. */
final class Substitution {
    private Substitution() {}

    /** Returns one rule for each pair of a calling rule and a rule of the callee. */
    static List<Rule> apply(List<Rule> rules, Literal.Atom call, List<Rule> callee, Names names) {
        List<Rule> result = new ArrayList<>();
        for (Rule rule : rules) {
            callee.forEach(definition -> result.add(substitute(rule, call, definition, names)));
        }
        return result;
    }

    private static Rule substitute(Rule caller, Literal.Atom call, Rule callee, Names names) {
        Map<Variable, Variable> renaming = new HashMap<>();
        List<Literal> inlined = new ArrayList<>();
        for (int position = 0; position < call.arguments().size(); position++) {
            Variable argument = call.arguments().get(position);
            Variable earlier = renaming.putIfAbsent(callee.head().get(position), argument);
            if (earlier != null && !earlier.equals(argument)) {
                boolean optional = callee.domain(callee.head().get(position)).optional();
                inlined.add(
                        optional
                                ? Literal.Let.of(argument, new Expression.Ref(earlier, caller.sort(earlier)), true)
                                : new Literal.Is(earlier, argument));
            }
        }
        Rule renamed = callee.rename(variable -> renaming.computeIfAbsent(variable, names::like));
        // A repeated variable of the head is copied once the body has bound it.
        inlined.addAll(0, renamed.body());
        Map<Variable, Predicate.Argument> domains = new LinkedHashMap<>(caller.domains());
        renamed.domains().forEach((variable, domain) -> domains.merge(variable, domain, Sorts::meet));
        List<Literal> body = new ArrayList<>(caller.body());
        int place = body.indexOf(call);
        body.remove(place);
        body.addAll(place, inlined);
        return new Rule(caller.predicate(), caller.head(), body, caller.modifier(), domains);
    }
}
