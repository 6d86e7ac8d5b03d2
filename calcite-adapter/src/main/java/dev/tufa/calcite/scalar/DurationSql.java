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
    /** Is above every encoded duration. */
    private static final String LENGTH_WEIGHT = "1" + "0".repeat(37);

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

    /** A number in the order of durations: the length, followed by the encoding, which orders by months and days. */
    String key(String duration) {
        String days = "%s * %s + %s".formatted(parts.months(duration), Durations.DAYS_IN_MONTH, parts.days(duration));
        return "(CAST(%s + %s AS NUMERIC(70, 0)) * %s + %s)"
                .formatted(TimeParts.midnight(days), TimeParts.nanos(duration), LENGTH_WEIGHT, duration);
    }

    /** The aggregate {@code MIN} or {@code MAX} of the operand. */
    String extreme(String aggregate) {
        return sql.cast("MOD(%s(%s), %s)".formatted(aggregate, key("{0}"), LENGTH_WEIGHT), DURATION);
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
        return byPart(part -> TimeParts.whole(part.apply(duration)) + " * " + factor);
    }

    /** Applies one linear formula to each part, to check its range, and then to the encodings as a whole. */
    private String byPart(Function<UnaryOperator<String>, String> formula) {
        return sql.guarded(
                TimeSql.notDuration(
                        formula.apply(parts::months), formula.apply(parts::days), formula.apply(TimeParts::nanos)),
                ErrorCode.VALUE_OUT_OF_RANGE,
                "A part of a duration would be negative or too large.",
                sql.cast(formula.apply(UnaryOperator.identity()), DURATION));
    }
}
