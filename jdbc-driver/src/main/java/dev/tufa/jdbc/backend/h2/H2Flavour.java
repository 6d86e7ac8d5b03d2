package dev.tufa.jdbc.backend.h2;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.text.TimeField;
import dev.tufa.jdbc.result.JdbcType;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The bridge's SQL on H2. */
final class H2Flavour extends SqlFlavour {

    private static final Map<String, String> FUNCTIONS = Map.ofEntries(
            Map.entry("RAND/0", "RAND()"),
            Map.entry("ROUND/1", "ROUND({0})"),
            Map.entry("ROUND/2", "ROUND({0}, {1})"),
            Map.entry("TRUNCATE/1", "TRUNC({0}, 0)"),
            Map.entry("TRUNCATE/2", "TRUNC({0}, {1})"),
            Map.entry("CHAR/1", "CHAR({0})"),
            Map.entry("DAYNAME/1", "DAYNAME({0})"),
            Map.entry("MONTHNAME/1", "MONTHNAME({0})"),
            Map.entry("ITEM/2", "CASE WHEN {1} BETWEEN 1 AND CARDINALITY({0}) THEN ARRAY_GET({0}, {1}) END"));

    H2Flavour(Dialect dialect) {
        super(dialect, "DECFLOAT", 9, FUNCTIONS);
    }

    @Override
    protected String hexOfInteger(String number) {
        return "RAWTOHEX(CAST(" + number + " AS BINARY(8)))";
    }

    @Override
    protected String hexOfText(String text) {
        return "RAWTOHEX(STRINGTOUTF8(" + text + "))";
    }

    @Override
    public String extract(TimeField field, String time) {
        return switch (field) {
            case DOW -> "MOD(EXTRACT(ISO_DAY_OF_WEEK FROM " + time + "), 7)";
            case MILLISECOND, MICROSECOND ->
                "(EXTRACT(SECOND FROM " + time + ") * " + TimeField.SECOND.microseconds() / field.microseconds()
                        + " + EXTRACT(" + field + " FROM " + time + "))";
            default -> "EXTRACT(" + name(field) + " FROM " + time + ")";
        };
    }

    @Override
    public String truncate(TimeField unit, String timestamp) {
        return "DATE_TRUNC(" + name(unit) + ", " + timestamp + ")";
    }

    @Override
    public String add(TimeField unit, String count, String time) {
        return "DATEADD(" + unit + ", " + count + ", " + time + ")";
    }

    private static String name(TimeField field) {
        return switch (field) {
            case WEEK -> "ISO_WEEK";
            case ISODOW -> "ISO_DAY_OF_WEEK";
            case ISOYEAR -> "ISO_WEEK_YEAR";
            default -> field.name();
        };
    }

    @Override
    public String anyValue(String value) {
        return "ANY_VALUE(" + value + ")";
    }

    @Override
    public Optional<String> mapArray(String array, UnaryOperator<String> function) {
        return Optional.empty();
    }

    /** H2 reports most errors in classes of its own, 90 and HY. */
    @Override
    public String standardState(String sqlState) {
        return switch (sqlState) {
            case "90053" -> "21000";
            case "90008" -> "22023";
            default -> sqlState.startsWith("90") || sqlState.startsWith("HY") ? "0A000" : sqlState;
        };
    }

    /** Unlike {@code LOWER}, this does not depend on the JVM's locale. */
    @Override
    public String likeIgnoringCase(String text, String pattern, String escape) {
        return "(%s ILIKE %s ESCAPE %s)".formatted(text, pattern, escape);
    }

    /** H2 would read the fields at the value's own offset. */
    @Override
    public String inSessionZone(String instant) {
        return cast(instant, JdbcType.TIMESTAMP);
    }

    @Override
    public String dateFormat(String time, String format) {
        return EnglishDateFormat.of(this, time, format);
    }
}
