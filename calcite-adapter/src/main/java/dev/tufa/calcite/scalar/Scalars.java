package dev.tufa.calcite.scalar;

import static dev.tufa.value.ValueType.Primitive.BOOLEAN;
import static dev.tufa.value.ValueType.Primitive.DOUBLE;
import static dev.tufa.value.ValueType.Primitive.STRING;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import dev.tufa.value.operation.Builtin;
import dev.tufa.value.operation.Comparator;
import dev.tufa.value.operation.Operation;
import dev.tufa.value.regex.Regex;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;

/**
 * Builds the expressions on values that a compiled query needs. Operands and results are in the native encoding, and
 * null is the empty value. Errors that they raise are recognised by {@link SqlErrors}.
 *
 * <p>An expression may hold a subquery, so it must not share a {@code SELECT} with the aggregate or window function that
 * computes its operand.
 */
public final class Scalars {
    private static final String FINITE = "finite";

    private static final String UNINDEXED = "unindexed";

    private static final Set<Builtin> KEEP_INFINITY =
            EnumSet.of(Builtin.ADD, Builtin.SUBTRACT, Builtin.MULTIPLY, Builtin.DIVIDE, Builtin.ABS);

    /** These are undefined for some values of their last operand. */
    private static final Set<Builtin> PARTIAL =
            EnumSet.of(Builtin.DIVIDE, Builtin.MODULO, Builtin.SQRT, Builtin.LN, Builtin.LOG10);

    private final Calls calls;
    private final Vocabulary sql;

    public Scalars(Dialect dialect, RexBuilder builder) {
        this.sql = dialect.vocabulary();
        this.calls = new Calls(sql, builder);
    }

    public Lists lists() {
        return new Lists(calls);
    }

    public Reducers reducers() {
        return new Reducers(calls);
    }

    public SqlTypes sqlTypes() {
        return new SqlTypes(calls);
    }

    /** The nullable Calcite type that stands for a column type. */
    public RelDataType type(ColumnType type) {
        return calls.type(type);
    }

    /** A call of a {@link SqlTemplate}. */
    public RexNode template(String name, String template, RelDataType type, List<RexNode> operands) {
        return calls.template(name, template, type, operands);
    }

    /** A {@code ?} with a cast, for the statement's placeholder of this index. */
    public RexNode parameter(int index, ColumnType type) {
        return cast(calls.builder().makeDynamicParam(type(type), index), type);
    }

    public RexNode nullOf(ColumnType type) {
        return typed("NULL", "NULL", type, List.of());
    }

    /** A value written into the SQL. */
    public RexNode constant(Value value) {
        return typed(value.toString(), sql.dialect().literal(value), new ColumnType.Native(value.type()), List.of());
    }

    /** An expression with exactly this SQL type and collation, as the branches of a recursive union need. */
    public RexNode cast(RexNode value, ColumnType type) {
        return typed("cast", "{0}", type, List.of(value));
    }

    /**
     * Converts a column of a user's table to a value. {@link #compare} bypasses the conversion where it can, to use an
     * index.
     *
     * @param place how an error names the column and its table
     */
    public RexNode read(RexNode column, ColumnType.Mapped type, ValueType target, String place) {
        return MappedColumns.read(calls, column, type, target, place);
    }

    /** The mapped column that an expression {@link #read}s, or else the expression. */
    public static RexNode column(RexNode expression) {
        return MappedColumns.reading(expression)
                .map(MappedColumns.Reading::column)
                .orElse(expression);
    }

    /** A mapped column of exact numbers as it is stored, where its conversion only widens it and would slow its sum. */
    public RexNode bareSummand(RexNode value) {
        return MappedColumns.reading(value)
                .filter(reading ->
                        reading.valueType() == Primitive.DECIMAL && MappedColumns.isAlwaysDecimal(sql, reading.type()))
                .map(MappedColumns.Reading::column)
                .orElseGet(() -> bareInteger(value));
    }

    /** Whether the expression is a column, perhaps converted. */
    public static boolean isColumn(RexNode expression) {
        return column(Calls.without("cast", Calls.without(UNINDEXED, expression))) instanceof RexInputRef;
    }

    /** Whether both expressions {@link #read} mapped columns of one type, in one way. */
    public static boolean readAlike(RexNode first, RexNode second) {
        Optional<ColumnType.Mapped> type = MappedColumns.reading(first).map(MappedColumns.Reading::type);
        return type.isPresent()
                && type.equals(MappedColumns.reading(second).map(MappedColumns.Reading::type))
                && ((RexCall) first).getOperator().equals(((RexCall) second).getOperator());
    }

    /** As {@link #column}, but only if the conversion maps distinct column values to distinct values. */
    public RexNode exactColumn(RexNode expression) {
        return MappedColumns.reading(expression)
                .filter(reading -> reading.valueType().equals(reading.naturalType()))
                .map(MappedColumns.Reading::column)
                .orElse(expression);
    }

