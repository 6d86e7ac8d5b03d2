package dev.tufa.runtime.backend.postgres;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.value.regex.Regex;
import dev.tufa.value.regex.RegexSyntax;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** PostgreSQL. Native text is always under the "C" collation; case is changed under ICU's root locale. */
record PostgresVocabulary(Dialect dialect, PostgresText texts) implements Vocabulary {
    private static final String EPOCH = "DATE '1970-01-01'";
    /** How many arguments a function takes. */
    private static final int MOST_ARGUMENTS = 100;

    private static final long FIRST_DAY = LocalDate.of(-4713, 11, 25).toEpochDay();

    /** {@code OFFSET 0} keeps the planner from putting each expression back in place of its uses. */
    @Override
    public String binding(List<String> variables) {
        String from = "";
        for (int index = 0; index < variables.size(); index++) {
            from = " FROM (SELECT %s{%s} AS %s%s OFFSET 0) AS tufa_step"
                    .formatted(index == 0 ? "" : "*, ", index, variables.get(index), from);
        }
        return "(SELECT {" + variables.size() + "}" + from + ")";
    }

    @Override
    public boolean foldsParameters() {
        return true;
    }

    @Override
    public String quotient(String dividend, String divisor) {
        return "DIV(%s, %s)".formatted(dividend, divisor);
    }

    @Override
    public String shortestDecimal(String number, String type) {
        return "CAST(CAST(%s AS TEXT) AS %s)".formatted(number, type);
    }

    @Override
    public String date(String days) {
        return "(%s + CAST(%s AS INTEGER))".formatted(EPOCH, days);
    }

    @Override
    public boolean hasOneTextType() {
        return false;
    }

    @Override
    public String epochDay(String date) {
        return "CAST(%s - %s AS BIGINT)".formatted(date, EPOCH);
    }

    @Override
    public String addMonths(String date, String months) {
        return "CAST(%s + MAKE_INTERVAL(0, CAST(%s AS INTEGER)) AS DATE)".formatted(date, months);
    }

    @Override
    public String timestamp(String date, String nanoOfDay) {
        return "(%s + (%s) / 1000 * INTERVAL '1 microsecond')".formatted(date, nanoOfDay);
    }

    @Override
    public String inUtc(String timestamp) {
        return "TIMEZONE('UTC', " + timestamp + ")";
    }

    @Override
    public String epochNanos(String timestamp, boolean zoned) {
        return "(EXTRACT(EPOCH FROM " + timestamp + ") * 1000000000)";
    }

    /** PostgreSQL takes four zone names for abbreviations without summer time, so those go by their cities. */
    @Override
    public String zoneOffset(String zone, String epochSecond) {
        String name = "CASE " + zone + " WHEN 'CET' THEN 'Europe/Brussels' WHEN 'MET' THEN 'Europe/Brussels'"
                + " WHEN 'EET' THEN 'Europe/Athens' WHEN 'WET' THEN 'Europe/Lisbon' ELSE " + zone + " END";
        return "ROUND(EXTRACT(EPOCH FROM TIMEZONE(%1$s, TO_TIMESTAMP(%2$s))) - %2$s)".formatted(name, epochSecond);
    }

    @Override
    public int timeResolution() {
        return 1000;
    }

    @Override
    public Optional<Long> firstEpochDay() {
        return Optional.of(FIRST_DAY);
    }

    @Override
    public String intervalNanos(String interval) {
        return "(EXTRACT(SECOND FROM " + interval + ") * 1000000000)";
    }

    @Override
    public Optional<String> interval(String months, String days, String nanos) {
        return Optional.of("CAST(%s || ' months ' || %s || ' days ' || DIV(%s, 1000) || ' microseconds' AS INTERVAL)"
                .formatted(months, days, nanos));
    }

    @Override
    public String inColumnCollation(String text) {
        return "(" + text + " COLLATE \"default\")";
    }

    @Override
    public String lower(String text) {
        return texts.lower(this, text);
    }

    @Override
    public String upper(String text) {
        return texts.upper(this, text);
    }

    @Override
    public String foldCase(String text) {
        return texts.foldCase(this, text);
    }

    @Override
    public String trim(String text, String characters) {
        return texts.trim(this, text, characters);
    }

    @Override
    public String countable(String text) {
        return texts.countable(this, text);
    }

    @Override
    public String length(String text) {
        return texts.length(text);
    }

    @Override
    public String substring(String text, String start, String length) {
        return "SUBSTR(%s, %s + 1, %s)".formatted(countable(text), start, length);
    }

    @Override
    public String ordered(String text) {
        return texts.ordered(text);
    }

    @Override
    public String unordered(String key) {
        return texts.unordered(key);
    }

    @Override
    public boolean canMatch(Regex regex) {
        return texts.canMatch(regex.writtenFor(RegexSyntax.POSTGRESQL));
    }

    @Override
    public String part(String text, char separator, int position) {
        return "SPLIT_PART(%s, '%s', %s)".formatted(text, separator, position);
    }

    @Override
    public String split(String text, String separator, UnaryOperator<String> let) {
        return "STRING_TO_ARRAY(%s, %s)".formatted(text, separator);
    }

    @Override
    public String join(String array, String separator) {
        return "ARRAY_TO_STRING(%s, %s)".formatted(array, separator);
    }

    @Override
    public String matches(String text, Regex regex) {
        return "(" + text + " ~ " + quote(regex.writtenFor(RegexSyntax.POSTGRESQL)) + ")";
    }

    @Override
    public String tabulate(String element, String count) {
        return "ARRAY(SELECT %1$s FROM GENERATE_SERIES(1, %2$s) AS %3$s ORDER BY %3$s)"
                .formatted(element, count, COUNTER);
    }

    @Override
    public String slice(String array, String first, String last) {
        return "(%s)[%s : %s]".formatted(array, first, last);
    }

    @Override
    public Optional<String> enumMember(String label, String type) {
        return Optional.of(("(SELECT tufa_member FROM UNNEST(ENUM_RANGE(CAST(NULL AS %s))) AS tufa_member"
                        + " WHERE CAST(tufa_member AS TEXT) = %s)")
                .formatted(type, label));
    }

    /** An index cannot hold {@code CONVERT_TO}, so it is avoided where the text is in UTF-8 already. */
    @Override
    public String utf8(String text) {
        return texts.encoding() == PostgresText.Encoding.UTF8
                ? "DECODE(REPLACE(%s, %s, %s), 'escape')".formatted(text, quote("\\"), quote("\\\\"))
                : "CONVERT_TO(" + text + ", 'UTF8')";
    }

    @Override
    public String jsonObject(List<String> members) {
        List<String> parts = new ArrayList<>();
        for (int start = 0; start == 0 || start < members.size(); start += MOST_ARGUMENTS) {
            List<String> some = members.subList(start, Math.min(members.size(), start + MOST_ARGUMENTS));
            parts.add("JSON_BUILD_OBJECT(" + String.join(", ", some) + ")");
        }
        // Joined as text without their braces, since jsonb would reorder the fields.
        return parts.size() == 1
                ? parts.get(0)
                : parts.stream()
                        .map(part -> "LEFT(SUBSTR(" + text(part) + ", 2), -1)")
                        .collect(Collectors.joining(" || ', ' || ", "CAST('{' || ", " || '}' AS JSON)"));
    }
}
