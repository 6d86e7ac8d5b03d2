package dev.tufa.runtime.backend.h2;

import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.value.operation.Operations;
import dev.tufa.value.operation.Text;
import dev.tufa.value.regex.Regex;
import dev.tufa.value.regex.RegexSyntax;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;

/** H2, whose strings are Java's: they count and order by UTF-16 unit, and change case by the default locale. */
record H2Vocabulary(H2Dialect dialect) implements Vocabulary {
    private static final String DOT_ABOVE = "CHAR(775)";
    private static final String EPOCH = "DATE '1970-01-01'";
    private static final String ZONED_EPOCH = "TIMESTAMP WITH TIME ZONE '1970-01-01 00:00:00+00'";

    /** A subquery in H2's {@code FROM} cannot see the row outside, so these are session variables. */
    @Override
    public String binding(List<String> variables) {
        StringBuilder sql = new StringBuilder("CASE");
        for (int index = 0; index < variables.size(); index++) {
            sql.append(" WHEN SET(@").append(variables.get(index));
            sql.append(", {").append(index).append("}) IS NULL THEN NULL");
        }
        return sql + " ELSE {" + variables.size() + "} END";
    }

    @Override
    public String reference(String variable, String type) {
        return "CAST(@" + variable + " AS " + type + ")";
    }

    @Override
    public boolean overflowsSilently() {
        return true;
    }

    @Override
    public String quotient(String dividend, String divisor) {
        return "FLOOR(CAST(%s AS NUMERIC(80, 40)) / %s)".formatted(dividend, divisor);
    }

    @Override
    public String shortestDecimal(String number, String type) {
        return "CAST(%s AS %s)".formatted(number, type);
    }

    @Override
    public Optional<String> floatingRemainder(String dividend, String divisor) {
        return Optional.of("MOD(%s, %s)".formatted(dividend, divisor));
    }

    @Override
    public String date(String days) {
        return "DATEADD(DAY, %s, %s)".formatted(days, EPOCH);
    }

    @Override
    public boolean castsParametersPerRow() {
        return true;
    }

    @Override
    public String epochDay(String date) {
        return "DATEDIFF(DAY, %s, %s)".formatted(EPOCH, date);
    }

    @Override
    public String addMonths(String date, String months) {
        return "DATEADD(MONTH, %s, %s)".formatted(months, date);
    }

    @Override
    public String timestamp(String date, String nanoOfDay) {
        return "DATEADD(NANOSECOND, %s, CAST(%s AS TIMESTAMP(9)))".formatted(nanoOfDay, date);
    }

    @Override
    public String inUtc(String timestamp) {
        return "CAST(CAST(%s AS VARCHAR) || '+00' AS TIMESTAMP(9) WITH TIME ZONE)".formatted(timestamp);
    }

    @Override
    public String epochNanos(String timestamp, boolean zoned) {
        // DATEDIFF goes by the clock, whatever the offset.
        String seconds = "DATEDIFF(SECOND, TIMESTAMP '1970-01-01 00:00:00', %s)%s"
                .formatted(timestamp, zoned ? " - " + storedOffset(timestamp) : "");
        return "(CAST(%s AS %s) * 1000000000 + EXTRACT(NANOSECOND FROM %s))".formatted(seconds, wholeType(), timestamp);
    }

    @Override
    public String storedOffset(String timestamp) {
        return ("(EXTRACT(TIMEZONE_HOUR FROM %1$s) * 3600 + EXTRACT(TIMEZONE_MINUTE FROM %1$s) * 60"
                        + " + EXTRACT(TIMEZONE_SECOND FROM %1$s))")
                .formatted(timestamp);
    }

    @Override
    public String zoneOffset(String zone, String epochSecond) {
        // DATEADD counts seconds in 32 bits.
        String day = "DATEADD(DAY, %s / 86400, %s)".formatted(epochSecond, ZONED_EPOCH);
        return storedOffset("DATEADD(SECOND, MOD(%s, 86400), %s) AT TIME ZONE %s".formatted(epochSecond, day, zone));
    }

    @Override
    public int timeResolution() {
        return 1;
    }

    @Override
    public String intervalNanos(String interval) {
        return "(CAST(EXTRACT(SECOND FROM %1$s) AS %2$s) * 1000000000 + EXTRACT(NANOSECOND FROM %1$s))"
                .formatted(interval, wholeType());
    }

    @Override
    public String ordered(String text) {
        return "STRINGTOUTF8(" + text + ")";
    }

    /**
     * Once a transaction with a snapshot has changed an index, H2 reads it backwards wrongly: deleted rows return and
     * others come twice or out of order. This hides the index.
     */
    @Override
    public String fromGreatest(String value) {
        return dialect.hasWritten() ? "NULLIF(" + value + ", NULL)" : value;
    }

    @Override
    public Optional<String> beyondUnitOrder(String text) {
        // With the REGEXP operator, H2 would plan the statement anew for each run.
        return dialect.trustsIndexOrder()
                ? Optional.of("REGEXP_LIKE(" + text + ", '[^\\x00-\\x{D7FF}]')")
                : Optional.empty();
    }

    @Override
    public String unordered(String key) {
        return "UTF8TOSTRING(" + key + ")";
    }

