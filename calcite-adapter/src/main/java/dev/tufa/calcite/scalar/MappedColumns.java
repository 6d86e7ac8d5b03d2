package dev.tufa.calcite.scalar;

import static dev.tufa.value.ValueType.Primitive.DATE;
import static dev.tufa.value.ValueType.Primitive.DATETIME;
import static dev.tufa.value.ValueType.Primitive.DECIMAL;
import static dev.tufa.value.ValueType.Primitive.DOUBLE;
import static dev.tufa.value.ValueType.Primitive.INTEGER;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.error.ErrorCode;
import dev.tufa.mapping.codec.Encoding;
import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.SqlType;
import dev.tufa.value.ValueType;
import dev.tufa.value.regex.Regex;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;

/** Converts a column of a user's table to Tufa's own encoding. The SQL raises an error on a value that does not fit. */
public final class MappedColumns {
    private static final int WHOLE_DIGITS = 18;
    private static final int DOUBLE_DIGITS = 15;
    private static final String UUID = "^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}$";

    private final Formula formula;
    private final Vocabulary sql;
    private final ColumnType.Mapped column;
    private final String failure;

    /** The parts of a conversion: the unconverted column, its SQL type and the value type that it is read as. */
    record Reading(RexNode column, ColumnType.Mapped type, ValueType valueType) {
        ValueType naturalType() {
            return ValueCodec.valueType(type);
        }
    }

    private MappedColumns(Vocabulary sql, ColumnType.Mapped column, ValueType target, String place) {
        this.formula = new Formula(sql, List.of());
        this.sql = sql;
        this.column = column;
        this.failure = "Column " + place + " holds a value that is not a TypeQL " + target + ".";
    }

    static RexNode read(Calls calls, RexNode column, ColumnType.Mapped type, ValueType target, String place) {
        String template = new MappedColumns(calls.sql(), type, target, place).convert(target);
        RelDataType result = calls.type(target);
        return calls.builder().makeCall(result, new Read(template, result, type, target), List.of(column));
    }

    /** The same conversion as SQL text, around a column's quoted name. */
    public static String read(Vocabulary sql, String column, ColumnType.Mapped type, ValueType target) {
        return new MappedColumns(sql, type, target, "of a written table")
                .convert(target)
                .replace("{0}", column);
    }

    /**
     * The value of a {@code uuid}, enum or {@code char(n)} column that reads as this text, or null if there is none.
     * It is nothing for other types, and where the backend cannot ask that without failing.
     */
    public static Optional<String> withText(Vocabulary sql, ColumnType.Mapped type, String text) {
        String cast = "CAST(" + text + " AS " + type.typeName() + ")";
        return switch (type.sqlType()) {
            case UUID ->
                Optional.of("CAST(CASE WHEN %s THEN %s END AS UUID)"
                        .formatted(sql.matches(text, Regex.compile(UUID)), text));
            case ENUM -> sql.enumMember(text, type.typeName());
            case CHAR -> Optional.of("CASE WHEN RTRIM(%s, ' ') = %s THEN %s END".formatted(sql.text(cast), text, cast));
            default -> Optional.empty();
        };
    }

    /** The parts of the expression, if it is just such a conversion. */
    static Optional<Reading> reading(RexNode expression) {
        return expression instanceof RexCall call
                        && call.getOperator() instanceof Read read
                        && !read.column.encodes(read.target)
                ? Optional.of(new Reading(call.getOperands().get(0), read.column, read.target))
                : Optional.empty();
    }

    private String convert(ValueType target) {
        String converted = column.encodes(target)
                ? sql.cast("{0}", target)
                : switch (column.sqlType()) {
                    case BOOLEAN -> "{0}";
                    case TINYINT, SMALLINT, INTEGER, BIGINT -> isNative(target) ? "{0}" : sql.cast("{0}", target);
                    case REAL -> unless(notFinite(), sql.floating(sql.columnText("{0}", SqlType.REAL)));
                    case DOUBLE -> finite();
                    case NUMERIC -> number(target);
                    case CHAR -> "RTRIM(" + sql.text("{0}") + ", ' ')";
                    case VARCHAR -> column.exactEquality() && sql.hasOneTextType() ? "{0}" : sql.nativeText("{0}");
                    case CLOB, UUID, ENUM, JSON, TIME -> sql.columnText("{0}", column.sqlType());
                    // A cast would add a mask to the address of a single host.
                    case ADDRESS -> "NULLIF(CONCAT({0}), '')";
                    case DATE -> date(target);
                    case TIMESTAMP -> timestamp();
                    case TIMESTAMP_WITH_TIME_ZONE -> zoned();
                    case INTERVAL -> interval();
                };
        return sql.collated(converted, new ColumnType.Native(target));
    }

    private boolean isNative(ValueType target) {
        return column.sqlType() == SqlType.BIGINT && target == INTEGER;
    }

    /** The test for the usual case comes first, since it is the cheaper to run, though not to plan. */
    private String finite() {
        if (sql.dialect().has(Capability.PLANS_EVERY_CALL)) {
            return unless(notFinite(), "{0}");
        }
        return "CASE WHEN {0} > %s AND {0} < %s THEN {0} ELSE %s END"
                .formatted(sql.floating("'-Infinity'"), sql.floating("'Infinity'"), unless(notFinite(), "{0}"));
    }

