package dev.tufa.jdbc.bridge.write;

import static java.util.Objects.requireNonNull;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.text.BridgeTypes;
import dev.tufa.jdbc.bridge.text.Holes;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.text.SqlFlavour.Feature;
import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.jdbc.bridge.text.Term;
import dev.tufa.jdbc.result.Conversions;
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

/** Writes the expressions of one part of a query. Whatever it writes can stand as an operand without brackets. */
final class ExpressionWriter {
    private static final int QUOTIENT_DIGITS = 19;

    private final Writing writing;
    private final Scope scope;
    private final SqlValidatorScope validatorScope;
    private final List<SqlNode> groupKeys;

    ExpressionWriter(Writing writing, Scope scope, SqlValidatorScope validatorScope) {
        this(writing, scope, validatorScope, List.of());
    }

    private ExpressionWriter(Writing writing, Scope scope, SqlValidatorScope validatorScope, List<SqlNode> groupKeys) {
        this.writing = writing;
        this.scope = scope;
        this.validatorScope = validatorScope;
        this.groupKeys = groupKeys;
    }

    /** A writer for what is computed after grouping. */
    ExpressionWriter grouped(List<SqlNode> keys, SqlValidatorScope names) {
        return new ExpressionWriter(writing, scope, names, keys);
    }

    /** A writer for the operands of an aggregate. */
    ExpressionWriter ungrouped() {
        return grouped(List.of(), validatorScope);
    }

    Writing writing() {
        return writing;
    }

    SqlFlavour flavour() {
        return writing.flavour();
    }

    RelDataType type(SqlNode node) {
        RelDataType known = writing.validator().getValidatedNodeTypeIfKnown(node);
        return known == null ? writing.validator().deriveType(validatorScope, node) : known;
    }

    JdbcType jdbcType(SqlNode node) {
        return BridgeTypes.jdbc(type(node));
    }

