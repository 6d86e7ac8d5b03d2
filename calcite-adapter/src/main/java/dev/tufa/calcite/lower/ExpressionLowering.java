package dev.tufa.calcite.lower;

import dev.tufa.calcite.algebra.Rex;
import dev.tufa.calcite.block.Binding;
import dev.tufa.calcite.block.Block;
import dev.tufa.calcite.block.Context;
import dev.tufa.calcite.block.Environment;
import dev.tufa.calcite.block.FromItems;
import dev.tufa.calcite.block.Subqueries;
import dev.tufa.calcite.plan.Placeholder;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.calcite.scalar.Lists;
import dev.tufa.calcite.scalar.Scalars;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.translator.datalog.Condition;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Comparator;
import dev.tufa.value.operation.Operation;
import dev.tufa.value.regex.Regex;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexNode;

/** Lowers Datalog expressions and comparisons to SQL expressions. */
final class ExpressionLowering {
    private final Environment environment;
    private final Context context;
    private final Scalars scalars;
    private final Rex rex;

    ExpressionLowering(Environment environment) {
        this.environment = environment;
        this.context = environment.context;
        this.scalars = context.scalars;
        this.rex = context.rex;
    }

    /** The value column for each value type that a value or an attribute can have. */
    static Map<ValueType, RexNode> values(Binding binding) {
        Map<ValueType, RexNode> values = new LinkedHashMap<>();
        binding.parts().forEach((shape, columns) -> {
            if (shape instanceof IdentityShape.OfValue value) {
                values.put(value.valueType(), columns.get(0));
            }
        });
        return values;
    }

    static java.util.function.Predicate<ValueType> widensTo(ValueType target) {
        return type -> type.equals(target) || type.widensTo(target);
    }

    /** The value of a value or an attribute, as one type; null where it has a type that does not widen to that. */
    static RexNode valueOf(Context context, Binding binding, ValueType target) {
        List<RexNode> candidates = new ArrayList<>();
        values(binding).forEach((type, value) -> {
            if (type.equals(target)) {
                candidates.add(value);
            } else if (type.widensTo(target)) {
                UnaryOperator<RexNode> cast =
                        item -> context.scalars.apply(new Operation.Cast(type, target), List.of(item));
                candidates.add(
                        binding.isList()
                                ? context.scalars.lists().map(value, Rex.column(type), cast)
                                : cast.apply(value));
            }
        });
        return candidates.stream()
                .reduce(context.rex::coalesce)
                .orElseGet(() -> context.rex.nullOf(target, binding.isList()));
    }

    Binding lower(Expression expression) {
        Sort sort = expression.sort();
        if (expression instanceof Expression.Ref ref) {
            return environment.get(ref.variable());
        } else if (expression instanceof Expression.Parameter parameter) {
            int placeholder = context.placeholder(new Placeholder.Literal(parameter.ordinal(), parameter.valueType()));
            return Binding.ofValue(sort, rex.parameter(placeholder, parameter.valueType(), false), false);
        } else if (expression instanceof Expression.Constant constant) {
            return Binding.ofValue(sort, scalars.constant(constant.value()), false);
        } else if (expression instanceof Expression.Empty) {
            return context.bindings.empty(sort);
        }
        List<Binding> operands = expression.operands().stream().map(this::lower).toList();
        boolean nullable = operands.stream().anyMatch(Binding::nullable);
        if (expression instanceof Expression.ValueOf) {
            ValueType type = ((Sort.Values) Shape.item(sort)).valueType();
            boolean whole = operands.get(0).parts().keySet().equals(Set.of(new IdentityShape.OfValue(type)));
            return Binding.ofValue(sort, valueOf(context, operands.get(0), type), nullable || !whole);
        } else if (expression instanceof Expression.Apply apply) {
            RexNode result = scalars.apply(
                    apply.operation(), operands.stream().map(Binding::first).toList());
            boolean empties = apply.operation() instanceof Operation.Coalesce
                    ? operands.stream().allMatch(Binding::nullable)
                    : nullable;
            return Binding.ofValue(sort, result, empties || apply.operation().mayBeEmpty());
        }
        return list(expression, operands, nullable);
    }

