package dev.tufa.backend.duckdb;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import dev.tufa.value.operation.Builtin;
import dev.tufa.value.operation.Operation;
import dev.tufa.value.operation.Reducer;
import dev.tufa.value.regex.Regex;
import dev.tufa.value.regex.RegexSyntax;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** DuckDB. Its strings order by code point. Where its own functions differ from TypeQL's, the SQL uses {@link JavaCalls}. */
record DuckDbVocabulary(Dialect dialect) implements Vocabulary {
    private static final String EPOCH = "DATE '1970-01-01'";
    private static final Pattern COUNT = Pattern.compile("(?<!\\\\x)\\{(?:\\d+,)?(\\d+),?}");

    /** RE2 refuses nested counts whose product is larger. */
    private static final int MOST_REPEATS = 1_000;

    /** A pattern's length times its counts, up to which it is sure to fit in RE2's memory. */
    private static final int LARGEST_PATTERN = 100_000;

    /**
     * A subquery would become a join, and be computed even for the rows that a {@code CASE} keeps from it. Lambdas inside each other
     * take exponential time to prepare. So a chain of them passes on one struct, and each adds a field.
     */
    @Override
    public String binding(List<String> variables) {
        String scope = scope(variables.get(0));
        String steps = "[struct_pack(%s := {0})]".formatted(variables.get(0));
        for (int index = 1; index < variables.size(); index++) {
            steps = "list_transform(%s, lambda %s: struct_insert(%2$s, %s := {%s}))"
                    .formatted(steps, scope, variables.get(index), index);
        }
        return "(list_transform(%s, lambda %s: {%s})[1])".formatted(steps, scope, variables.size());
    }

    @Override
    public String reference(String variable, String type) {
        return "struct_extract(%s, '%s')".formatted(scope(variable), variable);
    }

