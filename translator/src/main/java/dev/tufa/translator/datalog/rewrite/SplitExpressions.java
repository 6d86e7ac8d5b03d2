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
 * Assigns the inner parts of a very deep expression to variables, so that {@link PushDemand} can split the rule there
 * and no SQL statement nests too deeply for the backend's parser.
 *
 * <pre>
 * before: p(y) :- q(x), y = f(g(h(x))).
 * after:  p(y) :- q(x), part = h(x), y = f(g(part)).
 * </pre>
 *
 * <p>Sound because an operation evaluates all its operands, and the new variable may be empty just as the operand
 * could. It would not be for an operation that skips an operand, which might then raise an error.
 */
final class SplitExpressions {
    private static final int MAX_LIST_ITEMS = 200;

    private final Names names;
    private final List<Literal> body = new ArrayList<>();
    private final Map<Variable, Predicate.Argument> domains;

    private record Measured(Expression expression, int depth) {}

    private SplitExpressions(Rule rule, Names names) {
        this.names = names;
        this.domains = new LinkedHashMap<>(rule.domains());
    }

    static Program apply(Program program, Names names) {
        return program.mapRules(rule -> {
            SplitExpressions split = new SplitExpressions(rule, names);
            rule.body().forEach(literal -> split.body.add(split.literal(literal)));
            return split.body.size() == rule.body().size()
                    ? rule
                    : new Rule(rule.predicate(), rule.head(), split.body, rule.modifier(), split.domains);
        });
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

    /**
     * SQL would rebuild such a list for each of its items. A list of plain literals is safe: it becomes a VALUES table.
     */
    private static boolean isLongAndComputed(Expression list) {
        return list.operands().size() > MAX_LIST_ITEMS
                && !list.operands().stream().allMatch(Expressions::isLiteral);
    }

    private List<Expression> splitAll(List<Expression> expressions) {
        return expressions.stream().map(one -> split(one).expression()).toList();
    }

    private Measured split(Expression expression) {
        int levels = BodySize.levels(expression);
        List<Expression> operands = new ArrayList<>();
        int deepest = 0;
        for (Expression operand : expression.operands()) {
            Measured measured = split(operand);
            if (measured.depth() + levels > BodySize.MAX_DEPTH) {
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
