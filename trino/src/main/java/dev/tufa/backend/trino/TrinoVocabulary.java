package dev.tufa.backend.trino;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.dialect.SqlErrors;
import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.SqlType;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import dev.tufa.value.operation.Operation;
import dev.tufa.value.operation.Reducer;
import dev.tufa.value.regex.Regex;
import dev.tufa.value.regex.RegexSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Trino, whose exact numbers have 38 digits, and whose strings count and order by code point. Nothing here depends on the session's zone. */
record TrinoVocabulary(Dialect dialect) implements Vocabulary {
    private static final String EPOCH = "DATE '1970-01-01'";
    private static final int MILLISECOND_DIGITS = 3;

    /** {@code ARRAY[...]} becomes a Java method of at most 254 slots, and a {@code BIGINT} may take two. */
    private static final int MOST_ELEMENTS = 120;

    /** The seconds in 400 years, after which the calendar, and so a zone's last rule, repeats. */
    private static final long CYCLE = 146_097L * 86_400;

    /**
     * Lambdas inside each other take exponential time to analyse. So a chain of them passes on one row, and each adds a field. A
     * variable's field is the one with its number, and those of the numbers that are not bound are fillers.
     */
    @Override
    public String binding(List<String> variables) {
        String scope = scope(variables.get(0));
        List<String> fields = new ArrayList<>();
        String steps = "";
        for (int index = 0; index < variables.size(); index++) {
            while (fields.size() < number(variables.get(index))) {
                fields.add("FALSE");
            }
            String row = fields.stream()
                    .map(field -> field + ", ")
                    .collect(Collectors.joining("", "ROW(", "{" + index + "})"));
            steps = index == 0 ? "ARRAY[" + row + "]" : "TRANSFORM(%s, %s -> %s)".formatted(steps, scope, row);
            fields.add(reference(variables.get(index), ""));
        }
        return "ELEMENT_AT(TRANSFORM(%s, %s -> {%s}), 1)".formatted(steps, scope, variables.size());
    }

    @Override
    public String reference(String variable, String type) {
        return scope(variable) + "[" + (number(variable) + 1) + "]";
    }

    /** The variables of one binding differ only in the rising number after their last underscore. */
    private static String scope(String variable) {
        return variable.substring(0, variable.lastIndexOf('_'));
    }

    private static int number(String variable) {
        return Integer.parseInt(variable.substring(variable.lastIndexOf('_') + 1));
    }

    @Override
    public String guarded(String condition, ErrorCode code, String message, String value) {
        return "CASE WHEN %s THEN FAIL(%s) ELSE %s END"
                .formatted(condition, quote(SqlErrors.spelling(code, message)), value);
    }

    @Override
    public String allPresent(String... values) {
        return "(" + String.join(" IS NOT NULL AND ", values) + " IS NOT NULL)";
    }

    @Override
    public boolean overflowsSilently() {
        return true;
    }

    @Override
    public boolean dividesByZeroSilently() {
        return true;
    }

    @Override
    public boolean hasWideNumbers() {
        return false;
    }

    @Override
    public String wideLiteral(Object digits) {
        return "DECIMAL '" + digits + "'";
    }

    @Override
    public String notFinite(String number) {
        return "NOT IS_FINITE(" + number + ")";
    }

    /** A decimal of up to 18 digits would be rounded twice. */
    @Override
    public String nearestDouble(String number) {
        return floating(text(number));
    }

    /** No decimal has the hundreds of digits that a double's text can need. */
    @Override
    public boolean computes(Operation operation) {
        return !operation.equals(new Operation.Cast(Primitive.DOUBLE, Primitive.STRING));
    }

    @Override
    public Optional<String> operation(Operation operation) {
        if (operation.equals(new Operation.Cast(Primitive.DECIMAL, Primitive.DOUBLE))) {
            return Optional.of(floating(cast("{0}", Primitive.DECIMAL)));
        }
        return Optional.ofNullable(
                operation instanceof Operation.Call call
                        ? switch (call.builtin()) {
                            case REPLACE -> "IF({1} = '', IF({2} IS NOT NULL, {0}), REPLACE({0}, {1}, {2}))";
                            case STARTS_WITH -> "STARTS_WITH({0}, {1})";
                            default -> null;
                        }
                        : null);
    }