    /** The variables of one binding differ only after their last underscore. */
    private static String scope(String variable) {
        return variable.substring(0, variable.lastIndexOf('_'));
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
    public String wholeType() {
        return "HUGEINT";
    }

    @Override
    public String integerDivision() {
        return "//";
    }

    /** DuckDB converts the whole part and the fraction apart, and so rounds twice: 1.14 would become 1.1400000000000001. */
    @Override
    public String nearestDouble(String number) {
        return floating(text(number));
    }

    @Override
    public String allPresent(String... values) {
        return "(" + String.join(" IS NOT NULL AND ", values) + " IS NOT NULL)";
    }

    @Override
    public Optional<String> operation(Operation operation) {
        if (operation.equals(new Operation.Cast(Primitive.DOUBLE, Primitive.STRING))) {
            return Optional.of(JavaCalls.DOUBLE_TEXT + "({0})");
        }
        if (operation instanceof Operation.Call call
                && call.builtin() == Builtin.MODULO
                && call.result() == Primitive.INTEGER) {
            // The least integer divided by -1 overflows, although its remainder does not.
            String remainder = "MOD({0}, CASE WHEN {1} = -1 THEN 1 ELSE {1} END)";
            return Optional.of(
                    "%1$s - CASE WHEN %1$s >= 0 THEN 0 WHEN {1} < 0 THEN {1} ELSE -({1}) END".formatted(remainder));
        }
        return Optional.empty();
    }

    @Override
    public String notFinite(String number) {
        return "NOT isfinite(" + number + ")";
    }

    /** Its {@code /} makes doubles of integers, and a sum of no rows is null. */
    @Override
    public Optional<String> reducer(Reducer reducer, ValueType input) {
        return reducer == Reducer.MEAN && input == Primitive.INTEGER
                ? Optional.of("SUM({0}) / COUNT({0})")
                : Optional.empty();
    }

    @Override
    public String quotient(String dividend, String divisor) {
        return "((%s) // (%s))".formatted(dividend, divisor);
    }

    @Override
    public String shortestDecimal(String number, String type) {
        return "CAST(%s AS %s)".formatted(text(number), type);
    }

    @Override
    public Optional<String> floatingRemainder(String dividend, String divisor) {
        return Optional.of("MOD(%s, %s)".formatted(dividend, divisor));
    }

    @Override
    public String date(String days) {
        return "(%s + CAST(%s AS INTEGER))".formatted(EPOCH, days);
    }

    @Override
    public String epochDay(String date) {
        return "(%s - %s)".formatted(date, EPOCH);
    }

    @Override
    public String addMonths(String date, String months) {
        return "CAST(%s + to_months(CAST(%s AS INTEGER)) AS DATE)".formatted(date, months);
    }

    @Override
    public String timestamp(String date, String nanoOfDay) {
        return "(%s + to_microseconds((%s) // 1000))".formatted(date, nanoOfDay);
    }

    @Override
    public String inUtc(String timestamp) {
        return "make_timestamptz(epoch_us(" + timestamp + "))";
    }

    @Override
    public String epochNanos(String timestamp, boolean zoned) {
        return "(" + whole("epoch_us(" + timestamp + ")") + " * 1000)";
    }

    @Override
    public String epochNanos(String column, ColumnType.Mapped type) {
        return type.typeName().endsWith("_NS") ? whole("epoch_ns(" + column + ")") : epochNanos(column, false);
    }

    @Override
    public String zoneOffset(String zone, String epochSecond) {
        return "%s(%s, %s)".formatted(JavaCalls.ZONE_OFFSET, zone, epochSecond);
    }

    @Override
    public int timeResolution() {
        return 1000;
    }

    @Override
    public String intervalNanos(String interval) {
        return "(EXTRACT(MICROSECOND FROM " + interval + ") * 1000)";
    }

    @Override
    public Optional<String> interval(String months, String days, String nanos) {
        return Optional.of("(to_months(CAST(%s AS INTEGER)) + to_days(CAST(%s AS INTEGER)) + to_microseconds(%s))"
                .formatted(months, days, integer(quotient(nanos, "1000"))));
    }

    /** A cast keeps a collation, and so does {@code COLLATE} wherever it meets another. */
    @Override
    public String nativeText(String column) {
        return "decode(encode(" + column + "))";
    }

    @Override
    public String utf8(String text) {
        return "encode(" + text + ")";
    }

    @Override
    public String substring(String text, String start, String length) {
        return "SUBSTR(%s, %s + 1, %s)".formatted(text, start, length);
    }

    @Override
    public String lower(String text) {
        return ifAscii(text, "LOWER", JavaCalls.LOWER);
    }

    @Override
    public String upper(String text) {
        return ifAscii(text, "UPPER", JavaCalls.UPPER);
    }

    @Override
    public String foldCase(String text) {
        return ifAscii(text, "UPPER", JavaCalls.FOLD);
    }

    /** DuckDB maps one character to one, and so has neither SS for ß nor a final sigma. */
    private static String ifAscii(String text, String own, String exact) {
        return "CASE WHEN strlen(%1$s) = length(%1$s) THEN %2$s(%1$s) ELSE %3$s(%1$s) END".formatted(text, own, exact);
    }

    @Override
    public String trim(String text, String characters) {
        return "TRIM(" + text + ", " + quote(characters) + ")";
    }

    @Override
    public String part(String text, char separator, int position) {
        return "split_part(%s, '%s', %s)".formatted(text, separator, position);
    }

    @Override
    public String split(String text, String separator, UnaryOperator<String> let) {
        return "string_split(%s, %s)".formatted(text, separator);
    }

    /** The separator of {@code array_to_string} must be a constant. */
    @Override
    public String join(String array, String separator) {
        return "CASE WHEN %s THEN COALESCE(SUBSTR(array_to_string(list_transform(%s, lambda tufa_item: %3$s || tufa_item), ''), length(%3$s) + 1), '') END"
                .formatted(allPresent(array, separator), array, separator);
    }

    @Override
    public boolean canMatch(Regex regex) {
        String pattern = regex.writtenFor(RegexSyntax.RE2);
        double repeats = COUNT.matcher(pattern)
                .results()
                .mapToDouble(count -> Math.max(1, Double.parseDouble(count.group(1))))
                .reduce(1, (left, right) -> left * right);
        return !regex.looksAtWords() && repeats <= MOST_REPEATS && repeats * pattern.length() <= LARGEST_PATTERN;
    }

    @Override
    public String matches(String text, Regex regex) {
        return "regexp_matches(" + text + ", " + quote(regex.writtenFor(RegexSyntax.RE2)) + ")";
    }

    @Override
    public String cardinality(String array) {
        return "array_length(" + array + ")";
    }

    @Override
    public String tabulate(String element, String count) {
        return "list_transform(generate_series(1, %s), lambda %s: %s)".formatted(count, COUNTER, element);
    }

    @Override
    public String slice(String array, String first, String last) {
        return "list_slice(%s, %s, %s)".formatted(array, first, last);
    }

    @Override
    public Optional<String> enumMember(String label, String type) {
        return Optional.of("TRY_CAST(%s AS %s)".formatted(label, type));
    }

    @Override
    public String jsonObject(List<String> members) {
        return "json_object(" + String.join(", ", members) + ")";
    }
}
