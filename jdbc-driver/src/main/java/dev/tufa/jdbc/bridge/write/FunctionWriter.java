package dev.tufa.jdbc.bridge.write;

import static java.util.Objects.requireNonNull;

import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.calcite.scalar.TemplateText;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.text.TimeField;
import dev.tufa.jdbc.result.JdbcType;
import java.sql.JDBCType;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** Writes calls of scalar functions. */
final class FunctionWriter {
    /** The functions that have the same name and meaning on every backend. */
    private static final Set<String> COMMON = Set.of(
            "ABS",
            "CEIL",
            "FLOOR",
            "SIGN",
            "NULLIF",
            "GREATEST",
            "LEAST",
            "REPLACE",
            "ASCII",
            "CHAR_LENGTH",
            "CONCAT",
            "LTRIM",
            "RTRIM",
            "TO_CHAR",
            "CARDINALITY",
            "PI");

    /** The functions that every backend has, and whose operands are cast to doubles. */
    private static final Set<String> FLOATING = Set.of(
            "EXP", "LN", "LOG10", "SQRT", "POWER", "SIN", "COS", "TAN", "COT", "ASIN", "ACOS", "ATAN", "ATAN2",
            "DEGREES", "RADIANS");

    /** The functions that count or pick out the characters of their text operands. */
    private static final Set<String> COUNTING =
            Set.of("CHAR_LENGTH", "SUBSTRING", "LEFT", "RIGHT", "LPAD", "RPAD", "POSITION", "ASCII");

    private static final Set<String> DATE_NAMES = Set.of("DAYNAME", "MONTHNAME", "TO_CHAR");

    private static final Map<String, String> TEMPLATES = Map.ofEntries(
            Map.entry("||/2", "({0} || {1})"),
            Map.entry("%/2", "MOD({0}, {1})"),
            Map.entry("MOD/2", "MOD({0}, {1})"),
            Map.entry("SUBSTRING/2", "SUBSTRING({0} FROM CAST({1} AS INTEGER))"),
            Map.entry("SUBSTRING/3", "SUBSTRING({0} FROM CAST({1} AS INTEGER) FOR CAST({2} AS INTEGER))"),
            Map.entry("LEFT/2", "LEFT({0}, CAST({1} AS INTEGER))"),
            Map.entry("RIGHT/2", "RIGHT({0}, CAST({1} AS INTEGER))"),
            Map.entry("REPEAT/2", "REPEAT({0}, CAST({1} AS INTEGER))"),
            Map.entry("SPACE/1", "REPEAT(' ', CAST({0} AS INTEGER))"),
            Map.entry("LPAD/2", "LPAD({0}, CAST({1} AS INTEGER))"),
            Map.entry("LPAD/3", "LPAD({0}, CAST({1} AS INTEGER), {2})"),
            Map.entry("RPAD/2", "RPAD({0}, CAST({1} AS INTEGER))"),
            Map.entry("RPAD/3", "RPAD({0}, CAST({1} AS INTEGER), {2})"),
            Map.entry("POSITION/2", "POSITION({0} IN {1})"),
            Map.entry(
                    "POSITION/3",
                    "(CASE POSITION({0} IN SUBSTRING({1} FROM CAST({2} AS INTEGER))) WHEN 0 THEN 0"
                            + " ELSE POSITION({0} IN SUBSTRING({1} FROM CAST({2} AS INTEGER))) + {2} - 1 END)"),
            Map.entry("CURRENT_DATE/0", "CURRENT_DATE"),
            Map.entry("CURRENT_TIME/0", "LOCALTIME"),
            Map.entry("LOCALTIME/0", "LOCALTIME"),
            Map.entry("CURRENT_TIMESTAMP/0", "LOCALTIMESTAMP"),
            Map.entry("LOCALTIMESTAMP/0", "LOCALTIMESTAMP"));

    private final ExpressionWriter expressions;
    private final SqlFlavour flavour;

    FunctionWriter(ExpressionWriter expressions) {
        this.expressions = expressions;
        this.flavour = expressions.flavour();
    }

    String write(SqlCall call) {
        String name = call.getOperator().getName().toUpperCase(Locale.ROOT);
        if (name.equals("DAYOFWEEK")) {
            return "(" + whole(flavour.extract(TimeField.DOW, clock(call.operand(0)))) + " + 1)";
        } else if (call.getKind() == SqlKind.FLOOR && call.operandCount() == 2) {
            return flavour.cast(
                    flavour.truncate(unit(call.operand(1)), clock(call.operand(0))), expressions.jdbcType(call));
        } else if (call.getKind() == SqlKind.TRIM) {
            return "TRIM(" + call.<SqlLiteral>operand(0).getValue() + " "
                    + expressions.countable(expressions.sql(call.operand(1))) + " FROM "
                    + expressions.sql(call.operand(2)) + ")";
        } else if (name.equals("LOWER") || name.equals("UPPER")) {
            Vocabulary vocabulary = flavour.dialect().vocabulary();
            String text = expressions.sql(call.operand(0));
            return name.equals("LOWER") ? vocabulary.lower(text) : vocabulary.upper(text);
        } else if (name.equals("TO_CHAR") && call.operand(1) instanceof SqlCharStringLiteral format) {
            String time = operand(name, call.operand(0));
            return "TO_CHAR(" + time + ", "
                    + flavour.dateFormat(time, (String) requireNonNull(KnownValues.cell(format, expressions))) + ")";
        }
        return switch (call.getKind()) {
            case EXTRACT -> extract(field(call.operand(0)), call.operand(1));
            case INTERVAL ->
                "(" + expressions.sql(call.operand(0)) + " * " + expressions.interval("1", call.operand(1)) + ")";
            case TIMESTAMP_ADD ->
                flavour.cast(
                        flavour.add(unit(call.operand(0)), expressions.sql(call.operand(1)), time(call.operand(2))),
                        expressions.jdbcType(call));
            case MOD -> remainder(call, name);
            case TIMESTAMP_DIFF -> difference(unit(call.operand(0)), time(call.operand(1)), time(call.operand(2)));
            default -> scalar(call, name);
        };
    }

