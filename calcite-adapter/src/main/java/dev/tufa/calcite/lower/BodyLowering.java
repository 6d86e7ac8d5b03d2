package dev.tufa.calcite.lower;

import dev.tufa.calcite.algebra.Leaf;
import dev.tufa.calcite.algebra.Rex;
import dev.tufa.calcite.block.Binding;
import dev.tufa.calcite.block.Block;
import dev.tufa.calcite.block.Context;
import dev.tufa.calcite.block.Derived;
import dev.tufa.calcite.block.Environment;
import dev.tufa.calcite.block.FromItems;
import dev.tufa.calcite.block.JoinGraph;
import dev.tufa.calcite.block.Source;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.calcite.scalar.Lists;
import dev.tufa.calcite.unfold.UnfoldInstances;
import dev.tufa.calcite.unfold.UnfoldLinks;
import dev.tufa.calcite.unfold.UnfoldMaterialized;
import dev.tufa.translator.datalog.Condition;
import dev.tufa.translator.datalog.Expressions;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Evaluator;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Comparator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;

/** Lowers the literals of a rule's body, in order, into the sources and conditions of a block. */
final class BodyLowering {

    private final Environment environment;
    private final Set<RexNode> guards = new HashSet<>();
    private final Block block;
    private final Context context;
    private final Rex rex;
    private final ExpressionLowering expressions;
    private final CallLowering calls;
    /** The variables whose expressions can raise an error for some row. */
    private final Set<Variable> fallible = new HashSet<>();

    BodyLowering(Environment environment, RuleLowering rules) {
        this.environment = environment;
        this.block = environment.block;
        this.context = environment.context;
        this.rex = context.rex;
        this.expressions = new ExpressionLowering(environment);
        this.calls = new CallLowering(environment, rules);
    }

    void lower() {
        environment.rule.body().forEach(this::literal);
    }

    private void literal(Literal literal) {
        if (literal instanceof Literal.Atom atom) {
            calls.lower(atom);
        } else if (literal instanceof Literal.Has has) {
            UnfoldInstances.has(environment, has);
        } else if (literal instanceof Literal.Links links) {
            UnfoldLinks.lower(environment, links);
        } else if (literal instanceof Literal.Materialized rows) {
            UnfoldMaterialized.lower(environment, rows);
        } else if (literal instanceof Literal.Isa isa) {
            UnfoldInstances.isa(environment, isa.instance());
        } else if (literal instanceof Literal.Iid iid) {
            UnfoldInstances.iid(environment, iid);
        } else if (literal instanceof Literal.StoredList stored) {
            ListLowering.storedList(environment, stored);
        } else if (literal instanceof Literal.TypeOf typeOf) {
            Binding instance = environment.present(typeOf.instance());
            environment.bind(
                    typeOf.type(),
                    Binding.ofType(
                            new Sort.Types(Sorts.types(instance.sort())),
                            instance.tag().get(),
                            false));
        } else if (literal instanceof Literal.Is is) {
            boolean leftKnown = environment.find(is.left()) != null;
            environment.bind(
                    leftKnown ? is.right() : is.left(), environment.present(leftKnown ? is.left() : is.right()));
        } else if (literal instanceof Literal.Facts facts) {
            facts(facts);
        } else if (literal instanceof Literal.Test test) {
            test(test);
        } else if (literal instanceof Literal.Let let) {
            Binding value = expressions.firstOf(let.alternatives());
            if (let.alternatives().stream().anyMatch(this::mayFail)) {
                fallible.add(let.variable());
                value = entersCondition(let, value) ? guarded(value) : value;
            }
            environment.bind(let.variable(), let.mayBeEmpty() ? value : environment.present(value));
        } else if (literal instanceof Literal.Element element) {
            element(element);
        }
    }

    /** Whether an assigned value is tested for emptiness, joined on or passed to a call. */
    private boolean entersCondition(Literal.Let let, Binding value) {
        return (value.nullable() && !let.mayBeEmpty())
                || environment.rule.body().stream()
                        .anyMatch(other -> !(other instanceof Literal.Let || other instanceof Literal.Test)
                                && other.variables().contains(let.variable()));
    }

