package dev.tufa.calcite.lower;

import dev.tufa.calcite.algebra.Definition;
import dev.tufa.calcite.algebra.Rex;
import dev.tufa.calcite.algebra.SqlNames;
import dev.tufa.calcite.block.Binding;
import dev.tufa.calcite.block.Block;
import dev.tufa.calcite.block.Context;
import dev.tufa.calcite.block.Derived;
import dev.tufa.calcite.block.Environment;
import dev.tufa.calcite.block.Scope;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/**
 * Lowers many rounds of a linear rule as one recursive query, for an engine whose recursive union keeps duplicates.
 * Such a query would never end on a cycle, and its rows could double at each round, so it counts its rounds down and
 * keeps at most two rows a round. Until a round has two rows, it derives exactly what separate rounds would.
 *
 * <pre>
 * chain(x, n) :- delta(x, n).
 * chain(y, n - 1) :- chain(x, n), n > 0, step(x, y), limit 2 per round.
 * </pre>
 */
final class BoundedRecursion {
    private static final String NAME = "tufa_chain";

    /** The number of rounds left. Its id is negative, so it cannot clash with a variable of the rule. */
    private static final Variable LEFT = new Variable(-1, "left", false);

    private BoundedRecursion() {}

    /** @param rule a rule whose first literal is its recursive call, and which needs no other feed */
    static Derived lower(RuleLowering rules, Rule rule) {
        Context context = rules.context;
        Rex rex = context.rex;
        Predicate.Argument count = new Predicate.Argument(Sort.Values.INTEGER, false);
        Predicate chain = new Predicate(
                rule.predicate() + " chain",
                Predicate.Kind.RELATION,
                append(rule.predicate().arguments(), count),
                List.of(),
                false);
        List<Shape> shapes = context.shapes(chain);
        rules.relations.nameStep(chain, NAME);

        List<Literal> body = new ArrayList<>(rule.body());
        Literal.Atom call = Literal.Atom.of(chain, append(body.get(0).variables(), LEFT));
        body.set(0, call);
        Map<Variable, Predicate.Argument> domains = new LinkedHashMap<>(rule.domains());
        domains.put(LEFT, count);
        Rule counted = new Rule(chain, append(rule.head(), LEFT), body, null, domains);

        Derived seed = Relations.exactlyTyped(new Block(context, null), rules.relations.feeds.onlyRow(chain), shapes);
        Environment step = rules.body(counted, null, List.of());
        RexNode left = step.get(LEFT).first();
        step.block.require(rex.test(SqlStdOperatorTable.GREATER_THAN, left, rex.number(0)));
        step.assume(LEFT, Binding.ofValue(Sort.Values.INTEGER, rex.arithmetic("-", "{0} - 1", left), false));
        Derived next = Relations.exactlyTyped(step.block, step.get(counted.head()), shapes)
                .slice(Modifier.Slice.ALL.take(2));
        Scope root = Scope.root(context);
        rules.relations.definitions.add(new Definition(
                NAME,
                SqlNames.columns(List.of(), Shape.width(shapes)),
                seed.build().apply(root),
                List.of(next.build().apply(root)),
                NAME,
                Definition.Kind.UNION_ALL));

        Environment all = new Environment(new Block(context, null), counted);
        return Derived.of(all.block, rules.relations.join(all.block, call, all), shapes, List.of());
    }

    private static <T> List<T> append(List<T> items, T last) {
        return Stream.concat(items.stream(), Stream.of(last)).toList();
    }
}