    /** The two orders agree on a string that stops before its first character from U+D800 up. */
    @Override
    public Optional<String> indexLowerBound(String text) {
        return Optional.of("(SELECT REGEXP_REPLACE(" + text + ", '(?s)[^\\x00-\\x{D7FF}].*', ''))");
    }

    @Override
    public String length(String text) {
        // H2's PostgreSQL mode needs the flag 'g' to replace every match. The others refuse it, and here get none.
        return "CHAR_LENGTH(REGEXP_REPLACE(" + text + ", '[^\\x00-\\x{FFFF}]', '_', REGEXP_REPLACE('gg', 'g', '')))";
    }

    @Override
    public String substring(String text, String start, String length) {
        return "REGEXP_SUBSTR(%s, '(?s).{0,' || %s || '}+(.{0,' || %s || '}+)', 1, 1, '', 1)"
                .formatted(text, start, length);
    }

    @Override
    public String lower(String text) {
        return lowerInAnyLocale(
                "CASE WHEN POSITION('Σ' IN %1$s) > 0 THEN REPLACE(REGEXP_REPLACE(%1$s, %2$s, '$1ς'), 'Σ', 'σ') ELSE %1$s END"
                        .formatted(text, quote(Text.FINAL_SIGMA.pattern())));
    }

    /** Lowers the letters that Turkish, Azeri and Lithuanian treat specially before the JVM's locale can see them. */
    private static String lowerInAnyLocale(String text) {
        return "LOWER(TRANSLATE(REPLACE(%s, 'İ', 'i' || %s), 'IJĮÌÍĨ', 'ijįìíĩ'))".formatted(text, DOT_ABOVE);
    }

    /** Turkish and Azeri give i a dotted capital. Lithuanian drops a dot above an i or a j, so an A separates the two. */
    @Override
    public String upper(String text) {
        return "REPLACE(UPPER(REPLACE(REPLACE(%s, 'i', 'I'), %2$s, 'A' || %2$s)), 'A' || %2$s, %2$s)"
                .formatted(text, DOT_ABOVE);
    }

    @Override
    public String foldCase(String text) {
        return upper(lowerInAnyLocale(text));
    }

    @Override
    public String part(String text, char separator, int position) {
        return "REGEXP_SUBSTR(%s, '[^%s]+', 1, %s)".formatted(text, separator, position);
    }

    /** Puts NUL, which no string holds, before each part, and picks the parts by number. */
    @Override
    public String split(String text, String separator, UnaryOperator<String> let) {
        String marked = let.apply("CHAR(0) || REPLACE(%s, %s, CHAR(0))".formatted(text, separator));
        return tabulate(
                "SUBSTRING(REGEXP_SUBSTR(%s, '\\x00[^\\x00]*+', 1, %s) FROM 2)".formatted(marked, COUNTER),
                "CHAR_LENGTH(%1$s) - CHAR_LENGTH(REPLACE(%1$s, CHAR(0), ''))".formatted(marked));
    }

    /** The separator of {@code LISTAGG} must be a literal, so each item brings its own. */
    @Override
    public String join(String array, String separator) {
        String item = "CASE WHEN %3$s > 1 THEN %2$s ELSE '' END || (%1$s)[%3$s]".formatted(array, separator, COUNTER);
        String joined = "(SELECT LISTAGG(%s, '') WITHIN GROUP (ORDER BY %s) FROM %s)"
                .formatted(item, COUNTER, counting("CARDINALITY(" + array + ")"));
        return "CASE WHEN (%s, %s) IS NOT NULL THEN COALESCE(%s, '') END".formatted(array, separator, joined);
    }

    @Override
    public boolean canMatch(Regex regex) {
        return regex.isSafeToBacktrack();
    }

    @Override
    public String matches(String text, Regex regex) {
        // Unlike REGEXP_LIKE, the operator compiles a constant pattern only once.
        return "(" + text + " REGEXP " + quote(regex.writtenFor(RegexSyntax.JDK)) + ")";
    }

    @Override
    public String tabulate(String element, String count) {
        return "ARRAY(SELECT %s FROM %s ORDER BY %s)".formatted(element, counting(count), COUNTER);
    }

    /** A table and a condition that take {@link #COUNTER} from 1 to {@code count}. */
    private static String counting(String count) {
        return "SYSTEM_RANGE(1, %1$s) AS \"tufa_range\"(%2$s) WHERE %2$s <= %3$s"
                .formatted(Operations.MAX_LIST_LENGTH, COUNTER, count);
    }

    @Override
    public String slice(String array, String first, String last) {
        return "ARRAY_SLICE(%s, %s, %s)".formatted(array, first, last);
    }

    /** H2 spells such a type as {@code ENUM} and the list of its labels. */
    @Override
    public Optional<String> enumMember(String label, String type) {
        return Optional.of("CAST(CASE WHEN %1$s IN %2$s THEN %1$s END AS %3$s)"
                .formatted(label, type.substring("ENUM".length()), type));
    }

    @Override
    public String jsonObject(List<String> members) {
        StringJoiner object = new StringJoiner(", ", "JSON_OBJECT(", ")");
        for (int index = 0; index < members.size(); index += 2) {
            object.add("KEY " + members.get(index) + " VALUE " + members.get(index + 1));
        }
        return object.toString();
    }
}
