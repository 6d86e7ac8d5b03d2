package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Condition;
import dev.tufa.translator.datalog.Expressions;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Turns each operation that the backend lacks into a call of an external predicate. {@link PushDemand} then sends the
 * JVM only the distinct operands, and the backend joins the results back.
 *
 * <pre>
 * before: p(x, y) :- q(x), y = op(x) + 1.
 * after:  p(x, y) :- q(x), a = x, jvm(a, r), y = r + 1.     jvm(+a, r) :- r = op(a).
 * </pre>
 *
 * <p>Sound because the operation is a function of its operands, and the new variables may be empty just as the
 * subexpressions could. It would not be for an operation whose result varies between calls.
 */
final class HoistExternals {
    private final EngineTraits engine;
    private final Names names;
    private final List<Rule> rules;
    private final List<Literal> body = new ArrayList<>();
    private final Map<Variable, Predicate.Argument> domains;

    private HoistExternals(EngineTraits engine, Names names, List<Rule> rules, Rule rule) {
        this.engine = engine;
        this.names = names;
        this.rules = rules;
        this.domains = new LinkedHashMap<>(rule.domains());
    }

    static Program apply(Program program, EngineTraits engine, Names names) {
        List<Rule> rules = new ArrayList<>();
        for (Rule rule : program.rules()) {
            HoistExternals hoist = new HoistExternals(engine, names, rules, rule);
            rule.body().forEach(hoist::literal);
            rules.add(new Rule(rule.predicate(), rule.head(), hoist.body, rule.modifier(), hoist.domains));
        }
        return program.withRules(rules);
    }

    private void literal(Literal literal) {
        if (literal instanceof Literal.Let let) {
            body.add(new Literal.Let(let.variable(), hoistAll(let.alternatives()), let.mayBeEmpty()));
        } else if (literal instanceof Literal.Element element) {
            body.add(new Literal.Element(element.item(), element.index(), hoist(element.list())));
        } else if (literal instanceof Literal.Test test) {
            List<Expression> operands = hoistAll(test.operands());
            if (test.condition() instanceof Condition.Like like && !engine.matches(like.regex())) {
                Literal external = new Literal.Test(like, List.of(assign(asText(operands.get(0)))));
                call(external, List.of());
            } else {
                body.add(new Literal.Test(test.condition(), operands));
            }
        } else {
            body.add(literal);
        }
    }

    private static Expression asText(Expression operand) {
        return operand.sort() instanceof Sort.Instances
                ? new Expression.ValueOf(operand, new Sort.Values(ValueType.Primitive.STRING))
                : operand;
    }

    private List<Expression> hoistAll(List<Expression> expressions) {
        return expressions.stream().map(this::hoist).toList();
    }

    private Expression hoist(Expression original) {
        Expression expression = Expressions.mapOperands(original, this::hoist);
        if (engine.computes(expression)) {
            return expression;
        }
        Variable result = variable("result", expression.sort());
        call(Literal.Let.of(result, Expressions.mapOperands(expression, this::assign), true), List.of(result));
        return new Expression.Ref(result, expression.sort());
    }

    private Expression assign(Expression expression) {
        Variable operand = variable("operand", expression.sort());
        body.add(Literal.Let.of(operand, expression, true));
        return new Expression.Ref(operand, expression.sort());
    }

    private Variable variable(String name, Sort sort) {
        Variable variable = names.variable(name);
        domains.put(variable, new Predicate.Argument(sort, true));
        return variable;
    }

    private void call(Literal external, List<Variable> results) {
        List<Variable> head =
                Stream.concat(external.inputs().stream(), results.stream()).toList();
        Predicate predicate = new Predicate(
                names.predicate("jvm"),
                Predicate.Kind.EXTERNAL,
                head.stream()
                        .map(variable -> Objects.requireNonNull(domains.get(variable)))
                        .toList(),
                Predicate.positions(external.inputs().size()),
                true);
        rules.add(new Rule(predicate, head, List.of(external), null, domains));
        body.add(Literal.Atom.of(predicate, head));
    }
}
