package dev.tufa.jdbc.backend.h2;

import dev.tufa.jdbc.bridge.evaluate.Interval;
import dev.tufa.jdbc.bridge.evaluate.JavaFunctions;
import dev.tufa.jdbc.bridge.function.DataType;
import dev.tufa.jdbc.bridge.function.FunctionSql;
import dev.tufa.jdbc.bridge.function.Overload;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.runtime.spi.LentFunctions;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The function table's columns for H2. */
final class H2Functions extends FunctionSql {
    private static final Pattern JAVA_CALL = Pattern.compile("@(\\w+)\\((\\))?");
    private static final Pattern WORD_BREAK = Pattern.compile("[_ ](\\w)");

    private final SqlFlavour flavour;
    private final boolean callsJava;

    /** @param callsJava whether H2 runs in this process, and has been lent {@link JavaFunctions} */
    H2Functions(SqlFlavour flavour, boolean callsJava) {
        this.flavour = flavour;
        this.callsJava = callsJava;
    }

    @Override
    public Optional<String> spelling(Overload overload, List<Argument> arguments) {
        String column = overload.spelling(1);
        if (column.equals("like")) {
            // H2's own operator can use an index. It differs in what an underscore matches, and in what can be escaped.
            String pattern = arguments.get(1).literal();
            boolean plain = pattern != null
                    && pattern.matches("[^_\\\\]*")
                    && "\\".equals(arguments.get(2).literal());
            column = plain ? overload.spelling(2) : "@like({*})";
        } else if (column.equals("@")) {
            column = "@"
                    + WORD_BREAK
                            .matcher(overload.name())
                            .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT)) + "({*})";
        }
        String fallback = overload.spelling(2);
        if (!callsJava && (!fallback.isEmpty() || JAVA_CALL.matcher(column).find())) {
            column = fallback.isEmpty() ? "-" : fallback;
        }
        return switch (column) {
            case "-" -> Optional.empty();
            case "", "=" -> Optional.of(overload.plainCall(""));
            case "lower" -> Optional.of(flavour.dialect().vocabulary().lower("{0}"));
            case "upper" -> Optional.of(flavour.dialect().vocabulary().upper("{0}"));
            case "field", "unit", "picture" -> new H2Times(flavour).spelling(column, arguments);
            default ->
                Optional.of(withJavaCalls(column.replace("{moments}", moments(arguments))
                        .replace("{*}", arguments.isEmpty() ? "" : "{*}")));
        };
    }

    /** The count, the sum and the sum of squares. */
    private static String moments(List<Argument> arguments) {
        String exact = !arguments.isEmpty() && arguments.get(0).type().isInteger() ? "CAST({0} AS NUMERIC(19))" : "{0}";
        return "COUNT({0}){over}, SUM({0}){over}, SUM(" + exact + " * {0}){over}";
    }

    private static String withJavaCalls(String template) {
        return JAVA_CALL
                .matcher(template)
                .replaceAll(call -> LentFunctions.sqlName(JavaFunctions.resultOf(call.group(1))) + "('" + call.group(1)
                        + (call.group(2) == null ? "', " : "')"));
    }

    /** H2 has no number of any scale, so {@code NUMERIC} serves only for null and for empty arrays. */
    @Override
    public String typeName(DataType type) {
        if (type instanceof DataType.ArrayOf array) {
            return typeName(array.element()) + " ARRAY";
        }
        return switch ((Scalar) type) {
            case SMALLINT, REAL -> type.label().toUpperCase(Locale.ROOT);
            case NUMERIC, INTERVAL -> "NUMERIC";
            default -> flavour.typeName(type.jdbc());
        };
    }

    @Override
    public String interval(Interval interval) {
        return "(" + interval.packed().toPlainString() + ")";
    }

    /** An interval of H2's has either months or a fixed length, and a day of an instant has no fixed length. */
    @Override
    public Optional<String> rangeOffset(Interval interval, DataType key) {
        boolean fixed = interval.months() == 0
                && (key == Scalar.TIMESTAMP || (key == Scalar.TIMESTAMPTZ && interval.days() == 0));
        if (fixed) {
            BigDecimal seconds =
                    BigDecimal.valueOf(interval.microseconds(), 6).add(BigDecimal.valueOf(interval.days() * 86_400L));
            return Optional.of("INTERVAL '" + seconds.toPlainString() + "' SECOND");
        }
        return key == Scalar.TIMESTAMP && interval.days() == 0 && interval.microseconds() == 0
                ? Optional.of("INTERVAL '" + interval.months() + "' MONTH")
                : Optional.empty();
    }

    @Override
    public @Nullable String readInterval(ResultSet row, int column) throws SQLException {
        BigDecimal packed = row.getBigDecimal(column);
        return packed == null ? null : Interval.unpack(packed).text();
    }

    @Override
    public String collated(String text, DataType type) {
        return text;
    }

    @Override
    public boolean comparesAcrossZones() {
        return !callsJava;
    }

    @Override
    public String where() {
        return callsJava ? "on H2" : "on an H2 in another process";
    }
}