    /** A sum of {@code BIGINT}s fails as soon as a partial sum overflows. */
    @Override
    public Optional<String> reducer(Reducer reducer, ValueType input) {
        String sum = "SUM(CAST({0} AS DECIMAL(19, 0)))";
        return Optional.ofNullable(
                input != Primitive.INTEGER
                        ? null
                        : switch (reducer) {
                            case SUM -> integer("COALESCE(" + sum + ", 0)");
                            case MEAN -> floating(sum) + " / NULLIF(COUNT({0}), 0)";
                            default -> null;
                        });
    }

    /** Nulls sort last, and a group without values has only those. */
    @Override
    public String middle(String value, boolean upper) {
        return "ELEMENT_AT(ARRAY_SORT(ARRAY_AGG(%1$s)), %2$s)"
                .formatted(value, (upper ? "COUNT(%s) / 2 + 1" : "(COUNT(%s) - 1) / 2 + 1").formatted(value));
    }

    /** A division of decimals rounds. */
    @Override
    public String quotient(String dividend, String divisor) {
        return "((%1$s - MOD(%1$s, %2$s)) / (%2$s))".formatted(dividend, divisor);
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
        return "DATE_ADD('day', %s, %s)".formatted(days, EPOCH);
    }

    @Override
    public String epochDay(String date) {
        return "DATE_DIFF('day', %s, %s)".formatted(EPOCH, date);
    }

    @Override
    public String addMonths(String date, String months) {
        return "DATE_ADD('month', %s, %s)".formatted(months, date);
    }

    /** No function adds less than a millisecond, so the timestamp is read from its text. */
    @Override
    public String timestamp(String date, String nanoOfDay) {
        String seconds = "DATE_ADD('second', (%s) / 1000000000, CAST(%s AS TIMESTAMP(0)))".formatted(nanoOfDay, date);
        return "CAST(%s || '.' || LPAD(%s, 9, '0') AS TIMESTAMP(9))"
                .formatted(text(seconds), text("MOD(" + nanoOfDay + ", 1000000000)"));
    }

    @Override
    public String inUtc(String timestamp) {
        return "WITH_TIMEZONE(" + timestamp + ", 'UTC')";
    }

    @Override
    public String epochNanos(String timestamp, boolean zoned) {
        String local = zoned ? utc(timestamp) : "CAST(" + timestamp + " AS TIMESTAMP(9))";
        String coarse = "DATE_TRUNC('millisecond', " + local + ")";
        return "(%s + IF(%s = %s, 0, %s))"
                .formatted(wholeMilliseconds(coarse), local, coarse, integer("SUBSTR(" + text(local) + ", -6)"));
    }

    @Override
    public String epochNanos(String column, ColumnType.Mapped type) {
        boolean zoned = type.sqlType() == SqlType.TIMESTAMP_WITH_TIME_ZONE;
        return type.scale() > MILLISECOND_DIGITS
                ? epochNanos(column, zoned)
                : "(" + wholeMilliseconds(zoned ? utc(column) : column) + ")";
    }

    private String wholeMilliseconds(String timestamp) {
        return whole("DATE_DIFF('millisecond', TIMESTAMP '1970-01-01 00:00:00', " + timestamp + ")") + " * 1000000";
    }

    private static String utc(String zoned) {
        return "CAST(AT_TIMEZONE(" + zoned + ", 'UTC') AS TIMESTAMP(9))";
    }

    @Override
    public String storedOffset(String timestamp) {
        return "DATE_DIFF('second', %s, CAST(%s AS TIMESTAMP(9)))".formatted(utc(timestamp), timestamp);
    }

    /** A zoned timestamp ends long before TypeQL's years do, and {@code DATE_ADD} takes a count of only 32 bits. */
    @Override
    public String zoneOffset(String zone, String epochSecond) {
        String second = "IF(%1$s < %2$s, %1$s, %2$s + MOD(%1$s, %2$s))".formatted(epochSecond, CYCLE);
        return storedOffset(
                "AT_TIMEZONE(DATE_ADD('second', MOD(%1$s, 3600), DATE_ADD('hour', %1$s / 3600, TIMESTAMP '1970-01-01 00:00:00 UTC')), %2$s)"
                        .formatted(second, zone));
    }

    @Override
    public boolean staysWithinYears(SqlType type) {
        return type == SqlType.TIMESTAMP_WITH_TIME_ZONE;
    }

