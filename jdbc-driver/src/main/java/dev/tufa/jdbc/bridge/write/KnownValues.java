package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.text.KnownValue;
import dev.tufa.jdbc.result.JdbcType;
import java.math.BigDecimal;
import java.sql.JDBCType;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIntervalLiteral;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.util.DateString;
import org.apache.calcite.util.TimeString;
import org.apache.calcite.util.TimestampString;
import org.apache.calcite.util.TimestampWithTimeZoneString;
import org.jspecify.annotations.Nullable;

/** Recognises the expressions whose value is known before execution: literals, parameters and casts of them. */
final class KnownValues {
    private static final Set<JDBCType> TIMES =
            EnumSet.of(JDBCType.DATE, JDBCType.TIMESTAMP, JDBCType.TIMESTAMP_WITH_TIMEZONE);

    private KnownValues() {}

    static Optional<KnownValue> of(SqlNode node, ExpressionWriter expressions) {
        if (node instanceof SqlDynamicParam parameter) {
            return Optional.of(new KnownValue(expressions.jdbcType(node), false, cells -> cells[parameter.getIndex()]));
        } else if (node instanceof SqlLiteral literal && !(node instanceof SqlIntervalLiteral)) {
            Object cell = cell(literal, expressions);
            return Optional.of(new KnownValue(expressions.jdbcType(node), true, cells -> cell));
        } else if (node.getKind() == SqlKind.CAST) {
            JdbcType target = expressions.jdbcType(node);
            return of(((SqlCall) node).operand(0), expressions)
                    .filter(value -> TIMES.contains(target.kind())
                            || (ExpressionWriter.isImplicit((SqlCall) node)
                                    && value.type().isText() == target.isText()))
                    .map(value -> value.as(target));
        }
        return Optional.empty();
    }

    /** The Java value of a literal other than an interval. */
    static @Nullable Object cell(SqlLiteral written, ExpressionWriter expressions) {
        SqlLiteral literal = expressions.context().validator().resolveLiteral(written);
        return switch (literal.getTypeName()) {
            case NULL -> null;
            case BOOLEAN -> literal.getValue();
            case DECIMAL, DOUBLE -> literal.getValueAs(BigDecimal.class);
            case CHAR -> {
                String text = literal.getValueAs(String.class);
                if (text.indexOf(0) >= 0) {
                    throw expressions.context().unsupported(written, "NUL in a string");
                }
                yield text;
            }
            case DATE -> LocalDate.parse(literal.getValueAs(DateString.class).toString());
            case TIME -> LocalTime.parse(literal.getValueAs(TimeString.class).toString());
            case TIMESTAMP -> local(literal.getValueAs(TimestampString.class));
            case TIMESTAMP_TZ -> {
                TimestampWithTimeZoneString zoned = literal.getValueAs(TimestampWithTimeZoneString.class);
                yield local(zoned.getLocalTimestampString())
                        .atZone(zoned.getTimeZone().toZoneId());
            }
            default -> throw expressions.context().unsupported(written, "this kind of literal");
        };
    }

    private static LocalDateTime local(TimestampString timestamp) {
        return LocalDateTime.parse(timestamp.toString().replace(' ', 'T'));
    }
}
