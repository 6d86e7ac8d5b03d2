package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Expressions;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Names the inner parts of an expression that is too deep for one statement, so that {@link LongRules} can cut there.
 *
 * <pre>
 * p(y) :- q(x), y = f(g(h(x))).
 * p(y) :- q(x), part = h(x), y = f(g(part)).
 * </pre>
 *
 * Sound because an operation needs all its operands, and the part may be empty just as the operand could.
 */
final class SplitExpressions {
    private static final int LONGEST_LIST = 200;

    private final Names names;
    private final List<Literal> body = new ArrayList<>();
    private final Map<Variable, Predicate.Argument> domains;

    private record Measured(Expression expression, int depth) {}

    private SplitExpressions(Rule rule, Names names) {
        this.names = names;
        this.domains = new LinkedHashMap<>(rule.domains());
    }

    static Program apply(Program program, Names names) {
        List<Rule> rules = new ArrayList<>();
        for (Rule rule : program.rules()) {
            SplitExpressions split = new SplitExpressions(rule, names);
            for (Literal literal : rule.body()) {
                Literal shallow = split.literal(literal);
                split.body.add(shallow);
            }
            rules.add(
                    split.body.size() == rule.body().size()
                            ? rule
                            : new Rule(rule.predicate(), rule.head(), split.body, rule.modifier(), split.domains));
        }
        return program.withRules(rules);
    }

    private Literal literal(Literal literal) {
        if (literal instanceof Literal.Let let) {
            return new Literal.Let(let.variable(), splitAll(let.alternatives()), let.mayBeEmpty());
        } else if (literal instanceof Literal.Test test) {
            return new Literal.Test(test.condition(), splitAll(test.operands()));
        } else if (literal instanceof Literal.Element element) {
            Expression list = split(element.list()).expression();
            return new Literal.Element(element.item(), element.index(), isLongAndComputed(list) ? name(list) : list);
        }
        return literal;
    }

    /** SQL would build such a list anew for each of its items. A list of literals alone becomes a table. */
    private static boolean isLongAndComputed(Expression list) {
        return list.operands().size() > LONGEST_LIST
                && !list.operands().stream()
                        .allMatch(item -> item instanceof Expression.Parameter || item instanceof Expression.Constant);
    }

    private List<Expression> splitAll(List<Expression> expressions) {
        return expressions.stream().map(one -> split(one).expression()).toList();
    }

    private Measured split(Expression expression) {
        int levels = LongRules.levels(expression);
        List<Expression> operands = new ArrayList<>();
        int deepest = 0;
        for (Expression operand : expression.operands()) {
            Measured measured = split(operand);
            if (measured.depth() + levels > LongRules.MOST_DEPTH) {
                operands.add(name(measured.expression()));
            } else {
                operands.add(measured.expression());
                deepest = Math.max(deepest, measured.depth());
            }
        }
        Iterator<Expression> next = operands.iterator();
        return new Measured(Expressions.mapOperands(expression, operand -> next.next()), deepest + levels);
    }

    private Expression name(Expression expression) {
        Variable part = names.variable("part");
        domains.put(part, new Predicate.Argument(expression.sort(), true));
        body.add(Literal.Let.of(part, expression, true));
        return new Expression.Ref(part, expression.sort());
    }
}
