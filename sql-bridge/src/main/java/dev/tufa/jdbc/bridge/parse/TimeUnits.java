package dev.tufa.jdbc.bridge.parse;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.parse.Expression.Call;
import dev.tufa.jdbc.bridge.parse.Expression.Cast;
import dev.tufa.jdbc.bridge.parse.Expression.Numeral;
import dev.tufa.jdbc.bridge.parse.Expression.Quoted;
import dev.tufa.jdbc.bridge.parse.Expression.TypeName;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The units of JDBC's {@code TIMESTAMPADD} and {@code TIMESTAMPDIFF}. */
final class TimeUnits {
    /** A unit is so many months, days or microseconds. */
    record Length(long count, String base) {}

    private static final Map<String, Length> LENGTHS = Map.ofEntries(
            Map.entry("millennium", new Length(12_000, "month")),
            Map.entry("century", new Length(1_200, "month")),
            Map.entry("decade", new Length(120, "month")),
            Map.entry("year", new Length(12, "month")),
            Map.entry("quarter", new Length(3, "month")),
            Map.entry("month", new Length(1, "month")),
            Map.entry("week", new Length(7, "day")),
            Map.entry("day", new Length(1, "day")),
            Map.entry("hour", new Length(3_600_000_000L, "microsecond")),
            Map.entry("minute", new Length(60_000_000, "microsecond")),
            Map.entry("second", new Length(1_000_000, "microsecond")),
            Map.entry("millisecond", new Length(1_000, "microsecond")),
            Map.entry("microsecond", new Length(1, "microsecond")));

    private static final long MICROSECONDS_PER_DAY = 86_400_000_000L;

    private TimeUnits() {}

    static Optional<Length> length(String unit) {
        return Optional.ofNullable(LENGTHS.get(unit.toLowerCase(Locale.ROOT).replaceAll("^sql_tsi_|s$", "")));
    }

    private static Length known(String unit) {
        return length(unit)
                .orElseThrow(() ->
                        new TufaException(ErrorCode.INVALID_SQL_QUERY, "There is no unit of time '" + unit + "'."));
    }

    /** The interval of one unit. */
    static Expression interval(String unit) {
        Length length = known(unit);
        return new Cast(new Quoted(length.count() + " " + length.base()), TypeName.of("interval"));
    }

    /** A time moved by some units. A date stays a date unless the unit is less than a day. */
    static Expression add(String unit, Expression count, Expression time) {
        Expression interval = Call.of("*", interval(unit), count);
        return Call.of(known(unit).base().equals("microsecond") ? "+" : "timestampadd", time, interval);
    }

    /** The number of whole units from one time to another. */
    static Expression difference(String unit, Expression start, Expression end) {
        Length length = known(unit);
        long divisor = length.count() * (length.base().equals("day") ? MICROSECONDS_PER_DAY : 1);
        boolean months = length.base().equals("month");
        Expression units = Call.of(
                "/",
                Call.of(months ? "months between" : "microseconds between", start, end),
                new Numeral(Long.toString(divisor)));
        return months || divisor >= 1_000_000 ? new Cast(units, TypeName.of("integer")) : units;
    }
}