    /** Whether two contents of a column are equal exactly when the values that they stand for are. */
    public static boolean isFaithful(ColumnType type) {
        return !(type instanceof ColumnType.Mapped mapped)
                || (mapped.exactEquality()
                        && switch (mapped.sqlType()) {
                            case BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT, NUMERIC, VARCHAR, UUID, DATE, TIMESTAMP ->
                                true;
                            default -> false;
                        });
    }

    /** Whether the expression {@link #read}s a mapped column whose contents can be grouped in place of its values. */
    public static boolean readsFaithfully(RexNode expression) {
        return MappedColumns.reading(expression)
                .filter(reading ->
                        isFaithful(reading.type()) && reading.valueType().equals(reading.naturalType()))
                .isPresent();
    }

    /** A mapped column of integers without its cast to 64 bits, which would hide its index and slow its sum. */
    public RexNode bareInteger(RexNode value) {
        return MappedColumns.reading(value)
                .filter(reading ->
                        reading.valueType() == Primitive.INTEGER && reading.naturalType() == Primitive.INTEGER)
                .map(MappedColumns.Reading::column)
                .orElse(value);
    }

    /**
     * Whether {@link #apply} may be used; if not, the operation is to be computed in the JVM. PostgreSQL prefers the
     * longest match to the first alternative, and H2 can take exponential time to find one.
     */
    public boolean canApply(Operation operation) {
        return sql.computes(operation)
                && !(operation instanceof Operation.Call call
                        && (call.builtin() == Builtin.REGEX_EXTRACT || call.builtin() == Builtin.REGEX_REPLACE));
    }

    /** An operation, on operands of exactly its parameters' types. */
    public RexNode apply(Operation operation, List<RexNode> operands) {
        if (operation instanceof Operation.Construct construct) {
            return new Structs(calls).construct(construct, operands);
        }
        if (operation instanceof Operation.Field access) {
            return new Structs(calls).field(access.struct(), access.field(), operands.get(0));
        }
        if (operation instanceof Operation.Cast cast) {
            return convert(operands.get(0), cast.source(), cast.result());
        }
        if (operation instanceof Operation.OneOf oneOf) {
            String unknown = oneOf.names().isEmpty()
                    ? "{0} IS NOT NULL"
                    : oneOf.names().stream().map(sql::quote).collect(Collectors.joining(", ", "{0} NOT IN (", ")"));
            String checked = sql.guarded(unknown, oneOf.failure(), oneOf.complaint(), "{0}");
            return template(oneOf.label(), checked, calls.type(STRING), operands);
        }
        if (operation instanceof Operation.Call call) {
            return call(call, operands);
        }
        if (operation instanceof Operation.Coalesce) {
            String first = "COALESCE(" + String.join(", ", TemplateText.placeholders(operands.size())) + ")";
            return typed(operation.label(), first, new ColumnType.Native(operation.result()), operands);
        }
        if (operation instanceof Operation.Join) {
            return lists().join(operands.get(0), operands.get(1));
        }
        return calls.formula(
                operation.label(),
                calls.arrayType(calls.type(STRING)),
                operands,
                typeNames(operation),
                formula -> new TextSql(formula).split());
    }

    /** A comparison of values of any two types: false where {@link Comparator#accepts} is. */
    public RexNode compare(
            Comparator comparator, RexNode left, ValueType leftType, RexNode right, ValueType rightType) {
        if (!comparator.accepts(leftType, rightType)) {
            return calls.builder().makeLiteral(false);
        }
        if (comparator == Comparator.CONTAINS) {
            List<String> types = List.of(sql.type(STRING), sql.type(STRING));
            return calls.formula(
                    "contains",
                    calls.type(BOOLEAN),
                    List.of(left, right),
                    types,
                    formula -> new TextSql(formula).contains());
        }
        if (Calls.isInvariant(left) && !Calls.isInvariant(right)) {
            return compare(Comparisons.mirrored(comparator), right, rightType, left, leftType);
        }
        ValueType type = leftType.commonType(rightType).orElseThrow();
        // SQL compares an integer with a decimal exactly, so neither needs converting.
        boolean exact = type == Primitive.DECIMAL;
        RexNode first = exact ? left : convert(left, leftType, type);
        RexNode second = exact ? right : convert(right, rightType, type);
        ColumnComparisons columns = new ColumnComparisons(calls);
        RexNode comparison = columns.compare(comparator, first, second, type)
                .or(() -> columns.compare(Comparisons.mirrored(comparator), second, first, type))
                .orElseGet(() -> new Comparisons(calls).compare(comparator, first, second, type));
        return type == DOUBLE && Calls.isInvariant(right)
                ? new DoubleBounds(calls).around(comparison, comparator, left, leftType, second)
                : comparison;
    }

    /** Whether two values of one type are the same value. Unlike {@code ==}, this tells time zones apart. */
    public RexNode same(RexNode left, RexNode right, ValueType type) {
        return type == Primitive.DATETIME_TZ
                ? new Comparisons(calls).plain(Comparator.EQUAL, left, right)
                : compare(Comparator.EQUAL, left, type, right, type);
    }

    /** Whether {@link #like} may be used; if not, the pattern is to be matched in the JVM. */
    public boolean canPush(Regex pattern) {
        return sql.canMatch(pattern);
    }

