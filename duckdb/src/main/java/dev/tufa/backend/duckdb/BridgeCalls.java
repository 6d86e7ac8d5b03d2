package dev.tufa.backend.duckdb;

import dev.tufa.calcite.dialect.SqlErrors;
import dev.tufa.calcite.scalar.TemplateText;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.evaluate.Interval;
import dev.tufa.jdbc.bridge.evaluate.JavaFunctions;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Lets DuckDB call the bridge's {@link JavaFunctions}. DuckDB gives Java neither lists nor intervals, so one function serves for
 * all: it takes each operand as its type and its text, and gives the text of the result.
 */
final class BridgeCalls {
    static final String NAME = "tufa_jvm_call";

    /** PostgreSQL gives a quotient of 0.0001 or more at most so many places. */
    static final int PLACES = 20;

    /** The type of an exact number whose places depend on its value. */
    static final String NUMERIC = "DECIMAL(38, " + PLACES + ")";

    private static final Pattern CALL = Pattern.compile("@(\\w+)\\(");

    /** These show how many places a number has, which {@link #NUMERIC} has forgotten. */
    private static final Set<String> SHOWING_PLACES = Set.of("output", "toJson", "scale", "arrayToString");

    private static final Map<Class<?>, String> TYPES = Map.of(
            String.class,
            "VARCHAR",
            Integer.class,
            "INTEGER",
            Long.class,
            "BIGINT",
            BigDecimal.class,
            NUMERIC,
            Double.class,
            "DOUBLE",
            Boolean.class,
            "BOOLEAN",
            LocalDate.class,
            "DATE",
            LocalTime.class,
            "TIME",
            LocalDateTime.class,
            "TIMESTAMP",
            OffsetDateTime.class,
            "TIMESTAMPTZ");

    private BridgeCalls() {}

    /**
     * Spells each {@code @name(...)} of a template.
     *
     * @param count the number of operands that {@code {*}} stands for
     * @param type the SQL type of the template's result
     */
    static String write(String template, int count, @Nullable String type) {
        Matcher call = CALL.matcher(template);
        if (!call.find()) {
            return template;
        }
        StringJoiner sql = new StringJoiner(", ", NAME + "(", ")").add("'" + call.group(1) + "'");
        int start = call.end();
        int end = start;
        for (int depth = 0; depth >= 0; end++) {
            char character = template.charAt(end);
            depth += character == '(' || character == '[' ? 1 : character == ')' || character == ']' ? -1 : 0;
            if (depth < 0 || (depth == 0 && character == ',')) {
                String operand = template.substring(start, end).strip();
                List<String> operands = operand.equals("{*}")
                        ? TemplateText.placeholders(count)
                        : operand.isEmpty() ? List.of() : List.of(write(operand, count, null));
                operands.forEach(each -> sql.add(typed(each)));
                start = end + 1;
            }
        }
        boolean whole = call.start() == 0 && end == template.length();
        return template.substring(0, call.start()) + "CAST(" + sql + " AS "
                + (whole && type != null ? type : sqlType(JavaFunctions.resultOf(call.group(1)))) + ")"
                + write(template.substring(end), count, null);
    }

    private static String typed(String operand) {
        return "list_transform([" + operand
                + "], lambda tufa_operand: typeof(tufa_operand) || ':' || CAST(tufa_operand AS VARCHAR))[1]";
    }

    private static String sqlType(Class<?> result) {
        return result.isArray() ? sqlType(result.getComponentType()) + "[]" : Objects.requireNonNull(TYPES.get(result));
    }

    /** Takes the function's name and then its operands. DuckDB passes on only the message of an exception. */
    static @Nullable String call(@Nullable Object[] given) {
        String name = String.valueOf(given[0]);
        try {
            @Nullable Object[] operands = new Object[given.length - 1];
            for (int index = 0; index < operands.length; index++) {
                if (given[index + 1] instanceof String operand) {
                    String type = operand.substring(0, operand.indexOf(':'));
                    if (SHOWING_PLACES.contains(name) && type.startsWith(NUMERIC.replace(" ", ""))) {
                        throw new TufaException(
                                ErrorCode.UNSUPPORTED_SQL,
                                "On DuckDB, a quotient or a mix of computed decimals must go through ROUND before it becomes text.");
                    }
                    operands[index] = BridgeValues.read(type, operand.substring(type.length() + 1));
                }
            }
            Object result = JavaFunctions.call(name, operands);
            return result == null
                    ? null
                    : BridgeValues.text(
                            result instanceof BigDecimal packed && JavaFunctions.givesInterval(name)
                                    ? Interval.unpack(packed)
                                    : result);
        } catch (TufaException failure) {
            throw new IllegalArgumentException(
                    SqlErrors.spelling(failure.code(), String.valueOf(failure.getMessage())), failure);
        }
    }
}