    /** A window with what it takes from a named one. In merging the two, Calcite loses the frame. */
    SqlWindow window(SqlNode nameOrWindow) {
        SqlWindow merged = writing.validator().resolveWindow(nameOrWindow, validatorScope);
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

    WrittenQuery subquery(SqlNode query) {
        return new QueryWriter(writing).query(query, scope);
    }

    String sql(SqlNode node) {
        return term(node).sql();
    }

    /** A number of rows, whose parameter Calcite would confine to 32 bits. */
    String count(SqlNode node) {
        return node instanceof SqlDynamicParam
                ? writing.comparisons()
                        .parameter(Constants.of(node, this).orElseThrow().as(JdbcType.BIGINT))
                : sql(node);
    }

    List<String> operands(SqlCall call) {
        return call.getOperandList().stream().map(this::sql).toList();
    }

    /** A whole item of a select list, where every backend recognises a grouped expression. */
    Term selected(SqlNode node) {
        if (!isGroupKey(node)) {
            return term(node);
        }
        Term key = ungrouped().term(node);
        return key.form() == null && !Holes.occurIn(key.sql()) ? key : groupKey(node);
    }

    private boolean isGroupKey(SqlNode node) {
        return groupKeys.stream().anyMatch(key -> key.equalsDeep(node, Litmus.IGNORE));
    }

    Term term(SqlNode node) {
        if (isGroupKey(node)) {
            return groupKey(node);
        }
        Term term = write(node);
        if (term.stored().get(0).length() > writing.longestText()) {
            throw new TufaException(
                            ErrorCode.QUERY_TOO_LARGE, "The query grows too long for the backend.", writing.span(node))
                    .withHint("Raise the 'maxQueryBytes' setting.");
        }
        return term;
    }

    /** A backend knows a grouped expression by its text, which it cannot do inside another, or when it holds a parameter. */
    private Term groupKey(SqlNode node) {
        Term term = ungrouped().term(node);
        boolean known = term.stored().stream().allMatch(Term::isColumn)
                || Constants.of(node, this).isPresent()
                || (flavour().has(Feature.NESTED_GROUP_KEYS)
                        && term.stored().stream().noneMatch(Holes::occurIn));
        if (known) {
            return term;
        }
        // PostgreSQL has no least truth value.
        return term.map(jdbcType(node).equals(JdbcType.BOOLEAN) ? key -> "BOOL_AND(" + key + ")" : flavour()::anyValue);
    }

    private Term write(SqlNode node) {
        if (node instanceof SqlIdentifier name) {
            return scope.column(name.names).orElseGet(() -> niladic(name));
        } else if (node instanceof SqlDynamicParam) {
            return Term.of(
                    writing.comparisons().parameter(Constants.of(node, this).orElseThrow()));
        } else if (node instanceof SqlLiteral literal) {
            return Term.of(literal(literal));
        } else if (node instanceof SqlCase choice) {
            return Term.of(choice(choice));
        } else if (node.isA(SqlKind.QUERY)) {
            WrittenQuery query = subquery(node);
            List<@Nullable StoredForm> forms = query.formsWhere(form -> form.width() == 1);
            return new Term(List.of("(" + query.text().apply(forms) + ")"), forms.get(0));
        } else if (node instanceof SqlCall call) {
            return call(call);
        }
        throw writing.unsupported(node, "this expression");
    }

    private Term niladic(SqlIdentifier name) {
        SqlCall call = writing.validator().makeNullaryCall(name);
        if (call == null) {
            throw writing.unsupported(name, "this name here");
        }
        return call(call);
    }

    private Term call(SqlCall call) {
        return switch (call.getKind()) {
            case AS, SCALAR_QUERY -> term(call.operand(0));
            case COALESCE ->
                Term.coalesce(call.getOperandList().stream().map(this::term).toList());
            case CAST -> cast(call);
            case LITERAL_CHAIN -> Term.of("(" + String.join(" || ", operands(call)) + ")");
            case PLUS, MINUS, TIMES, DIVIDE -> Term.of(arithmetic(call));
            case PLUS_PREFIX, MINUS_PREFIX ->
                Term.of("(" + call.getOperator().getName() + " " + sql(call.operand(0)) + ")");
            case ROW -> Term.of("(" + String.join(", ", operands(call)) + ")");
            case ARRAY_VALUE_CONSTRUCTOR -> Term.of("ARRAY[" + String.join(", ", operands(call)) + "]");
            default ->
                AggregateWriter.handles(call)
                        ? new AggregateWriter(this).write(call)
                        : Term.of(new ConditionWriter(this)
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
        Object cell = Constants.cell(literal, this);
        if (cell instanceof BigDecimal number) {
            return literal.getTypeName() == SqlTypeName.DOUBLE
                    ? flavour().cast(number.toString(), JdbcType.DOUBLE)
                    : number.signum() < 0 ? "(" + number.toPlainString() + ")" : number.toPlainString();
        } else if (cell == null || cell instanceof Boolean) {
            return String.valueOf(cell).toUpperCase(Locale.ROOT);
        }
        String text = flavour()
                .string(Conversions.text(cell instanceof ZonedDateTime zoned ? zoned.toOffsetDateTime() : cell));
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

    private Term cast(SqlCall cast) {
        if (cast.operandCount() > 2) {
            throw writing.unsupported(cast, "FORMAT in a cast").withHint("Use TO_CHAR.");
        }
        int precision = statedPrecision(cast);
        RelDataType from = type(cast.operand(0));
        RelDataType to = type(cast);
        Term value = term(cast.operand(0));
        boolean alike = (SqlTypeUtil.isCharacter(from) && SqlTypeUtil.isCharacter(to))
                || (SqlTypeUtil.isExactNumeric(from) && SqlTypeUtil.isExactNumeric(to))
                || from.getSqlTypeName() == to.getSqlTypeName();
        if (alike && isImplicit(cast) && !SqlTypeUtil.isDecimal(to)) {
            return value;
        } else if (SqlTypeUtil.isCharacter(to)) {
            boolean bounded = precision > 0 && precision < 10_000_000;
            String text = alike ? value.sql() : flavour().cast(value.sql(), JdbcType.VARCHAR);
            return bounded ? Term.of("LEFT(" + text + ", " + precision + ")") : alike ? value : Term.of(text);
        } else if (BridgeTypes.jdbc(to).isText()) {
            throw writing.unsupported(cast, "casts to " + to.getSqlTypeName());
        } else if (SqlTypeUtil.isDecimal(to) && isImplicit(cast)) {
            return SqlTypeUtil.isDecimal(from)
                    ? value
                    : Term.of("CAST(" + value.sql() + " AS " + flavour().anyNumber() + ")");
        } else if (SqlTypeUtil.isDatetime(to) && precision >= 0) {
            return Term.of(
                    "CAST(" + value.sql() + " AS " + flavour().timeTypeName(BridgeTypes.jdbc(to), precision) + ")");
        }
        return alike && SqlTypeUtil.isDatetime(to) ? value : Term.of(flavour().cast(value.sql(), BridgeTypes.jdbc(to)));
    }

    /** Gives the backend the width and the result type that the validator has promised. */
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
                && !flavour().has(Feature.PRECISE_QUOTIENT)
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