    private Binding list(Expression expression, List<Binding> operands, boolean nullable) {
        Lists lists = scalars.lists();
        Sort sort = expression.sort();
        if (expression instanceof Expression.Length) {
            return Binding.ofValue(sort, lists.length(operands.get(0).first()), nullable);
        } else if (expression instanceof Expression.Range) {
            return Binding.ofValue(
                    sort, lists.range(operands.get(0).first(), operands.get(1).first()), nullable);
        } else if (expression instanceof Expression.Index) {
            return item(
                    operands.get(0),
                    nullable,
                    (list, type) -> lists.index(list, operands.get(1).first(), Rex.column(type)));
        } else if (expression instanceof Expression.Slice) {
            Binding list = operands.get(0);
            return list.map(
                    list.sort(),
                    nullable,
                    (column, type) -> lists.slice(
                            column, operands.get(1).first(), operands.get(2).first(), Rex.column(type)));
        }
        Shape shape = context.shape(sort);
        boolean concatenates = expression instanceof Expression.Concat;
        Shape operandShape = concatenates ? shape : context.shape(Shape.item(sort));
        List<List<RexNode>> parts = operands.stream()
                .map(operand -> context.bindings.write(operand, operandShape))
                .toList();
        RexNode complete =
                rex.and(operands.stream().map(context.bindings::present).toList());
        List<RexNode> columns = new ArrayList<>();
        for (int index : Predicate.positions(shape.width())) {
            ColumnType type = Rex.column(shape.columns().get(index));
            List<RexNode> column = parts.stream().map(part -> part.get(index)).toList();
            columns.add(
                    concatenates
                            ? lists.concat(column.get(0), column.get(1), type)
                            : rex.when(complete, lists.of(type, column)));
        }
        return context.bindings.read(shape, columns, nullable);
    }

    /** One item of a list, picked from each of its arrays. */
    Binding item(Binding list, boolean nullable, BiFunction<RexNode, ValueType, RexNode> pick) {
        Shape shape = context.shape(list.sort());
        List<RexNode> arrays = context.bindings.write(list, shape);
        List<RexNode> columns = Predicate.positions(shape.width()).stream()
                .map(index -> pick.apply(arrays.get(index), shape.columns().get(index)))
                .toList();
        return context.bindings.read(context.shape(Shape.item(list.sort())), columns, nullable);
    }

    /** The first of the alternatives that is not empty. */
    Binding firstOf(List<Expression> alternatives) {
        Binding result = lower(alternatives.get(0));
        for (Expression alternative : alternatives.subList(1, alternatives.size())) {
            if (!(alternative instanceof Expression.Empty)) {
                Binding fallback = lower(alternative);
                Shape shape = context.shape(result.sort());
                List<RexNode> first = context.bindings.write(result, shape);
                List<RexNode> second = context.bindings.write(fallback, shape);
                result = context.bindings.read(
                        shape,
                        Predicate.positions(shape.width()).stream()
                                .map(index -> rex.coalesce(first.get(index), second.get(index)))
                                .toList(),
                        fallback.nullable());
            }
        }
        return result;
    }

    RexNode test(Condition condition, List<Binding> operands) {
        Binding left = operands.get(0);
        if (condition instanceof Condition.Like like) {
            return scalars.like(valueOf(context, left, ValueType.Primitive.STRING), Regex.compile(like.regex()));
        }
        if (!(condition instanceof Condition.Compares compares)) {
            RexNode present = context.bindings.present(left);
            return condition instanceof Condition.Empty ? rex.fails(present) : present;
        }
        Binding right = operands.get(1);
        if (left.isList()) {
            return compareList(compares.comparator(), left, right);
        }
        List<RexNode> pairs = new ArrayList<>();
        values(left)
                .forEach((leftType, leftValue) -> values(right)
                        .forEach((rightType, rightValue) -> pairs.add(
                                scalars.compare(compares.comparator(), leftValue, leftType, rightValue, rightType))));
        return rex.or(pairs);
    }

    /** Lists of attributes compare by value, as attributes do, and lists of objects by identity. */
    private RexNode compareList(Comparator comparator, Binding list, Binding other) {
        if (comparator == Comparator.CONTAINS) {
            Block items = new Block(context, environment.block);
            RexNode index = FromItems.series(
                    items,
                    rex.number(0),
                    rex.arithmetic("last", "{0} - 1", scalars.lists().length(list.first())));
            Binding item =
                    item(list, false, (array, type) -> scalars.lists().elementOrNull(array, index, Rex.column(type)));
            items.require(
                    values(other).isEmpty()
                            ? context.bindings.same(item, other)
                            : test(new Condition.Compares(Comparator.EQUAL), List.of(item, other)));
            return Subqueries.exists(items);
        }
        boolean objects = Stream.of(list, other)
                .anyMatch(side -> values(side).size() < side.parts().size());
        Optional<ValueType> common = Stream.of(list, other)
                .filter(side -> !objects)
                .flatMap(side -> values(side).keySet().stream())
                .reduce((first, second) -> first.commonType(second).orElse(first));
        RexNode equal = common.map(type -> rex.equal(valueOf(context, list, type), valueOf(context, other, type)))
                .orElseGet(() -> context.bindings.same(list, other));
        return comparator == Comparator.EQUAL
                ? equal
                : rex.and(List.of(context.bindings.present(list), context.bindings.present(other), rex.fails(equal)));
    }
}
