package dev.tufa.jdbc.bridge.write;

import static java.util.Objects.requireNonNull;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.plan.ParameterisedSql;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.text.BridgeTypes;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.jdbc.result.CellConversions;
import dev.tufa.jdbc.result.JdbcType;
import java.math.BigDecimal;
import java.sql.JDBCType;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlIntervalLiteral;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Litmus;
import org.jspecify.annotations.Nullable;

/** Writes the expressions of one clause of a bridge query. Each result can be an operand without parentheses. */
final class ExpressionWriter {
    private static final int QUOTIENT_DIGITS = 19;

    private final WriterContext context;
    private final NameScope scope;
    private final SqlValidatorScope validatorScope;
    private final List<SqlNode> groupKeys;

    ExpressionWriter(WriterContext context, NameScope scope, SqlValidatorScope validatorScope) {
        this(context, scope, validatorScope, List.of());
    }

    private ExpressionWriter(
            WriterContext context, NameScope scope, SqlValidatorScope validatorScope, List<SqlNode> groupKeys) {
        this.context = context;
        this.scope = scope;
        this.validatorScope = validatorScope;
        this.groupKeys = groupKeys;
    }

    /** A writer for what is computed after grouping. */
    ExpressionWriter grouped(List<SqlNode> keys, SqlValidatorScope names) {
        return new ExpressionWriter(context, scope, names, keys);
    }

    /** A writer for the operands of an aggregate. */
    ExpressionWriter ungrouped() {
        return grouped(List.of(), validatorScope);
    }

    WriterContext context() {
        return context;
    }

    SqlFlavour flavour() {
        return context.flavour();
    }

    RelDataType type(SqlNode node) {
        RelDataType known = context.validator().getValidatedNodeTypeIfKnown(node);
        return known == null ? context.validator().deriveType(validatorScope, node) : known;
    }

    JdbcType jdbcType(SqlNode node) {
        return BridgeTypes.jdbc(type(node));
    }

    /** Resolves a window that refers to a named one, and restores the frame, which Calcite's merge loses. */
    SqlWindow window(SqlNode nameOrWindow) {
        SqlWindow merged = context.validator().resolveWindow(nameOrWindow, validatorScope);
        SqlWindow own = nameOrWindow instanceof SqlIdentifier name
                ? requireNonNull(validatorScope.lookupWindow(name.getSimple()))
                : (SqlWindow) nameOrWindow;
        SqlParserPos position = own.getParserPosition();
        return SqlWindow.create(
                null,
                null,
                merged.getPartitionList(),
                merged.getOrderList(),
                SqlLiteral.createBoolean(own.isRows(), position),
                own.getLowerBound(),
                own.getUpperBound(),
                null,
                own.getExclude(),
                position);
    }

    QuerySql subquery(SqlNode query) {
        return new QueryWriter(context).query(query, scope);
    }

    String sql(SqlNode node) {
        return term(node).sql();
    }

    /** A row count, as in {@code LIMIT}. A parameter is bound in 64 bits, where Calcite infers 32. */
    String count(SqlNode node) {
        return node instanceof SqlDynamicParam
                ? context.comparisons()
                        .parameter(KnownValues.of(node, this).orElseThrow().as(JdbcType.BIGINT))
                : sql(node);
    }

    /** A text for a function that counts characters. It raises an error where the backend would count bytes. */
    String countable(String text) {
        return flavour().dialect().vocabulary().countable(text);
    }

    List<String> operands(SqlCall call) {
        return call.getOperandList().stream().map(this::sql).toList();
    }

    /** Writes a whole select item. Here every backend can match an expression with the same one in {@code GROUP BY}. */
    SqlTerm selected(SqlNode node) {
        if (!isGroupKey(node)) {
            return term(node);
        }
        SqlTerm key = ungrouped().term(node);
        return key.form() == null && !ParameterisedSql.Builder.hasMarks(key.sql()) ? key : groupKey(node);
    }

    private boolean isGroupKey(SqlNode node) {
        return groupKeys.stream().anyMatch(key -> key.equalsDeep(node, Litmus.IGNORE));
    }

    SqlTerm term(SqlNode node) {
        if (isGroupKey(node)) {
            return groupKey(node);
        }
        SqlTerm term = write(node);
        if (term.stored().get(0).length() > context.longestText()) {
            throw new TufaException(
                            ErrorCode.QUERY_TOO_LARGE, "The query grows too long for the backend.", context.span(node))
                    .withHint("Raise the 'maxQueryBytes' setting.");
        }
        return term;
    }

