package dev.tufa.calcite.dialect;

import dev.tufa.error.ErrorCode;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.SqlType;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import dev.tufa.value.operation.Operation;
import dev.tufa.value.operation.Reducer;
import dev.tufa.value.regex.Regex;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The scalar primitives that database products spell differently, from which all the operations on values are built.
 * Arguments and results are SQL text. An argument may be any expression unless the method says otherwise, and a result
 * never needs parentheses. The defaults suit an engine with no quirk in that respect.
 */
public interface Vocabulary {

    /** The name of the counter in {@link #tabulate}. */
    String COUNTER = "\"tufa_counter\"";

    Dialect dialect();

    /**
     * A template for {@code let}: it binds variable n to placeholder n, in order, and then evaluates the next
     * placeholder.
     */
    String binding(List<String> variables);

    /** The value of a variable of {@link #binding}. */
    default String reference(String variable, String type) {
        return variable;
    }

    /** Whether arithmetic on doubles gives infinity or NaN where it should fail. */
    default boolean overflowsSilently() {
        return false;
    }

    /**
     * Whether the planner evaluates expressions on parameters in advance, and so can raise an error that no row would.
     */
    default boolean foldsParameters() {
        return false;
    }

    /** Whether a double divided by zero gives infinity or NaN. */
    default boolean dividesByZeroSilently() {
        return false;
    }

    /**
     * Whether an exact number can have hundreds of digits. If not, it has 38 and is never NaN, and wider results are
     * computed in parts.
     */
    default boolean hasWideNumbers() {
        return true;
    }

    /** An integer type that is wide enough for any number of nanoseconds, and for any encoded duration. */
    default String wholeType() {
        return hasWideNumbers() ? "NUMERIC(40, 0)" : "DECIMAL(38, 0)";
    }

    default String whole(String number) {
        return "CAST(" + number + " AS " + wholeType() + ")";
    }

    /** The literal of a whole number that needs more than 64 bits. */
    default String wideLiteral(Object digits) {
        return digits.toString();
    }

    /** The condition that a double is infinite or NaN. By default the engine puts NaN above infinity. */
    default String notFinite(String number) {
        return "ABS(" + number + ") >= " + floating("'Infinity'");
    }

    /** The aggregate that gives the lower or the upper of the middle values. */
    default String middle(String value, boolean upper) {
        return "PERCENTILE_DISC(0.5) WITHIN GROUP (ORDER BY " + value + (upper ? " DESC)" : ")");
    }

    /** The operator that divides one {@code BIGINT} by another, towards zero. */
    default String integerDivision() {
        return "/";
    }

    /** The double that is nearest to an exact number. */
    default String nearestDouble(String number) {
        return floating(number);
    }

    /** The condition that none of some atomic values is null. */
    default String allPresent(String... values) {
        return "(" + String.join(", ", values) + ") IS NOT NULL";
    }

    /** Whether the backend can compute an operation exactly. If it cannot, the runtime does. */
    default boolean computes(Operation operation) {
        return true;
    }

    /** The product's own template for a call or a cast, where the general one would not be exact. */
    default Optional<String> operation(Operation operation) {
        return Optional.empty();
    }

    /** The same for an aggregate. */
    default Optional<String> reducer(Reducer reducer, ValueType input) {
        return Optional.empty();
    }

    /** The whole quotient of two {@code NUMERIC}s that are not negative. */
    String quotient(String dividend, String divisor);

    /** The shortest decimal that reads back as a double. */
    String shortestDecimal(String number, String type);

    /** The remainder of two doubles with the sign of the first, if the backend has it. */
    default Optional<String> floatingRemainder(String dividend, String divisor) {
        return Optional.empty();
    }

    /** The {@code DATE} so many days after 1970. */
    String date(String days);

    /** The inverse of {@link #date}. */
    String epochDay(String date);

    String addMonths(String date, String months);

    /** The {@code TIMESTAMP} at so many nanoseconds into a {@code DATE}; they must suit {@link #timeResolution}. */
    String timestamp(String date, String nanoOfDay);

    /** A {@code TIMESTAMP}, taken as UTC, as a {@code TIMESTAMP WITH TIME ZONE}. */
    String inUtc(String timestamp);

    /** The nanoseconds since 1970 of a timestamp, with or without time zone. */
    String epochNanos(String timestamp, boolean zoned);

    /** The same for a user's column, whose steps may be finer than {@link #timeResolution}. */
    default String epochNanos(String column, ColumnType.Mapped type) {
        return epochNanos(column, type.sqlType() == SqlType.TIMESTAMP_WITH_TIME_ZONE);
    }

    /** The offset in seconds that a {@code TIMESTAMP WITH TIME ZONE} keeps. */
    default String storedOffset(String timestamp) {
        return "0";
    }

    /** The offset in seconds of a named zone at an instant after year 1, given in seconds. */
    String zoneOffset(String zone, String epochSecond);

    /** The nanoseconds in the smallest step of a timestamp. */
    int timeResolution();

    /** The first day that a {@code DATE} or {@code TIMESTAMP} can hold, if it is within TypeQL's range. */
    default Optional<Long> firstEpochDay() {
        return Optional.empty();
    }

    /** The nanoseconds in the seconds field of an interval. */
    String intervalNanos(String interval);

    /** An interval of all three parts, if the backend has such a type. */
    default Optional<String> interval(String months, String days, String nanos) {
        return Optional.empty();
    }

