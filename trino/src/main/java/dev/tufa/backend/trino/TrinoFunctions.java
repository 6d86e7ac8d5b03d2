package dev.tufa.backend.trino;

import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.error.ErrorCode;
import dev.tufa.jdbc.bridge.evaluate.Interval;
import dev.tufa.jdbc.bridge.function.DataType;
import dev.tufa.jdbc.bridge.function.FunctionSql;
import dev.tufa.jdbc.bridge.function.Overload;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.function.Spellings;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The bridge's functions on Trino: the module's {@code functions.txt}, and the spellings that it names by keyword. */
final class TrinoFunctions extends FunctionSql {
    private static final Spellings SPELLINGS = new Spellings(TrinoFunctions.class, "functions.txt");
    private static final int MOST_DIGITS = 38;
    static final String INTERVAL = "DECIMAL(38, 22)";

    private final SqlFlavour flavour;
    private final Vocabulary vocabulary;

    TrinoFunctions(SqlFlavour flavour) {
        this.flavour = flavour;
        this.vocabulary = flavour.dialect().vocabulary();
    }

    @Override
    public Optional<String> spelling(Overload overload, List<Argument> arguments) {
        return SPELLINGS.of(overload).flatMap(spelling -> switch (spelling) {
            case "" -> Optional.of(overload.plainCall(""));
            case "lower" -> Optional.of(vocabulary.lower("{0}"));
            case "upper" -> Optional.of(vocabulary.upper("{0}"));
            case "like" -> like(arguments, UnaryOperator.identity());
            case "ilike" -> like(arguments, vocabulary::lower);
            case "finite" -> Optional.of(finite(overload.plainCall("")));
            case "scaled" ->
                Optional.of(scaled(
                        overload.name().equals("round") ? "ROUND" : "TRUNCATE",
                        arguments.get(1).sql()));
            case "separated" -> separated(arguments);
            case "percentile" -> percentile(overload, arguments.get(0).sql());
            case "series" -> Optional.of("CAST(" + TrinoDialect.integers("{0}", "{1}") + " AS ARRAY({type}))");
            case "field", "unit", "picture", "between", "zone", "local", "instant" ->
                new TrinoTimes(flavour).spelling(spelling, arguments);
            default -> Optional.of(spelling);
        });
    }

    /** Trino lets the escape precede only a wildcard or itself, and fails on any other use of it. */
    private static Optional<String> like(List<Argument> arguments, UnaryOperator<String> cased) {
        return Optional.ofNullable(arguments.get(2).literal())
                .map(escape -> "(" + cased.apply("{0}") + " LIKE " + cased.apply("{1}")
                        + (escape.isEmpty() ? "" : " ESCAPE " + cased.apply("{2}")) + ")");
    }

    /** Where PostgreSQL fails, Trino would give infinity or NaN. */
    private String finite(String call) {
        return TrinoDialect.let(
                "tufa_number",
                call,
                vocabulary.guarded(
                        vocabulary.notFinite("tufa_number"),
                        ErrorCode.SQL_EVALUATION,
                        "A result is not a finite number, as after a division by zero.",
                        "tufa_number"));
    }

    /** Trino keeps the operand's scale, where PostgreSQL shows just the digits that were asked for. */
    private static String scaled(String function, String digits) {
        boolean fits = digits.matches("\\d{1,2}") && Integer.parseInt(digits) <= MOST_DIGITS / 2;
        return fits
                ? "CAST(%s({0}, {1}) AS DECIMAL(%s, %s))".formatted(function, MOST_DIGITS, digits)
                : function + "({0}, {1})";
    }

    /** The aggregate is written once, since it cannot stand in a lambda. */
    private static Optional<String> separated(List<Argument> arguments) {
        if (arguments.size() > 1 && arguments.get(1).literal() == null) {
            return Optional.empty();
        }
        return Optional.of(overValues(
                "ARRAY_AGG({distinct}{0}{order}){over}",
                "ARRAY_JOIN(tufa_values, " + (arguments.size() > 1 ? "{1}" : "','") + ")"));
    }

    private static Optional<String> percentile(Overload overload, String fraction) {
        if (!fraction.matches("(?:CAST\\()*(?:0(?:\\.\\d+)?|1(?:\\.0+)?)(?: AS \\w+\\))*")) {
            return Optional.empty();
        }
        String place = "({0} * (CARDINALITY(tufa_values) - 1))";
        String below = "tufa_values[CAST(FLOOR(" + place + ") AS BIGINT) + 1]";
        String above = "tufa_values[CAST(CEIL(" + place + ") AS BIGINT) + 1]";
        return Optional.of(overValues(
                "ARRAY_AGG({1} {order}){over}",
                overload.name().equals("percentile_disc")
                        ? "tufa_values[GREATEST(CAST(CEIL({0} * CARDINALITY(tufa_values)) AS BIGINT), 1)]"
                        : "%1$s + (%2$s - %1$s) * (%3$s - FLOOR(%3$s))".formatted(below, above, place)));
    }

    /** An expression of {@code tufa_values}, the elements of an array that are not null. It is null if there are none. */
    private static String overValues(String array, String result) {
        return TrinoDialect.let(
                "tufa_values",
                "FILTER(" + array + ", tufa_item -> tufa_item IS NOT NULL)",
                "IF(CARDINALITY(tufa_values) > 0, " + result + ")");
    }

    /** Trino has no number of any scale, so {@code NUMERIC} serves only for null and for empty arrays. */
    @Override
    public String typeName(DataType type) {
        if (type instanceof DataType.ArrayOf array) {
            return "ARRAY(" + typeName(array.element()) + ")";
        }
        return switch ((Scalar) type) {
            case SMALLINT, REAL, DOUBLE -> type.label().toUpperCase(Locale.ROOT);
            case NUMERIC -> "DECIMAL(1, 0)";
            case INTERVAL -> INTERVAL;
            case JSON, JSONB -> "VARCHAR";
            default -> flavour.typeName(type.jdbc());
        };
    }

    @Override
    public String interval(Interval interval) {
        return "CAST('" + interval.packed().toPlainString() + "' AS " + INTERVAL + ")";
    }

    @Override
    public Optional<String> rangeOffset(Interval interval, DataType key) {
        return Optional.empty();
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
        return false;
    }

    @Override
    public String where() {
        return "on Trino";
    }
}