    /**
     * Writes a reference to a grouping key. A backend matches it with {@code GROUP BY} by its text. That fails if it
     * holds a parameter, and on some backends if it is inside a larger expression, so it is then wrapped in an
     * aggregate.
     */
    private SqlTerm groupKey(SqlNode node) {
        SqlTerm term = ungrouped().term(node);
        boolean known = term.stored().stream().allMatch(SqlTerm::isColumn)
                || KnownValues.of(node, this).isPresent()
                || (flavour().has(Capability.NESTED_GROUP_KEYS)
                        && term.stored().stream().noneMatch(ParameterisedSql.Builder::hasMarks));
        if (known) {
            return term;
        }
        // Not every backend has MIN for booleans.
        return term.map(jdbcType(node).equals(JdbcType.BOOLEAN) ? key -> "BOOL_AND(" + key + ")" : flavour()::anyValue);
    }

    private SqlTerm write(SqlNode node) {
        if (node instanceof SqlIdentifier name) {
            return scope.column(name.names).orElseGet(() -> niladic(name));
        } else if (node instanceof SqlDynamicParam) {
            return SqlTerm.of(
                    context.comparisons().parameter(KnownValues.of(node, this).orElseThrow()));
        } else if (node instanceof SqlLiteral literal) {
            return SqlTerm.of(literal(literal));
        } else if (node instanceof SqlCase choice) {
            return SqlTerm.of(choice(choice));
        } else if (node.isA(SqlKind.QUERY)) {
            QuerySql query = subquery(node);
            List<@Nullable StoredForm> forms = query.formsWhere(form -> form.width() == 1);
            return new SqlTerm(List.of("(" + query.text().apply(forms) + ")"), forms.get(0));
        } else if (node instanceof SqlCall call) {
            return call(call);
        }
        throw context.unsupported(node, "this expression");
    }

    private SqlTerm niladic(SqlIdentifier name) {
        SqlCall call = context.validator().makeNullaryCall(name);
        if (call == null) {
            throw context.unsupported(name, "this name here");
        }
        return call(call);
    }

    private SqlTerm call(SqlCall call) {
        return switch (call.getKind()) {
            case AS, SCALAR_QUERY -> term(call.operand(0));
            case COALESCE ->
                SqlTerm.coalesce(call.getOperandList().stream().map(this::term).toList());
            case CAST -> cast(call);
            case LITERAL_CHAIN -> SqlTerm.of("(" + String.join(" || ", operands(call)) + ")");
            case PLUS, MINUS, TIMES, DIVIDE -> SqlTerm.of(arithmetic(call));
            case PLUS_PREFIX, MINUS_PREFIX ->
                SqlTerm.of("(" + call.getOperator().getName() + " " + sql(call.operand(0)) + ")");
            case ROW -> SqlTerm.of("(" + String.join(", ", operands(call)) + ")");
            case ARRAY_VALUE_CONSTRUCTOR -> SqlTerm.of("ARRAY[" + String.join(", ", operands(call)) + "]");
            default ->
                AggregateWriter.handles(call)
                        ? new AggregateWriter(this).write(call)
                        : SqlTerm.of(new ConditionWriter(this)
                                .write(call)
                                .orElseGet(() -> new FunctionWriter(this).write(call)));
        };
    }

    private String literal(SqlLiteral literal) {
        if (literal instanceof SqlIntervalLiteral) {
            SqlIntervalLiteral.IntervalValue interval = literal.getValueAs(SqlIntervalLiteral.IntervalValue.class);
            String value = interval(interval.getIntervalLiteral(), interval.getIntervalQualifier());
            return interval.getSign() < 0 ? "(- " + value + ")" : value;
        }
        Object cell = KnownValues.cell(literal, this);
        if (cell instanceof BigDecimal number) {
            return literal.getTypeName() == SqlTypeName.DOUBLE
                    ? flavour().cast(number.toString(), JdbcType.DOUBLE)
                    : number.signum() < 0 ? "(" + number.toPlainString() + ")" : number.toPlainString();
        } else if (cell == null || cell instanceof Boolean) {
            return String.valueOf(cell).toUpperCase(Locale.ROOT);
        }
        String text = flavour()
                .string(CellConversions.text(cell instanceof ZonedDateTime zoned ? zoned.toOffsetDateTime() : cell));
        return cell instanceof String ? text : flavour().cast(text, jdbcType(literal));
    }

    String interval(String count, SqlIntervalQualifier qualifier) {
        String start = "INTERVAL " + flavour().string(count) + " ";
        if (qualifier.getEndUnit() != null) {
            return start + qualifier.getStartUnit() + " TO " + qualifier.getEndUnit();
        }
        return switch (qualifier.getStartUnit()) {
            case WEEK -> "(7 * " + start + "DAY)";
            case QUARTER -> "(3 * " + start + "MONTH)";
            default -> start + qualifier.getStartUnit();
        };
    }