    public RexNode like(RexNode text, Regex pattern) {
        return template("like", sql.matches("{0}", pattern), calls.type(BOOLEAN), List.of(text));
    }

    /** What to order by, to order values as TypeQL does. */
    public RexNode sortKey(RexNode value, ValueType type) {
        // A mapped column that its conversion leaves in order is sorted bare, so that its index can serve.
        RexNode column = exactColumn(value);
        if (type == STRING) {
            return new Comparisons(calls).sortKey(isBareText(value) ? column : value, type);
        }
        return column.equals(value) || type == Primitive.DURATION
                ? new Comparisons(calls).sortKey(value, type)
                : column;
    }

    /** A column in a form for which no engine uses an index. */
    public RexNode unindexed(RexNode column) {
        return template(UNINDEXED, "NULLIF({0}, NULL)", column.getType(), List.of(column));
    }

    /** See {@link Vocabulary#beyondUnitOrder}. */
    public boolean trustsUnitOrder() {
        return sql.beyondUnitOrder("{0}").isPresent();
    }

    /** A condition that holds, or else raises {@link SqlErrors#BEYOND_UNIT_ORDER}. */
    public RexNode checkUnitOrder(RexNode text) {
        return template(
                "unit_order", new Comparisons(calls).checkUnitOrder("TRUE"), calls.type(BOOLEAN), List.of(text));
    }

    /** Whether the text is a column that compares as Tufa's own columns do. */
    public boolean isBareText(RexNode text) {
        return text instanceof RexInputRef
                || MappedColumns.reading(text)
                        .filter(reading -> new ColumnComparisons(calls).isNativeText(reading))
                        .isPresent();
    }

    /** A key as a descending sort takes it. */
    public RexNode fromGreatest(RexNode key) {
        String form = sql.fromGreatest("{0}");
        return form.equals("{0}") ? key : template("greatest first", form, key.getType(), List.of(key));
    }

    private RexNode call(Operation.Call call, List<RexNode> operands) {
        ValueType subject = call.parameters().get(0);
        List<RexNode> prepared = new ArrayList<>(operands);
        boolean overflows = call.result() == DOUBLE && call.builtin() != Builtin.MIN && call.builtin() != Builtin.MAX;
        if (overflows && KEEP_INFINITY.contains(call.builtin())) {
            // Infinity and NaN propagate through these operations, except from a divisor, so one check at the end is
            // enough.
            for (int index = 0; index < (call.builtin() == Builtin.DIVIDE ? 1 : prepared.size()); index++) {
                prepared.set(index, Calls.without(FINITE, prepared.get(index)));
            }
        }
        if (PARTIAL.contains(call.builtin())
                && sql.foldsParameters()
                && operands.stream().allMatch(Calls::isInvariant)) {
            // A division or a logarithm that a condition guards must not fail before the condition is tested.
            int last = prepared.size() - 1;
            prepared.set(last, template("deferred", "(SELECT {0})", calls.type(subject), List.of(prepared.get(last))));
        }
        RexNode result = calls.formula(call.label(), calls.type(call.result()), prepared, typeNames(call), formula -> {
            Optional<String> own = sql.operation(call);
            if (own.isPresent()) {
                return own.get();
            }
            if (call.isOnTimes()) {
                return new TimeSql(formula).apply(call);
            }
            return subject == STRING
                    ? new TextSql(formula).apply(call.builtin())
                    : new NumberSql(formula).apply(call.builtin(), subject);
        });
        return overflows ? finite(result) : result;
    }

    private RexNode convert(RexNode value, ValueType source, ValueType target) {
        if (source.equals(target)) {
            return value;
        }
        if (target == DOUBLE
                && MappedColumns.reading(value)
                        .filter(reading -> MappedColumns.isShort(sql, reading.type()))
                        .isPresent()) {
            return template(target.label(), sql.floating("{0}"), calls.type(target), List.of(column(value)));
        }
        RexNode result = calls.unary(target.label(), calls.type(target), value, source, formula -> {
            Optional<String> own = sql.operation(new Operation.Cast(source, target));
            if (own.isPresent()) {
                return own.get();
            }
            if (target == STRING) {
                return new TextSql(formula).print("{0}", (Primitive) source);
            }
            if (source == STRING) {
                return new TextSql(formula).parse((Primitive) target);
            }
            return source.isNumeric()
                    ? new NumberSql(formula).cast("{0}", source, target)
                    : new TimeSql(formula).cast(source, target);
        });
        return source == STRING && target == DOUBLE
                ? finite(result)
                : calls.collated(result, new ColumnType.Native(target));
    }

    private RexNode finite(RexNode number) {
        return sql.overflowsSilently()
                ? calls.unary(FINITE, number.getType(), number, DOUBLE, formula -> new NumberSql(formula).finite("{0}"))
                : number;
    }

    private RexNode typed(String name, String content, ColumnType type, List<RexNode> operands) {
        String cast = "CAST(" + content + " AS " + sql.dialect().typeName(type) + ")";
        return calls.collated(template(name, cast, type(type), operands), type);
    }

    private List<String> typeNames(Operation operation) {
        return operation.parameters().stream().map(sql::type).toList();
    }
}
