package dev.tufa.calcite.algebra;

import dev.tufa.calcite.scalar.Scalars;
import dev.tufa.error.stop.Checkpoint;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/**
 * Builds Calcite row expressions for logic, casts and integer arithmetic. It folds a condition whose operand is the
 * constant true or false.
 */
public final class Rex {
    public final RexNode always;
    public final RexNode never;
    public final RelDataType truth;
    public final RelDataType integer;
    private final RexBuilder builder;
    private final Scalars scalars;

    public Rex(RexBuilder builder, Scalars scalars) {
        this.builder = builder;
        this.scalars = scalars;
        this.always = builder.makeLiteral(true);
        this.never = builder.makeLiteral(false);
        this.truth = type(ValueType.Primitive.BOOLEAN, false);
        this.integer = type(ValueType.Primitive.INTEGER, false);
    }

    public static ColumnType column(ValueType type) {
        return new ColumnType.Native(type);
    }

    /** The symbols that an expression uses: the statement-wide numbers by which it refers to columns and subqueries. */
    public static Set<Integer> symbols(RexNode expression) {
        Checkpoint.poll();
        Set<Integer> found = new HashSet<>();
        Deque<RexNode> pending = new ArrayDeque<>(List.of(expression));
        while (!pending.isEmpty()) {
            RexNode next = pending.pop();
            if (next instanceof RexInputRef reference) {
                found.add(reference.getIndex());
            } else if (next instanceof RexCall call) {
                call.getOperands().forEach(pending::push);
            }
        }
        return found;
    }

    public RelDataType type(ValueType type, boolean list) {
        return list ? scalars.lists().type(column(type)) : scalars.type(column(type));
    }

    public RexNode nullOf(ValueType type, boolean list) {
        return list ? scalars.lists().nullOf(column(type)) : scalars.nullOf(column(type));
    }

    public RexNode parameter(int placeholder, ValueType type, boolean list) {
        return list
                ? scalars.lists().parameter(placeholder, column(type))
                : scalars.parameter(placeholder, column(type));
    }

    public RexNode cast(RexNode value, ValueType type, boolean list) {
        return list ? scalars.lists().cast(value, column(type)) : scalars.cast(value, column(type));
    }

    public RexNode number(long number) {
        return builder.makeBigintLiteral(BigDecimal.valueOf(number));
    }

    /** The number with a cast, as a column of a query needs. */
    public RexNode typedNumber(long number) {
        return cast(number(number), ValueType.Primitive.INTEGER, false);
    }

    /** The number by which SQL identifies a type of the schema. */
    public RexNode tag(TypeId type) {
        return scalars.constant(Value.of((long) type.value()));
    }

    /** An integer computed by a template over integers. */
    public RexNode arithmetic(String name, String template, RexNode... operands) {
        return scalars.template(name, template, integer, List.of(operands));
    }

    public RexNode and(List<RexNode> operands) {
        return connect(SqlStdOperatorTable.AND, operands, always, never);
    }

    public RexNode or(List<RexNode> operands) {
        return connect(SqlStdOperatorTable.OR, operands, never, always);
    }

    private RexNode connect(SqlOperator operator, List<RexNode> operands, RexNode neutral, RexNode decisive) {
        Checkpoint.poll();
        Set<RexNode> flat = new LinkedHashSet<>();
        operands.forEach(operand ->
                flat.addAll(operand.isA(operator.getKind()) ? ((RexCall) operand).getOperands() : List.of(operand)));
        flat.remove(neutral);
        if (flat.contains(decisive)) {
            return decisive;
        }
        return flat.size() > 1
                ? builder.makeCall(truth, operator, List.copyOf(flat))
                : flat.isEmpty() ? neutral : flat.iterator().next();
    }

    /** Holds where the condition is false or unknown. */
    public RexNode fails(RexNode condition) {
        if (condition.equals(always) || condition.equals(never)) {
            return condition.equals(always) ? never : always;
        }
        return condition.isA(SqlKind.IS_NOT_NULL)
                ? test(
                        SqlStdOperatorTable.IS_NULL,
                        ((RexCall) condition).getOperands().get(0))
                : scalars.template("fails", "NOT COALESCE({0}, FALSE)", truth, List.of(condition));
    }

    /**
     * An equivalent filter that the database's planner cannot analyse, and so estimates with its default selectivity.
     */
    public RexNode opaque(RexNode condition) {
        return condition.equals(never) ? never : coalesce(condition, never);
    }

    public RexNode isNotNull(RexNode value) {
        return test(SqlStdOperatorTable.IS_NOT_NULL, value);
    }

    public RexNode equal(RexNode left, RexNode right) {
        return test(SqlStdOperatorTable.EQUALS, left, right);
    }

    public RexNode between(RexNode value, RexNode least, RexNode most) {
        return and(List.of(
                test(SqlStdOperatorTable.GREATER_THAN_OR_EQUAL, value, least),
                test(SqlStdOperatorTable.LESS_THAN_OR_EQUAL, value, most)));
    }

    public RexNode among(RexNode tag, Collection<TypeId> types) {
        String numbers =
                types.stream().map(type -> Integer.toString(type.value())).collect(Collectors.joining(", "));
        return types.isEmpty()
                ? never
                : scalars.template("in(" + numbers + ")", "{0} IN (" + numbers + ")", truth, List.of(tag));
    }

    public RexNode test(SqlOperator operator, RexNode... operands) {
        return builder.makeCall(truth, operator, List.of(operands));
    }

    /** The value where the condition holds, and null elsewhere. */
    public RexNode when(RexNode condition, RexNode value) {
        return condition.equals(always)
                ? value
                : scalars.template("when", "CASE WHEN {0} THEN {1} END", value.getType(), List.of(condition, value));
    }

    public RexNode coalesce(RexNode first, RexNode second) {
        return scalars.template("coalesce", "COALESCE({0}, {1})", first.getType(), List.of(first, second));
    }
}