    private Binding guarded(Binding value) {
        RexNode earlier = unguardedConditions();
        return value.map(value.sort(), value.nullable(), (column, type) -> guardedBy(earlier, column));
    }

    /**
     * Wraps an expression that can raise an error in a {@code CASE} on the earlier conditions. SQL may evaluate
     * conditions in any order, and so on rows that those would drop.
     */
    private RexNode guardedBy(RexNode earlier, RexNode fallibleExpression) {
        RexNode guard = rex.when(earlier, fallibleExpression);
        guards.add(guard);
        return guard;
    }

    /**
     * The block's conditions that hold no guard. If guards repeated each other, each would double the size of the next.
     */
    private RexNode unguardedConditions() {
        return rex.and(block.conditions.stream()
                .filter(condition -> !holdsGuard(condition))
                .toList());
    }

    private boolean holdsGuard(RexNode expression) {
        return guards.contains(expression)
                || (expression instanceof RexCall call
                        && call.getOperands().stream().anyMatch(this::holdsGuard));
    }

    /**
     * Where an equality is all that joins two parts of the block, each side is guarded by the conditions of its own
     * part. A guard around the whole would leave the database no key to hash or look up.
     */
    private RexNode guardedTest(Literal.Test test, List<Binding> operands) {
        RexNode earlier = unguardedConditions();
        if (context.optimise && test.condition().equals(new Condition.Compares(Comparator.EQUAL))) {
            JoinGraph graph = new JoinGraph(block);
            List<Set<Integer>> parts = operands.stream()
                    .map(operand -> graph.connectedTo(operand.identity()))
                    .toList();
            if (parts.stream().noneMatch(Set::isEmpty) && Collections.disjoint(parts.get(0), parts.get(1))) {
                List<Binding> sides = new ArrayList<>();
                for (Binding operand : operands) {
                    Set<Integer> part = parts.get(sides.size());
                    RexNode own = rex.and(block.conditions.stream()
                            .filter(condition ->
                                    !holdsGuard(condition) && part.containsAll(graph.connectedTo(List.of(condition))))
                            .toList());
                    sides.add(
                            mayFail(test.operands().get(sides.size()))
                                    ? operand.map(operand.sort(), true, (column, type) -> guardedBy(own, column))
                                    : operand);
                }
                return expressions.test(test.condition(), sides);
            }
        }
        return guardedBy(earlier, expressions.test(test.condition(), operands));
    }

    private void test(Literal.Test test) {
        List<Binding> operands =
                test.operands().stream().map(expressions::lower).toList();
        block.require(
                test.operands().stream().anyMatch(this::mayFail)
                        ? guardedTest(test, operands)
                        : expressions.test(test.condition(), operands));
        boolean equates = test.condition().equals(new Condition.Compares(Comparator.EQUAL))
                && operands.get(0).parts().size() == 1
                && operands.get(0)
                        .parts()
                        .keySet()
                        .equals(operands.get(1).parts().keySet())
                && !ExpressionLowering.values(operands.get(0)).containsKey(ValueType.Primitive.DATETIME_TZ);
        if (equates) {
            block.equalities.add(
                    List.of(operands.get(0).first(), operands.get(1).first()));
        }
    }

    private boolean mayFail(Expression expression) {
        if (expression instanceof Expression.Ref ref) {
            return fallible.contains(ref.variable());
        }
        boolean partial = expression instanceof Expression.Index
                || (expression instanceof Expression.Apply apply && !Expressions.isTotal(apply.operation()));
        return (partial && !expression.variables().isEmpty())
                || expression.operands().stream().anyMatch(this::mayFail);
    }