    @Override
    public int timeResolution() {
        return 1;
    }

    @Override
    public String intervalNanos(String interval) {
        throw TufaException.internal("Trino's intervals cannot be mapped.");
    }

    /** A cast would cut a real's digits, pad a time's, and take the quotes off a JSON string. */
    @Override
    public String columnText(String column, SqlType type) {
        return switch (type) {
            case REAL -> "IF(%1$s IS NOT NULL, FORMAT('%%s', %1$s))".formatted(column);
            case JSON -> "JSON_FORMAT(" + column + ")";
            case TIME -> "REGEXP_REPLACE(" + text(column) + ", '(\\.\\d*[1-9])0*|\\.0+|([+-]\\d\\d):00', '$1$2')";
            default -> text(column);
        };
    }

    @Override
    public String units(String text) {
        return "LENGTH(" + text + ")";
    }

    @Override
    public String left(String text, String count) {
        return "SUBSTR(%s, 1, %s)".formatted(text, count);
    }

    @Override
    public String right(String text, String count) {
        return "SUBSTR(%1$s, GREATEST(LENGTH(%1$s) - (%2$s), 0) + 1)".formatted(text, count);
    }

    @Override
    public String utf8(String text) {
        return "TO_UTF8(" + text + ")";
    }

    @Override
    public String substring(String text, String start, String length) {
        return "SUBSTR(%s, %s + 1, %s)".formatted(text, start, length);
    }

    @Override
    public String lower(String text) {
        return TrinoCase.lower(text);
    }

    @Override
    public String upper(String text) {
        return TrinoCase.upper(text);
    }

    @Override
    public String foldCase(String text) {
        return TrinoCase.fold(text);
    }

    @Override
    public String trim(String text, String characters) {
        return "TRIM(BOTH %s FROM %s)".formatted(quote(characters), text);
    }

    @Override
    public String part(String text, char separator, int position) {
        return "SPLIT_PART(%s, '%s', %s)".formatted(text, separator, position);
    }

    @Override
    public String split(String text, String separator, UnaryOperator<String> let) {
        return "SPLIT(%s, %s)".formatted(text, separator);
    }

    @Override
    public String join(String array, String separator) {
        return "ARRAY_JOIN(%s, %s)".formatted(array, separator);
    }

    /** A cluster matches with Joni, which backtracks, or with RE2/J. They differ from TypeQL, and each other, in words and line ends. */
    @Override
    public boolean canMatch(Regex regex) {
        return regex.isSafeToBacktrack()
                && !regex.looksAtWords()
                && !regex.writtenFor(RegexSyntax.RE2).contains("(?m:");
    }

    @Override
    public String matches(String text, Regex regex) {
        return "REGEXP_LIKE(%s, %s)".formatted(text, quote(regex.writtenFor(RegexSyntax.RE2)));
    }

    @Override
    public String array(List<String> elements) {
        if (elements.size() <= MOST_ELEMENTS) {
            return Vocabulary.super.array(elements);
        }
        List<String> parts = new ArrayList<>();
        for (int start = 0; start < elements.size(); start += MOST_ELEMENTS) {
            parts.add(array(elements.subList(start, Math.min(elements.size(), start + MOST_ELEMENTS))));
        }
        return "FLATTEN(" + array(parts) + ")";
    }

    @Override
    public String tabulate(String element, String count) {
        return "TRANSFORM(COALESCE(%s, ARRAY[]), %s -> %s)"
                .formatted(TrinoDialect.integers("1", count), COUNTER, element);
    }

    @Override
    public String slice(String array, String first, String last) {
        return "SLICE(%1$s, %2$s, %3$s - (%2$s) + 1)".formatted(array, first, last);
    }

    @Override
    public String jsonObject(List<String> members) {
        StringJoiner object = new StringJoiner(" || ',' || ", "('{' || ", " || '}')");
        for (int index = 0; index < members.size(); index += 2) {
            object.add("JSON_FORMAT(CAST(%s AS JSON)) || ':' || COALESCE(JSON_FORMAT(CAST(%s AS JSON)), 'null')"
                    .formatted(members.get(index), members.get(index + 1)));
        }
        return "JSON_PARSE" + object;
    }

    @Override
    public String isNotTrue(String condition) {
        return "CASE WHEN " + condition + " THEN FALSE ELSE TRUE END";
    }
}
