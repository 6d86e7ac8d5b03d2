package dev.tufa.jdbc.bridge.parse;

import static java.util.Objects.requireNonNull;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.text.TimeField;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlJdbcDataTypeName;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlShuttle;
import org.jspecify.annotations.Nullable;

/** Rewrites JDBC's function escapes and PostgreSQL's spellings into the standard calls that they mean. */
final class NormaliseCalls extends SqlShuttle {
    private static final Map<String, TimeUnit> PARTS = Map.of(
            "YEAR",
            TimeUnit.YEAR,
            "QUARTER",
            TimeUnit.QUARTER,
            "MONTH",
            TimeUnit.MONTH,
            "WEEK",
            TimeUnit.WEEK,
            "DAY",
            TimeUnit.DAY,
            "DAYOFMONTH",
            TimeUnit.DAY,
            "DAYOFYEAR",
            TimeUnit.DOY,
            "HOUR",
            TimeUnit.HOUR,
            "MINUTE",
            TimeUnit.MINUTE,
            "SECOND",
            TimeUnit.SECOND);

    private static final Map<String, SqlOperator> SYNONYMS = Map.ofEntries(
            Map.entry("UCASE", SqlStdOperatorTable.UPPER),
            Map.entry("LCASE", SqlStdOperatorTable.LOWER),
            Map.entry("LENGTH", SqlStdOperatorTable.CHAR_LENGTH),
            Map.entry("CHARACTER_LENGTH", SqlStdOperatorTable.CHAR_LENGTH),
            Map.entry("LOCATE", SqlStdOperatorTable.POSITION),
            Map.entry("SUBSTR", SqlStdOperatorTable.SUBSTRING),
            Map.entry("IFNULL", SqlStdOperatorTable.COALESCE),
            Map.entry("NVL", SqlStdOperatorTable.COALESCE),
            Map.entry("CEILING", SqlStdOperatorTable.CEIL),
            Map.entry("POW", SqlStdOperatorTable.POWER),
            Map.entry("TRUNC", SqlStdOperatorTable.TRUNCATE),
            Map.entry("RANDOM", SqlStdOperatorTable.RAND),
            Map.entry("CURDATE", SqlStdOperatorTable.CURRENT_DATE),
            Map.entry("CURTIME", SqlStdOperatorTable.LOCALTIME),
            Map.entry("NOW", SqlStdOperatorTable.LOCALTIMESTAMP),
            Map.entry("::", SqlStdOperatorTable.CAST));

    private static final Map<String, SqlOperator> ESCAPES = Map.of(
            "LOG", SqlStdOperatorTable.LN,
            "CONCAT", SqlStdOperatorTable.CONCAT,
            "PI", SqlStdOperatorTable.PI,
            "TIMESTAMPADD", SqlStdOperatorTable.TIMESTAMP_ADD,
            "TIMESTAMPDIFF", SqlStdOperatorTable.TIMESTAMP_DIFF);

    private final SqlText text;

    NormaliseCalls(SqlText text) {
        this.text = text;
    }

    @Override
    public @Nullable SqlNode visit(SqlCall original) {
        SqlCall call = (SqlCall) requireNonNull(super.visit(original));
        if (call.getOperator() instanceof SqlFunction function
                && function.getFunctionType().isTableFunction()) {
            return call;
        }
        if (call instanceof SqlJoin join) {
            return JoinPrecedence.bindBeforeCommas(join);
        }

        String name = call.getOperator().getName().toUpperCase(Locale.ROOT);
        boolean escape = call.getKind() == SqlKind.JDBC_FN;
        name = escape ? name.substring("{fn ".length(), name.length() - 1) : name;
        SqlParserPos position = call.getParserPosition();
        List<SqlNode> operands = call.getOperandList();
        SqlOperator synonym = escape && ESCAPES.containsKey(name) ? ESCAPES.get(name) : SYNONYMS.get(name);
        if (synonym != null) {
            return synonym.createCall(position, operands);
        } else if (operands.size() == 1 && PARTS.containsKey(name)) {
            return SqlStdOperatorTable.EXTRACT.createCall(
                    position, new SqlIntervalQualifier(PARTS.get(name), null, position), operands.get(0));
        } else if (operands.size() == 1 && name.equals("DATE")) {
            return cast(operands.get(0), SqlJdbcDataTypeName.SQL_DATE, position);
        } else if (operands.size() == 2 && name.equals("DATE_PART")) {
            return SqlStdOperatorTable.EXTRACT.createCall(position, unit(operands.get(0)), operands.get(1));
        } else if (operands.size() == 2 && name.equals("DATE_TRUNC")) {
            int unit = operands.get(1) instanceof SqlIntervalQualifier ? 1 : 0;
            return SqlStdOperatorTable.FLOOR.createCall(position, operands.get(1 - unit), unit(operands.get(unit)));
        } else if (escape && name.equals("CONVERT")) {
            return cast(
                    operands.get(0), ((SqlLiteral) operands.get(1)).getValueAs(SqlJdbcDataTypeName.class), position);
        } else if (escape) {
            return new SqlUnresolvedFunction(
                            new SqlIdentifier(name, position),
                            null,
                            null,
                            null,
                            null,
                            SqlFunctionCategory.USER_DEFINED_FUNCTION)
                    .createCall(position, operands);
        }
        return call;
    }

    private static SqlNode cast(SqlNode value, SqlJdbcDataTypeName type, SqlParserPos position) {
        return SqlStdOperatorTable.CAST.createCall(position, value, type.createDataType(position));
    }

    private SqlNode unit(SqlNode written) {
        if (written instanceof SqlIntervalQualifier qualifier && qualifier.timeFrameName == null) {
            return qualifier;
        }
        String name = written instanceof SqlCharStringLiteral literal
                ? literal.getValueAs(String.class)
                : written instanceof SqlIntervalQualifier qualifier ? qualifier.timeFrameName : written.toString();
        TimeField field = TimeField.named(name)
                .orElseThrow(() -> new TufaException(
                        ErrorCode.INVALID_SQL_QUERY,
                        "There is no unit of time '" + name + "'.",
                        text.span(written.getParserPosition())));
        return new SqlIntervalQualifier(TimeUnit.valueOf(field.name()), null, written.getParserPosition());
    }
}