    /** Text that orders by code point, or a key that does. */
    default String ordered(String text) {
        return text;
    }

    /** The inverse of {@link #ordered}. */
    default String unordered(String key) {
        return key;
    }

    /**
     * If indexes do not order text by code point, a bound from which an index scan finds all the strings from this one
     * up.
     */
    default Optional<String> indexLowerBound(String text) {
        return Optional.empty();
    }

    /** A user's text column as native text, whatever its type and collation. */
    default String nativeText(String column) {
        return text(column);
    }

    /** Text in the collation of a user's column, for an equality that can use that column's index. */
    default String inColumnCollation(String text) {
        return text;
    }

    /**
     * For an engine that orders text by UTF-16 unit, in its {@link Dialect#optimistic} dialect: the condition that a
     * text holds a character from U+D800 up. Any other text compares with all texts as it does by code point.
     */
    default Optional<String> beyondUnitOrder(String text) {
        return Optional.empty();
    }

    /** The key of a descending sort, or the operand of {@code MAX}, for which the engine may read an index backwards. */
    default String fromGreatest(String value) {
        return value;
    }

    /** The bytes of a text in UTF-8. */
    default String utf8(String text) {
        return "CAST(" + text + " AS VARBINARY)";
    }

    /** Whether no column of a type can hold a year outside TypeQL's range. */
    default boolean staysWithinYears(SqlType type) {
        return false;
    }

    /** The text of a user's column that is not text itself. */
    default String columnText(String column, SqlType type) {
        return text(column);
    }

    /** The length of a text in the engine's own units, which {@link #left} and {@link #right} count too. */
    default String units(String text) {
        return "CHAR_LENGTH(" + text + ")";
    }

    default String left(String text, String count) {
        return "LEFT(" + text + ", " + count + ")";
    }

    default String right(String text, String count) {
        return "RIGHT(" + text + ", " + count + ")";
    }

    /** The number of code points. */
    default String length(String text) {
        return units(text);
    }

    /** Part of a text. The start counts from 0, and both numbers fit an {@code INTEGER}. */
    String substring(String text, String start, String length);

    String lower(String text);

    String upper(String text);

    /** The text in a form that is equal for texts that differ only in case. */
    String foldCase(String text);

    /** The text without any of some characters at its ends. */
    default String trim(String text, String characters) {
        return "BTRIM(" + text + ", " + quote(characters) + ")";
    }

    /** An atomic text for a function that counts characters. It raises an error where the backend would count bytes. */
    default String countable(String text) {
        return text;
    }

    /** The nth part of a text that is split at a separator, counting from 1. No part may be empty. */
    String part(String text, char separator, int position);

    /**
     * The array of parts, for a text and a separator that are not empty.
     *
     * @param let names a text expression, so that it is written and computed once
     */
    String split(String text, String separator, UnaryOperator<String> let);

    /** The texts of an array with a separator between them; null if either is. Both are atomic. */
    String join(String array, String separator);

    /** Whether {@link #matches} is safe for this pattern. If it is not, the runtime does the matching. */
    default boolean canMatch(Regex regex) {
        return true;
    }

    String matches(String text, Regex regex);

    /** The array of some elements, however many they are. */
    default String array(List<String> elements) {
        return "ARRAY[" + String.join(", ", elements) + "]";
    }

    /** The number of elements of an array, as a signed integer. */
    default String cardinality(String array) {
        return "CARDINALITY(" + array + ")";
    }

    /** The array of an expression's values as {@link #COUNTER} goes from 1 to {@code count}. */
    String tabulate(String element, String count);

    /** The elements between two positions from 1, which are within the array and in order. */
    String slice(String array, String first, String last);

    /** The member of an enumerated type with this label, or null; nothing if that cannot be asked without failing. */
    default Optional<String> enumMember(String label, String type) {
        return Optional.empty();
    }

    /** @param members keys and values in turn */
    String jsonObject(List<String> members);

    default String type(ValueType type) {
        return dialect().typeName(type);
    }

    default String cast(String expression, ValueType type) {
        return "CAST(" + expression + " AS " + type(type) + ")";
    }

    /** Whether a case-sensitive {@code VARCHAR} column has the type of native text, and so needs no cast. */
    default boolean hasOneTextType() {
        return true;
    }

    /**
     * Whether the cast of a parameter is repeated for each row. It is then left out where the other operand gives the
     * type.
     */
    default boolean castsParametersPerRow() {
        return false;
    }

    default String text(String expression) {
        return cast(expression, Primitive.STRING);
    }

    default String integer(String expression) {
        return cast(expression, Primitive.INTEGER);
    }

    default String floating(String expression) {
        return cast(expression, Primitive.DOUBLE);
    }

    default String quote(String text) {
        return dialect().quoteString(text);
    }

    /** An atomic expression under the collation of native text, if it is text. */
    default String collated(String expression, ColumnType type) {
        return expression + dialect().collation(type);
    }

    /** An expression that raises an error if the condition holds, and otherwise gives the value. */
    default String guarded(String condition, ErrorCode code, String message, String value) {
        return "CASE WHEN CAST(CASE WHEN %s THEN %s END AS INTEGER) IS NULL THEN %s END"
                .formatted(condition, quote(SqlErrors.spelling(code, message)), value);
    }

    /** True where a condition is false or null. It uses only the words that a plain {@code @where} may. */
    default String isNotTrue(String condition) {
        return "(" + condition + ") IS NOT TRUE";
    }
}