    private String scalar(SqlCall call, String name) {
        Optional<String> template = flavour.function(name, call.operandCount())
                .or(() -> Optional.ofNullable(TEMPLATES.get(name + "/" + call.operandCount())));
        if (template.isEmpty() && !COMMON.contains(name) && !FLOATING.contains(name)) {
            throw expressions.context().unsupported(call, "the function " + name);
        }
        List<String> operands = call.getOperandList().stream()
                .map(operand -> operand(name, operand))
                .toList();
        String sql = template.map(text -> TemplateText.parse(text).fill(operands))
                .orElseGet(() -> name + "(" + String.join(", ", operands) + ")");
        JdbcType type = expressions.jdbcType(call);
        return type.isNumeric() && type.kind() != JDBCType.DECIMAL ? flavour.cast(sql, type) : sql;
    }

    /** Casts decimal operands to an unbounded type, since a backend may round the remainder to the divisor's type. */
    private String remainder(SqlCall call, String name) {
        return expressions.jdbcType(call).kind() == JDBCType.DECIMAL
                ? TemplateText.parse("MOD(CAST({0} AS %1$s), CAST({1} AS %1$s))".formatted(flavour.anyNumber()))
                        .fill(expressions.operands(call))
                : scalar(call, name);
    }

    /** The number of whole units from one time to another. */
    private String difference(TimeField unit, String start, String end) {
        if (unit.months() == 0) {
            String seconds =
                    "(" + flavour.extract(TimeField.EPOCH, end) + " - " + flavour.extract(TimeField.EPOCH, start) + ")";
            return "(" + whole(seconds + " * " + TimeField.SECOND.microseconds()) + " / " + unit.microseconds() + ")";
        }
        String months = whole(months(end) + " - " + months(start));
        String reached = flavour.add(TimeField.MONTH, months, start);
        String excess = "CASE WHEN " + months + " > 0 AND " + reached + " > " + end + " THEN 1 WHEN " + months
                + " < 0 AND " + reached + " < " + end + " THEN -1 ELSE 0 END";
        return "((" + months + " - " + excess + ") / " + unit.months() + ")";
    }

    private String months(String time) {
        return "(" + flavour.extract(TimeField.YEAR, time) + " * 12 + " + flavour.extract(TimeField.MONTH, time) + ")";
    }

    private String operand(String function, SqlNode node) {
        String sql = expressions.sql(node);
        if (FLOATING.contains(function)) {
            return flavour.cast(sql, JdbcType.DOUBLE);
        } else if (COUNTING.contains(function) && SqlTypeUtil.isCharacter(expressions.type(node))) {
            return expressions.countable(sql);
        }
        return DATE_NAMES.contains(function) && isInstant(node) ? flavour.inSessionZone(sql) : sql;
    }

    private String extract(TimeField field, SqlNode time) {
        return whole("FLOOR(" + flavour.extract(field, field == TimeField.EPOCH ? time(time) : clock(time)) + ")");
    }

    /** A time whose fields are to be read. Those of an instant are in the session's time zone. */
    private String clock(SqlNode node) {
        return isInstant(node) ? flavour.inSessionZone(time(node)) : time(node);
    }

    private boolean isInstant(SqlNode node) {
        return expressions.jdbcType(node).equals(JdbcType.TIMESTAMP_WITH_TIME_ZONE);
    }

    private String whole(String number) {
        return flavour.cast(number, JdbcType.BIGINT);
    }

    /** Casts a date to a timestamp without zone. A backend might otherwise read it in the session's time zone. */
    private String time(SqlNode node) {
        String sql = expressions.sql(node);
        return expressions.jdbcType(node).equals(JdbcType.DATE) ? flavour.cast(sql, JdbcType.TIMESTAMP) : sql;
    }

    private TimeField field(SqlNode node) {
        String name = node instanceof SqlIntervalQualifier qualifier
                ? Objects.requireNonNullElseGet(
                        qualifier.timeFrameName, () -> qualifier.getStartUnit().name())
                : node.toString();
        return TimeField.named(name).orElseThrow(() -> expressions.context().unsupported(node, "the unit " + name));
    }

    private TimeField unit(SqlNode node) {
        TimeField field = field(node);
        if (!field.isUnit()) {
            throw expressions.context().unsupported(node, field + " as a length of time");
        }
        return field;
    }
}