    private void element(Literal.Element element) {
        if (element.list() instanceof Expression.Range range) {
            RexNode first = expressions.lower(range.from()).first();
            RexNode integer =
                    FromItems.series(block, first, expressions.lower(range.to()).first());
            environment.bind(element.item(), Binding.ofValue(Sort.Values.INTEGER, integer, false));
            environment.bind(
                    element.index(),
                    Binding.ofValue(Sort.Values.INTEGER, rex.arithmetic("-", "{0} - {1}", integer, first), false));
            return;
        }
        if (element.list() instanceof Expression.ListOf literal && isWrittenOut(literal)) {
            writtenElements(element, literal.items());
            return;
        }
        Binding list = expressions.lower(element.list());
        Lists lists = context.scalars.lists();
        RexNode index =
                FromItems.series(block, rex.number(0), rex.arithmetic("last", "{0} - 1", lists.length(list.first())));
        environment.bind(element.index(), Binding.ofValue(Sort.Values.INTEGER, index, false));
        environment.bind(
                element.item(),
                expressions.item(list, false, (array, type) -> lists.elementOrNull(array, index, Rex.column(type))));
    }

    private static boolean isWrittenOut(Expression.ListOf list) {
        return !list.items().isEmpty() && list.items().stream().allMatch(Expressions::isLiteral);
    }

    /**
     * Iterates over a list of literals as a {@code VALUES} table. An array would be built again for each of its items.
     */
    private void writtenElements(Literal.Element element, List<Expression> items) {
        List<RexNode> cells = new ArrayList<>();
        for (int index = 0; index < items.size(); index++) {
            cells.add(context.scalars.constant(Value.of(index)));
            cells.add(expressions.lower(items.get(index)).first());
        }
        List<Shape> shapes = List.of(
                context.shape(Sort.Values.INTEGER), context.shape(items.get(0).sort()));
        Source source = FromItems.add(block, Leaf.Kind.VALUES, "items", "", cells, Derived.types(context, shapes));
        List<Binding> row =
                Derived.read(context, source, source.fields, shapes, List.of(false, false), List.of(List.of(0)));
        environment.bind(List.of(element.index(), element.item()), row);
    }

    private void facts(Literal.Facts facts) {
        List<Variable> variables = facts.variables();
        List<List<Datum>> rows = facts.rows().stream()
                .filter(row -> fits(variables, row))
                .distinct()
                .toList();
        if (rows.isEmpty()) {
            block.require(rex.never);
            variables.forEach(variable -> environment.bind(
                    variable, context.bindings.empty(environment.sort(variable)).withNullable(false)));
            return;
        }
        List<Shape> shapes = Predicate.positions(variables.size()).stream()
                .map(position -> context.shape(sortOf(rows, position)))
                .toList();
        if (variables.size() == 1
                && environment.find(variables.get(0)) != null
                && shapes.get(0).sort() instanceof Sort.Types types) {
            block.require(context.bindings.within(environment.present(variables.get(0)), types));
            return;
        }
        List<RexNode> cells = rows.stream()
                .flatMap(List::stream)
                .map(cell -> cell instanceof Datum.Type type
                        ? rex.tag(type.type())
                        : context.scalars.constant(Evaluator.valueOf(cell)))
                .toList();
        List<Boolean> nullable = Collections.nCopies(shapes.size(), false);
        if (rows.size() == 1) {
            Predicate.positions(variables.size())
                    .forEach(position -> environment.bind(
                            variables.get(position),
                            context.bindings.read(shapes.get(position), List.of(cells.get(position)), false)));
            return;
        }
        Source source = FromItems.add(block, Leaf.Kind.VALUES, "schema", "", cells, Derived.types(context, shapes));
        List<List<Integer>> keys = List.of(Predicate.positions(shapes.size()));
        environment.bind(variables, Derived.read(context, source, source.fields, shapes, nullable, keys));
    }

    private boolean fits(List<Variable> variables, List<Datum> row) {
        return Predicate.positions(variables.size()).stream()
                .allMatch(position -> !(row.get(position) instanceof Datum.Type type)
                        || Sorts.types(environment.sort(variables.get(position)))
                                .contains(type.type()));
    }

    private static Sort sortOf(List<List<Datum>> rows, int position) {
        if (rows.get(0).get(position) instanceof Datum.Plain plain) {
            return new Sort.Values(plain.value().type());
        }
        return new Sort.Types(rows.stream()
                .map(row -> ((Datum.Type) row.get(position)).type())
                .collect(Collectors.toCollection(TreeSet::new)));
    }
}
