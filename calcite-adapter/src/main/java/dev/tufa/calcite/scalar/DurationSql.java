package dev.tufa.calcite.scalar;

import static dev.tufa.value.ValueType.Primitive.DURATION;

import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.error.ErrorCode;
import dev.tufa.value.operation.Durations;
import dev.tufa.value.operation.Operation;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** SQL templates for the order of durations, and for the arithmetic that involves no date. */
final class DurationSql {
    private static final int DIGITS = 37;

    /** Is above every encoded duration. */
    private static final String LENGTH_WEIGHT = "1" + "0".repeat(DIGITS);

    private final Vocabulary sql;
    private final TimeParts parts;

    DurationSql(Formula formula) {
        this.sql = formula.sql();
        this.parts = new TimeParts(formula);
    }

    String apply(Operation.Call call) {
        return switch (call.builtin()) {
            case MIN -> choose("<=", ">");
            case MAX -> choose(">=", "<");
            case MULTIPLY -> call.parameters().get(0) == DURATION ? times("{0}", "{1}") : times("{1}", "{0}");
            default -> byPart(part -> part.apply("{0}") + " " + call.label() + " " + part.apply("{1}"));
        };
    }

    /**
     * A key in the order of durations: the length, followed by the encoding, which orders by months and days. It is text
     * where no number is wide enough.
     */
    String key(String duration) {
        String days = "%s * %s + %s".formatted(parts.months(duration), Durations.DAYS_IN_MONTH, parts.days(duration));
        if (!sql.hasWideNumbers()) {
            return "(%s || %s)"
                    .formatted(digits(TimeParts.midnight(sql, days) + " + " + parts.nanos(duration)), digits(duration));
        }
        return "(CAST(%s + %s AS NUMERIC(70, 0)) * %s + %s)"
                .formatted(TimeParts.midnight(sql, days), parts.nanos(duration), LENGTH_WEIGHT, duration);
    }

    /** The aggregate {@code MIN} or {@code MAX} of the operand. */
    String extreme(String aggregate) {
        String key = aggregate + "(" + key("{0}") + ")";
        return sql.cast(
                sql.hasWideNumbers()
                        ? "MOD(%s, %s)".formatted(key, LENGTH_WEIGHT)
                        : "SUBSTRING(%s FROM %s)".formatted(key, DIGITS + 1),
                DURATION);
    }

    private String digits(String number) {
        return "LPAD(%s, %s, '0')".formatted(sql.text(number), DIGITS);
    }

    /** The aggregate sum of the operand. */
    String sum() {
        return byPart(part -> "COALESCE(SUM(" + part.apply("{0}") + "), 0)");
    }

    private String choose(String first, String second) {
        return "CASE WHEN %1$s %3$s %2$s THEN {0} WHEN %1$s %4$s %2$s THEN {1} END"
                .formatted(key("{0}"), key("{1}"), first, second);
    }

    private String times(String duration, String factor) {
        return byPart(part -> sql.whole(part.apply(duration)) + " * " + factor);
    }

    /** Applies one linear formula to each part, to check its range, and then to the encodings as a whole. */
    private String byPart(Function<UnaryOperator<String>, String> formula) {
        return sql.guarded(
                TimeSql.notDuration(
                        sql, formula.apply(parts::months), formula.apply(parts::days), formula.apply(parts::nanos)),
                ErrorCode.VALUE_OUT_OF_RANGE,
                "A part of a duration would be negative or too large.",
                sql.cast(formula.apply(UnaryOperator.identity()), DURATION));
    }
}