    private String notFinite() {
        return sql.notFinite("{0}");
    }

    /** Whether the column is a decimal that is never NaN, and whose digits a double holds exactly. Any cast then rounds it well. */
    static boolean isShort(Vocabulary sql, ColumnType.Mapped column) {
        return !sql.hasWideNumbers()
                && column.sqlType() == SqlType.NUMERIC
                && column.precision() > 0
                && column.precision() <= DOUBLE_DIGITS;
    }

    /** Whether every value of the column is a TypeQL decimal, and so needs no check. */
    static boolean isAlwaysDecimal(Vocabulary sql, ColumnType.Mapped column) {
        return !sql.hasWideNumbers()
                && column.sqlType() == SqlType.NUMERIC
                && isBounded(column)
                && column.scale() <= Encoding.DECIMAL_SCALE;
    }

    private static boolean isBounded(ColumnType.Mapped column) {
        return column.precision() > 0 && column.precision() - column.scale() <= WHOLE_DIGITS;
    }

    /** Whether the column's timestamps are finer than the engine's usual ones. Their range is then too narrow to compare with those. */
    public static boolean isFine(Vocabulary sql, ColumnType.Mapped column) {
        return (column.sqlType() == SqlType.TIMESTAMP || column.sqlType() == SqlType.TIMESTAMP_WITH_TIME_ZONE)
                && Math.pow(10, column.scale()) * sql.timeResolution() > TimeParts.SECOND;
    }

    private String number(ValueType target) {
        if (target == DOUBLE && !sql.hasWideNumbers()) {
            return isShort(sql, column) ? sql.floating("{0}") : sql.nearestDouble("{0}");
        }
        if (target == DOUBLE) {
            return unless(sql.notFinite(sql.floating("{0}")), sql.floating("{0}"));
        }
        int scale = target == INTEGER ? 0 : Encoding.DECIMAL_SCALE;
        boolean bounded = isBounded(column);
        if (bounded && !sql.hasWideNumbers()) {
            String value = sql.cast("{0}", target);
            return column.scale() <= scale ? value : unless("{0} <> ROUND({0}, " + scale + ")", value);
        }
        // Even a column of few digits may hold NaN, which sorts above every number.
        String outside = "{0} NOT BETWEEN " + NumberSql.DECIMAL_RANGE;
        String tooFine = bounded && column.scale() <= scale ? "" : " OR {0} <> ROUND({0}, " + scale + ")";
        return unless(outside + tooFine, sql.cast("{0}", target == INTEGER ? INTEGER : DECIMAL));
    }

    private String date(ValueType target) {
        String day = sql.epochDay("{0}");
        return unless(outsideYears(), target == DATE ? day : sql.cast(TimeParts.midnight(sql, day), DATETIME));
    }

    private String timestamp() {
        return unless(outsideYears(), sql.cast(sql.epochNanos("{0}", column), DATETIME));
    }

    private String zoned() {
        String zone = "REPLACE('+' || " + sql.text(sql.storedOffset("{0}")) + ", '+-', '-')";
        String value = new TimeParts(formula).zoned(sql.epochNanos("{0}", column), zone);
        return sql.staysWithinYears(column.sqlType()) ? value : unless(outsideYears(), value);
    }

    private String outsideYears() {
        String first = sql.firstEpochDay().orElse(TimeSql.FIRST_DAY).toString();
        String time = isFine(sql, column) ? "CAST({0} AS DATE)" : "{0}";
        return time + " < " + sql.date(first) + " OR " + time + " >= DATE '262143-01-01'";
    }

    private String interval() {
        String months = "%s * 12 + COALESCE(%s, 0)".formatted(field("YEAR"), field("MONTH"));
        String nanos = "(%s * 60 + %s) * %s + %s"
                .formatted(field("HOUR"), field("MINUTE"), 60 * TimeParts.SECOND, sql.intervalNanos("{0}"));
        return unless(
                TimeSql.notDuration(sql, months, field("DAY"), nanos),
                new TimeParts(formula).duration(months, field("DAY"), nanos));
    }

    /** Adding a {@code NUMERIC} widens the field, yet unlike a cast lets an infinite one through to the check. */
    private String field(String name) {
        return "(EXTRACT(" + name + " FROM {0}) + " + sql.whole("0") + ")";
    }

    private String unless(String condition, String value) {
        return sql.guarded(condition, ErrorCode.UNREPRESENTABLE_COLUMN_VALUE, failure, value);
    }

    /** Equal templates convert alike, so the inherited equality is enough. */
    private static final class Read extends SqlTemplate {
        private final ColumnType.Mapped column;
        private final ValueType target;

        Read(String template, RelDataType type, ColumnType.Mapped column, ValueType target) {
            super(name(column.sqlType(), target), template, type);
            this.column = column;
            this.target = target;
        }

        private static String name(SqlType source, ValueType target) {
            return source.name().toLowerCase(Locale.ROOT) + "_as_" + target.label();
        }
    }
}
