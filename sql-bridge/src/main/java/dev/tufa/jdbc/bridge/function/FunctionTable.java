package dev.tufa.jdbc.bridge.function;

import dev.tufa.error.TufaException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The allow-list of functions, operators and casts. It is read from {@code functions.txt}, which explains its form. */
public final class FunctionTable {
    private static final Pattern HEADING = Pattern.compile("\\[(\\w+)(?:: (.*))?]");
    private static final Pattern SIGNATURE = Pattern.compile("([^(]+)\\((.*)\\) (.+)");
    private static final Pattern RESULT = Pattern.compile("(?:(\\w+) )??([\\w\\[\\]]+)(?: as (\\w+))?");
    private static final List<String> NUMBERS =
            Scalar.NUMBERS.stream().map(DataType::label).toList();
    private static final Map<String, List<String>> VARIABLES = new TreeMap<>(Map.of(
            "N", NUMBERS,
            "M", NUMBERS,
            "I", List.of("smallint", "integer", "bigint"),
            "F", List.of("real", "double"),
            "T", List.of("timestamp", "timestamptz"),
            "J", List.of("json", "jsonb")));

    private static final List<Overload> ALL = read();
    private static final Map<String, List<Overload>> BY_NAME = ALL.stream()
            .flatMap(overload -> overload.names().stream().map(name -> Map.entry(name, overload)))
            .collect(Collectors.groupingBy(
                    Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));

    private static final Map<List<DataType>, Optional<Overload>> CASTS = new ConcurrentHashMap<>();

    private FunctionTable() {}

    /** Every signature, in the table's order. */
    public static List<Overload> all() {
        return ALL;
    }

    public static List<Overload> named(String name) {
        return BY_NAME.getOrDefault(name, List.of());
    }

    /** The kind that all the overloads of a name share. */
    public static Overload.Kind kind(String name) {
        List<Overload> overloads = named(name);
        return overloads.isEmpty() ? Overload.Kind.SCALAR : overloads.get(0).kind();
    }

    /** The cast between two different types. */
    public static Optional<Overload> cast(DataType from, DataType to) {
        return CASTS.computeIfAbsent(List.of(from, to), unused -> findCast(from, to));
    }

    private static Optional<Overload> findCast(DataType from, DataType to) {
        return named("cast").stream()
                .flatMap(overload -> Stream.of(from, elementOf(from), elementOf(to))
                        .map(type -> overload.with(overload.parameters(), type)))
                .filter(overload -> overload.parameters().get(0).equals(from)
                        && overload.result().equals(to))
                .findFirst();
    }

    private static DataType elementOf(DataType type) {
        return type instanceof DataType.ArrayOf array ? array.element() : type;
    }

    private static List<Overload> read() {
        List<Overload> overloads = new ArrayList<>();
        Overload.Kind kind = Overload.Kind.SCALAR;
        String section = "";
        for (String line : lines(FunctionTable.class, "functions.txt")) {
            Matcher heading = HEADING.matcher(line);
            if (heading.matches()) {
                kind = Overload.Kind.valueOf(heading.group(1).toUpperCase(Locale.ROOT));
                section = Objects.requireNonNullElse(heading.group(2), "");
            } else {
                List<String> columns = Arrays.stream(line.split(" ;(?= )", -1))
                        .map(String::strip)
                        .toList();
                for (String signature : expand(columns.get(0))) {
                    overloads.add(overload(signature, kind, section, columns.subList(1, columns.size())));
                }
            }
        }
        return List.copyOf(overloads);
    }

    /** The lines of a resource, without comments and empty ones. */
    static List<String> lines(Class<?> owner, String resource) {
        try (InputStream table = Objects.requireNonNull(owner.getResourceAsStream(resource))) {
            return new String(table.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isEmpty() && !(line + " ").startsWith("# "))
                    .toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** A signature for each type that its variables stand for. Names and types are otherwise in lower case. */
    static List<String> expand(String signature) {
        for (Map.Entry<String, List<String>> variable : VARIABLES.entrySet()) {
            if (signature.contains(variable.getKey())) {
                return variable.getValue().stream()
                        .flatMap(type -> expand(signature.replace(variable.getKey(), type)).stream())
                        .toList();
            }
        }
        return List.of(signature);
    }

    private static Overload overload(String signature, Overload.Kind kind, String section, List<String> spellings) {
        Matcher parts = matching(SIGNATURE, signature);
        String parameters = parts.group(2).replace("...", "");
        return new Overload(
                parts.group(1).split(",")[0] + "(" + parts.group(2) + ")"
                        + (kind == Overload.Kind.CAST ? " " + parts.group(3) : ""),
                List.of(parts.group(1).split(",")),
                kind,
                section,
                parameters.isEmpty()
                        ? List.of()
                        : Arrays.stream(parameters.split(", "))
                                .map(FunctionTable::type)
                                .toList(),
                parts.group(2).endsWith("..."),
                Arrays.stream(parts.group(3).split(", "))
                        .map(FunctionTable::result)
                        .toList(),
                spellings);
    }

    private static Overload.Result result(String text) {
        Matcher parts = matching(RESULT, text);
        return new Overload.Result(
                Objects.requireNonNullElse(parts.group(1), ""),
                type(parts.group(2)),
                parts.group(3) == null ? null : type(parts.group(3)));
    }

    private static Matcher matching(Pattern pattern, String text) {
        Matcher matcher = pattern.matcher(text);
        if (!matcher.matches()) {
            throw TufaException.internal("The function table cannot be read at '" + text + "'.");
        }
        return matcher;
    }

    private static DataType type(String label) {
        return label.endsWith("[]")
                ? new DataType.ArrayOf(type(label.substring(0, label.length() - 2)))
                : Scalar.valueOf(label.toUpperCase(Locale.ROOT));
    }
}
