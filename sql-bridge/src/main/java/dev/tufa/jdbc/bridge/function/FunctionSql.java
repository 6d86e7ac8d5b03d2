package dev.tufa.jdbc.bridge.function;

import dev.tufa.jdbc.bridge.evaluate.Interval;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How one backend spells the rows of the {@link FunctionTable}, and the values of each {@link DataType}. */
public abstract class FunctionSql {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([a-z*]*)(\\d*)}");

    /**
     * An operand of a call.
     *
     * @param literal its text, if it is a quoted literal
     */
    public record Argument(
            String sql, DataType type, @Nullable String literal) {}

    /** A template or a definition for a call, or nothing if the backend cannot give PostgreSQL's answer to it. */
    public abstract Optional<String> spelling(Overload overload, List<Argument> arguments);

    public abstract String typeName(DataType type);

    public String nullOf(DataType type) {
        return "CAST(NULL AS " + typeName(type) + ")";
    }

    /** The literal of an interval. */
    public abstract String interval(Interval interval);

    /** The distance in a window's {@code RANGE}, if the backend can express it. */
    public abstract Optional<String> rangeOffset(Interval interval, DataType key);

    public @Nullable LocalDate readDate(ResultSet row, int column) throws SQLException {
        return row.getObject(column, LocalDate.class);
    }

    public @Nullable OffsetDateTime readInstant(ResultSet row, int column) throws SQLException {
        return row.getObject(column, OffsetDateTime.class);
    }

    /** Reads an interval from a result, as PostgreSQL's text. */
    public abstract @Nullable String readInterval(ResultSet row, int column) throws SQLException;

    /** Gives a computed text, or array of texts, the collation of the database's columns. */
    public abstract String collated(String text, DataType type);

    /** Whether an instant can be compared with a date or a timestamp without a cast, in the session's zone. */
    public abstract boolean comparesAcrossZones();

    /**
     * An exact number that shares a column, or the branches of a {@code CASE}, with others. An engine whose numbers have few digits
     * may round them all to make room for the widest, unless they are given one type.
     */
    public String amongOthers(String number) {
        return number;
    }

    /** Says where a refusal applies, as in "on H2". */
    public abstract String where();

    /** What a placeholder such as {@code {0}} or {@code {type0}} stands for, by the word before its number. */
    protected String operand(String modifier, Argument argument, Overload overload) {
        return modifier.equals("type") ? "'" + argument.type().label() + "'" : argument.sql();
    }

    /** Fills a template with the operands, and with the clauses that it names. */
    public final String fill(
            String template, Overload overload, List<Argument> arguments, Map<String, String> clauses) {
        return PLACEHOLDER.matcher(template).replaceAll(placeholder -> {
            String word = placeholder.group(1);
            String filled;
            if (!placeholder.group(2).isEmpty()) {
                filled = operand(word, arguments.get(Integer.parseInt(placeholder.group(2))), overload);
            } else if (word.equals("*") || word.equals("rest")) {
                filled = arguments.stream()
                        .skip(word.equals("rest") ? 1 : 0)
                        .map(argument -> operand("", argument, overload))
                        .collect(Collectors.joining(", "));
            } else {
                filled = word.equals("type")
                        ? typeName(overload.result())
                        : clauses.getOrDefault(word, placeholder.group());
            }
            return Matcher.quoteReplacement(filled);
        });
    }
}
