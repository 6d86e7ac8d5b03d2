package dev.tufa.jdbc.bridge.evaluate;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Functions of arrays, and the series that are made as arrays. */
public final class ArrayFunctions {
    /** The longest array that H2 has. */
    private static final int LONGEST = 65_536;

    private static final Pattern ITEM = Pattern.compile(
            "\\s*+(?:\"((?:[^\"\\\\]|\\\\.)*+)\"|([^\\s{},\"\\\\][^{},\"\\\\]*+))\\s*+(?:,|}$)", Pattern.DOTALL);

    private ArrayFunctions() {}

    public static @Nullable String[] readArray(String written) {
        String text = written.strip();
        List<@Nullable String> items = new ArrayList<>();
        Matcher item = ITEM.matcher(text);
        int position = text.matches("\\{\\s*}") ? text.length() : 1;
        for (; position < text.length() && item.region(position, text.length()).lookingAt(); position = item.end()) {
            String bare = item.group(2) == null ? null : item.group(2).strip();
            items.add(
                    bare == null
                            ? item.group(1).replaceAll("(?s)\\\\(.)", "$1")
                            : bare.equalsIgnoreCase("NULL") ? null : bare);
        }
        if (position != text.length() || !text.startsWith("{") || !text.endsWith("}")) {
            throw Refusals.invalid("The text " + Refusals.quoted(written) + " is not an array of the form {a,b}");
        }
        return items.toArray(String[]::new);
    }

    /** Without a separator, the parts are the characters. */
    public static String[] stringToArray(String text, @Nullable Object separator) {
        return separator == null || text.isEmpty()
                ? text.codePoints().mapToObj(Character::toString).toArray(String[]::new)
                : TextFunctions.split(text, separator.toString());
    }

    public static String arrayToString(
            String type, List<@Nullable Object> items, String separator, @Nullable Object forNull) {
        return TextFunctions.concatWs(
                separator,
                items.stream()
                        .map(item -> item == null ? forNull : ValueText.text(ValueText.elementOf(type), item))
                        .toArray());
    }

    public static @Nullable String[] arrayRemove(List<@Nullable Object> items, @Nullable Object unwanted) {
        return items.stream()
                .map(item -> Objects.toString(item, null))
                .filter(item -> !Objects.equals(item, Objects.toString(unwanted, null)))
                .toArray(String[]::new);
    }

    public static @Nullable Integer arrayPosition(String type, List<@Nullable Object> items, @Nullable Object sought) {
        int index = items.stream().map(item -> key(type, item)).toList().indexOf(key(type, sought));
        return index < 0 ? null : index + 1;
    }

    /** Whether an array holds all or any of the items of another. A null is never held. */
    public static boolean containsItems(
            String type, List<@Nullable Object> items, List<@Nullable Object> sought, boolean all) {
        Set<Optional<String>> held = items.stream()
                .filter(Objects::nonNull)
                .map(item -> key(type, item))
                .collect(Collectors.toSet());
        Stream<Optional<String>> keys = sought.stream().map(item -> key(type, item));
        return all ? keys.allMatch(held::contains) : keys.anyMatch(held::contains);
    }

    /** A text that two items share exactly when they are equal. */
    private static Optional<String> key(String arrayType, @Nullable Object item) {
        String type = ValueText.elementOf(arrayType);
        return Optional.ofNullable(item).map(value -> switch (type) {
            case "numeric" ->
                new BigDecimal(value.toString()).stripTrailingZeros().toString();
            case "interval" ->
                new BigDecimal(value.toString())
                        .setScale(0, RoundingMode.HALF_UP)
                        .toString();
            case "jsonb" -> JsonFunctions.equalityKey(value.toString());
            default -> ValueText.text(type, value);
        });
    }

    public static BigDecimal[] numbers(BigDecimal first, BigDecimal last, BigDecimal step) {
        return series(first, step.signum(), number -> number.compareTo(last), step::add)
                .toArray(BigDecimal[]::new);
    }

    public static LocalDateTime[] timestamps(LocalDateTime first, LocalDateTime last, Interval step) {
        return series(first, step.signum(), time -> time.compareTo(last), time -> TimeArithmetic.plus(time, step))
                .toArray(LocalDateTime[]::new);
    }

    public static OffsetDateTime[] instants(OffsetDateTime first, OffsetDateTime last, Interval step) {
        return series(
                        first,
                        step.signum(),
                        time -> time.toInstant().compareTo(last.toInstant()),
                        time -> TimeArithmetic.plusZoned(time, step))
                .toArray(OffsetDateTime[]::new);
    }

    private static <T> List<T> series(T first, int direction, ToIntFunction<T> againstLast, UnaryOperator<T> next) {
        if (direction == 0) {
            throw Refusals.invalid("The step of a series cannot be zero");
        }
        List<T> items = Stream.iterate(first, item -> Integer.signum(againstLast.applyAsInt(item)) != direction, next)
                .limit(LONGEST + 1)
                .toList();
        if (items.size() > LONGEST) {
            throw Refusals.beyondJava("such a series of more than " + LONGEST + " rows");
        }
        return items;
    }
}