    private String choice(SqlCase choice) {
        StringBuilder sql = new StringBuilder("CASE");
        for (int index = 0; index < choice.getWhenOperands().size(); index++) {
            sql.append(" WHEN ").append(sql(choice.getWhenOperands().get(index)));
            sql.append(" THEN ").append(sql(choice.getThenOperands().get(index)));
        }
        return sql + " ELSE " + sql(requireNonNull(choice.getElseOperand())) + " END";
    }

    /** Whether the validator added a cast that the query does not hold. */
    static boolean isImplicit(SqlCall cast) {
        return cast.operand(1).getParserPosition().getLineNum() == 0;
    }

    /** The length or precision that the query states for a cast's type, or a negative number. */
    private static int statedPrecision(SqlCall cast) {
        return !isImplicit(cast)
                        && cast.operand(1) instanceof SqlDataTypeSpec type
                        && type.getTypeNameSpec() instanceof SqlBasicTypeNameSpec name
                ? name.getPrecision()
                : RelDataType.PRECISION_NOT_SPECIFIED;
    }

    private SqlTerm cast(SqlCall cast) {
        if (cast.operandCount() > 2) {
            throw context.unsupported(cast, "FORMAT in a cast").withHint("Use TO_CHAR.");
        }
        int precision = statedPrecision(cast);
        RelDataType from = type(cast.operand(0));
        RelDataType to = type(cast);
        SqlTerm value = term(cast.operand(0));
        boolean alike = (SqlTypeUtil.isCharacter(from) && SqlTypeUtil.isCharacter(to))
                || (SqlTypeUtil.isExactNumeric(from) && SqlTypeUtil.isExactNumeric(to))
                || from.getSqlTypeName() == to.getSqlTypeName();
        if (alike && isImplicit(cast) && !SqlTypeUtil.isDecimal(to)) {
            return value;
        } else if (SqlTypeUtil.isCharacter(to)) {
            boolean bounded = precision > 0 && precision < 10_000_000;
            String text = alike ? value.sql() : flavour().cast(value.sql(), JdbcType.VARCHAR);
            return bounded
                    ? SqlTerm.of("LEFT(" + countable(text) + ", " + precision + ")")
                    : alike ? value : SqlTerm.of(text);
        } else if (BridgeTypes.jdbc(to).isText()) {
            throw context.unsupported(cast, "casts to " + to.getSqlTypeName());
        } else if (SqlTypeUtil.isDecimal(to) && isImplicit(cast)) {
            return SqlTypeUtil.isDecimal(from)
                    ? value
                    : SqlTerm.of("CAST(" + value.sql() + " AS " + flavour().anyNumber() + ")");
        } else if (SqlTypeUtil.isDatetime(to) && precision >= 0) {
            return SqlTerm.of(
                    "CAST(" + value.sql() + " AS " + flavour().timeTypeName(BridgeTypes.jdbc(to), precision) + ")");
        }
        return alike && SqlTypeUtil.isDatetime(to)
                ? value
                : SqlTerm.of(flavour().cast(value.sql(), BridgeTypes.jdbc(to)));
    }

    /** Writes arithmetic with casts, so that the backend computes it in the type that the validator inferred. */
    private String arithmetic(SqlCall call) {
        List<String> operands = operands(call);
        JdbcType type = jdbcType(call);
        String operator = " " + call.getOperator().getName() + " ";
        if (type.equals(JdbcType.BIGINT) || type.equals(JdbcType.DOUBLE)) {
            return "(" + flavour().cast(operands.get(0), type) + operator
                    + flavour().cast(operands.get(1), type) + ")";
        }
        String left = operands.get(0);
        String right = operands.get(1);
        if (type.kind() == JDBCType.DECIMAL
                && call.getKind() == SqlKind.DIVIDE
                && !flavour().has(Capability.PRECISE_QUOTIENT)
                && type(call.operand(0)).getScale() < QUOTIENT_DIGITS) {
            left = "(" + left + " * 1." + "0".repeat(QUOTIENT_DIGITS) + ")";
        } else if (type.equals(JdbcType.TIMESTAMP)) {
            left = SqlTypeUtil.isDate(type(call.operand(0))) ? flavour().cast(left, type) : left;
            right = SqlTypeUtil.isDate(type(call.operand(1))) ? flavour().cast(right, type) : right;
        }
        String sql = "(" + left + operator + right + ")";
        return type.equals(JdbcType.DATE) ? flavour().cast(sql, type) : sql;
    }
}
