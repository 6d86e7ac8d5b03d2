package dev.tufa.calcite.scalar;

import static dev.tufa.value.ValueType.Primitive.DECIMAL;
import static dev.tufa.value.ValueType.Primitive.DOUBLE;
import static dev.tufa.value.ValueType.Primitive.DURATION;
import static dev.tufa.value.ValueType.Primitive.INTEGER;
import static dev.tufa.value.ValueType.Primitive.STRING;

import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.error.TufaException;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Reducer;
import java.util.List;
import org.apache.calcite.sql.SqlAggFunction;

/**
 * TypeQL's reducers as SQL aggregates. Each may be a compound expression, so it takes no {@code FILTER} or
 * {@code OVER}.
 */
public final class Reducers {
    private static final String EXACT = "NUMERIC(80, 40)";

    private final Calls calls;
    private final Vocabulary sql;
    private final NumberSql numbers;
    private final DurationSql durations;

    Reducers(Calls calls) {
        this.calls = calls;
        this.sql = calls.sql();
        this.numbers = new NumberSql(new Formula(sql, List.of()));
        this.durations = new DurationSql(new Formula(sql, List.of()));
    }

    /** Any reducer but {@code list}, over one argument. */
    public SqlAggFunction of(Reducer reducer, ValueType input) {
        ValueType result = reducer.result(input);
        String template = sql.reducer(reducer, input).orElseGet(() -> template(reducer, input, result));
        return SqlTemplate.aggregate(reducer.label(), template, calls.type(result));
    }

    private String template(Reducer reducer, ValueType input, ValueType result) {
        return switch (reducer) {
            case COUNT -> "COUNT({0})";
            case SUM ->
                input == DURATION ? durations.sum() : inRange(sql.cast("COALESCE(SUM({0}), 0)", result), result);
            case MAX, MIN -> extreme(reducer, input);
            case MEAN -> mean(input);
            case MEDIAN -> median(input, result);
            case STD -> inRange("STDDEV_SAMP(" + sql.floating("{0}") + ")", result);
            case LIST -> throw TufaException.internal("'list' gives a list, not one value.");
        };
    }

    private String extreme(Reducer reducer, ValueType input) {
        if (input == DURATION) {
            return durations.extreme(reducer.name());
        }
        return input == STRING
                ? sql.unordered(reducer.name() + "(" + sql.ordered("{0}") + ")")
                : reducer.name() + "(" + (reducer == Reducer.MAX ? sql.fromGreatest("{0}") : "{0}") + ")";
    }

    private String mean(ValueType input) {
        if (input == DECIMAL && !sql.hasWideNumbers()) {
            return new NarrowDecimals(sql).mean();
        }
        return input == DECIMAL
                ? sql.cast("CAST(SUM({0}) AS " + EXACT + ") / NULLIF(COUNT({0}), 0)", DECIMAL)
                : inRange(sql.floating("SUM({0})"), input) + " / " + sql.floating("NULLIF(COUNT({0}), 0)");
    }

    /** The mean of the lower and the upper middle value. Unlike {@code PERCENTILE_CONT}, this keeps every digit. */
    private String median(ValueType input, ValueType result) {
        String lower = sql.middle("{0}", false);
        String upper = sql.middle("{0}", true);
        if (input != DOUBLE && !sql.hasWideNumbers()) {
            return input == DECIMAL
                    ? new NarrowDecimals(sql).mean(lower, upper)
                    : sql.nearestDouble(sql.whole(lower) + " + " + upper) + " / " + sql.floating("2");
        }
        return input == DOUBLE
                ? "%1$s / %3$s + %2$s / %3$s".formatted(lower, upper, sql.floating("2"))
                : sql.cast("(CAST(%s AS %s) + %s) * 0.5".formatted(lower, EXACT, upper), result);
    }

    private String inRange(String number, ValueType type) {
        if (type == INTEGER) {
            return number;
        }
        if (type == DECIMAL) {
            return numbers.decimal(number);
        }
        return sql.overflowsSilently() ? numbers.finite(number) : number;
    }
}
