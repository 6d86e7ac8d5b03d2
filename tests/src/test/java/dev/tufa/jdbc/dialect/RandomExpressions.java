package dev.tufa.jdbc.dialect;

import dev.tufa.jdbc.bridge.function.DataType;
import dev.tufa.jdbc.bridge.function.FunctionTable;
import dev.tufa.jdbc.bridge.function.Overload;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.testing.Resources;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws well-typed expressions over the table {@code sale AS s}, from every row of the function table and from the grammar. */
final class RandomExpressions {
    static final List<DataType> TYPES = List.of(
            Scalar.BOOLEAN,
            Scalar.SMALLINT,
            Scalar.INTEGER,
            Scalar.BIGINT,
            Scalar.NUMERIC,
            Scalar.NUMERIC,
            Scalar.REAL,
            Scalar.DOUBLE,
            Scalar.CHAR,
            Scalar.TEXT,
            Scalar.TEXT,
            Scalar.DATE,
            Scalar.TIME,
            Scalar.TIMESTAMP,
            Scalar.TIMESTAMPTZ,
            Scalar.INTERVAL,
            Scalar.JSON,
            Scalar.JSONB,
            new DataType.ArrayOf(Scalar.TEXT),
            new DataType.ArrayOf(Scalar.INTEGER));

    /** Two runs of these can give different answers. */
    static final Set<String> VOLATILE = Set.of(
            "random",
            "now",
            "current_timestamp",
            "statement_timestamp",
            "clock_timestamp",
            "localtimestamp",
            "localtime",
            "any_value");

    /** The last digit of these depends on the mathematical library, so nothing is computed from them. */
    private static final Pattern INEXACT = Pattern.compile("power|exp|ln|log10|cbrt|a?(sin|cos|tan|cot)2?[hd]?");

    private static final Pattern SLOT = Pattern.compile("<([\\w \\[\\]]+)>");
    private static final Map<String, List<String>> CHOICES = readChoices();

    /** The rows that have a name of PostgreSQL's. */
    private static final Map<Overload.Kind, List<Overload>> CALLABLE = FunctionTable.all().stream()
            .filter(row -> !row.name().contains(" ") && !VOLATILE.contains(row.name()))
            .collect(Collectors.groupingBy(Overload::kind));

    private final Map<DataType, List<DataType>> castSources = new HashMap<>();
    private final Random random;

    RandomExpressions(Random random) {
        this.random = random;
    }

    /** The file has a heading for each slot, and then one choice a line. */
    private static Map<String, List<String>> readChoices() {
        Map<String, List<String>> choices = new HashMap<>();
        List<String> current = new ArrayList<>();
        for (String line : Resources.text("jdbc/dialect/grammar.txt").lines().toList()) {
            if (line.startsWith("## ")) {
                current = new ArrayList<>();
                for (String slot : line.substring(3).split(", ", -1)) {
                    choices.put(slot, current);
                }
            } else if (!line.isEmpty() && !line.startsWith("# ")) {
                current.addAll(List.of(line.split(" ¦ ")));
            }
        }
        return choices;
    }

    <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    /** One of the grammar's choices for a slot, with its own slots filled. {@code <A>} is one type throughout a choice. */
    String fill(String slot, int depth) {
        DataType shared = pick(TYPES);
        return SLOT.matcher(pick(CHOICES.get(slot)))
                .replaceAll(inner -> Matcher.quoteReplacement(slot(inner.group(1), shared, depth)));
    }

    private String slot(String name, DataType shared, int depth) {
        return switch (name) {
            case "A" -> of(shared, depth);
            case "any" -> of(pick(TYPES), depth);
            case "call" -> call(row(callable(Overload.Kind.SCALAR)), depth, "");
            case "aggregate" -> aggregate(depth);
            case "window" ->
                call(pick(callable(pick(List.of(Overload.Kind.PARTITION, Overload.Kind.FRAME)))), depth - 1, "");
            case "set" -> call(pick(callable(Overload.Kind.SET)), 0, "");
            default ->
                TYPES.stream()
                        .filter(type -> type.label().equals(name))
                        .findFirst()
                        .map(type -> of(type, depth))
                        .orElseGet(() -> fill(name, depth));
        };
    }

    private static List<Overload> callable(Overload.Kind kind) {
        return CALLABLE.get(kind);
    }

    /** Half of the time each name is equally likely, however many signatures it has. */
    private Overload row(List<Overload> rows) {
        String name = pick(rows.stream().map(Overload::name).distinct().toList());
        return pick(
                random.nextBoolean()
                        ? rows
                        : rows.stream().filter(row -> row.name().equals(name)).toList());
    }

    /** Adding zero turns a negative zero, which H2 does not have and would print without its sign, into a plain one. */
    String of(DataType type, int depth) {
        String expression = drawn(type, depth);
        return depth > 0 && (type == Scalar.DOUBLE || type == Scalar.REAL)
                ? "(" + expression + " + 0::" + name(type) + ")"
                : expression;
    }

    private String drawn(DataType type, int depth) {
        int choice = depth <= 0 ? 0 : random.nextInt(10);
        if (choice < 4) {
            return random.nextInt(40) == 0 ? "CAST(NULL AS " + name(type) + ")" : fill("plain " + type.label(), 0);
        } else if (choice == 4) {
            return pick(List.of(
                            "COALESCE(%s, %s)",
                            "NULLIF(%s, %s)",
                            "GREATEST(%s, %s)",
                            "LEAST(%s, %s)",
                            "CASE WHEN %3$s THEN %1$s ELSE %2$s END",
                            "CASE WHEN %3$s THEN %1$s END"))
                    .formatted(of(type, depth - 1), of(narrower(type), depth - 1), of(Scalar.BOOLEAN, depth - 1));
        } else if (choice == 5) {
            DataType source = pick(castSources.computeIfAbsent(
                    type,
                    unused -> TYPES.stream()
                            .filter(from -> from.equals(type)
                                    || (FunctionTable.cast(from, type).isPresent()
                                            && (from != Scalar.TEXT || type == Scalar.CHAR)))
                            .toList()));
            return pick(List.of("CAST(%s AS %s)", "(%s)::%s")).formatted(of(source, depth - 1), name(type));
        } else if (choice < 8 && CHOICES.containsKey("formed " + type.label())) {
            return "(" + fill("formed " + type.label(), depth - 1) + ")";
        }
        List<Overload> rows = callable(Overload.Kind.SCALAR).stream()
                .filter(row -> row.result().equals(type)
                        && !(type == Scalar.DOUBLE
                                && INEXACT.matcher(row.name()).matches()))
                .toList();
        return rows.isEmpty() ? of(type, 0) : call(row(rows), depth, "");
    }

    private static String name(DataType type) {
        return type == Scalar.DOUBLE ? "double precision" : type == Scalar.CHAR ? "char(6)" : type.label();
    }

    /** Mostly the type itself, and sometimes one that converts to it. */
    private DataType narrower(DataType type) {
        return random.nextInt(5) > 0
                ? type
                : pick(Stream.concat(Stream.of(type), TYPES.stream().filter(other -> other.widensTo(type)))
                        .toList());
    }

    private String aggregate(int depth) {
        if (random.nextInt(8) == 0) {
            Overload row = pick(callable(Overload.Kind.ORDERED_SET));
            List<String> operands = operands(row, depth);
            return row.name() + "(" + String.join(", ", operands.subList(0, operands.size() - 1))
                    + ") WITHIN GROUP (ORDER BY " + operands.get(operands.size() - 1) + fill("direction", 0) + ")";
        }
        Overload row = row(callable(Overload.Kind.AGGREGATE));
        boolean collects = row.name().endsWith("_agg");
        String call = row.parameters().isEmpty()
                ? "count(*)"
                : call(row, depth, collects ? " ORDER BY s.id" + fill("direction", 0) : "");
        return (!collects && row.parameters().size() == 1 && random.nextInt(6) == 0
                        ? call.replaceFirst("\\(", "(DISTINCT ")
                        : call)
                + (random.nextInt(6) == 0 ? " FILTER (WHERE " + of(Scalar.BOOLEAN, 1) + ")" : "");
    }

    private String call(Overload row, int depth, String afterOperands) {
        List<String> operands = operands(row, depth);
        String name = random.nextInt(4) == 0
                ? pick(row.names().stream()
                        .filter(each -> !VOLATILE.contains(each))
                        .toList())
                : row.name();
        if (name.equals("extract")) {
            return "EXTRACT(" + operands.get(0) + " FROM " + operands.get(1) + ")";
        } else if (Character.isLetter(name.charAt(0))) {
            return name.equals("current_date") ? name : name + "(" + String.join(", ", operands) + afterOperands + ")";
        }
        String symbol = name.replace("?", "??");
        return "(" + (operands.size() == 1 ? symbol + " " + operands.get(0) : String.join(" " + symbol + " ", operands))
                + ")";
    }

    /** The grammar can have choices for one operand of one function, such as a unit or a format. */
    private List<String> operands(Overload row, int depth) {
        List<DataType> parameters = new ArrayList<>(row.parameters());
        if (row.variadic()) {
            parameters.add(parameters.get(parameters.size() - 1));
        }
        boolean arrays = parameters.contains(new DataType.ArrayOf(Scalar.A));
        DataType element = pick(arrays ? List.of(Scalar.TEXT, Scalar.INTEGER) : TYPES);
        List<String> operands = new ArrayList<>();
        for (DataType parameter : parameters) {
            String place = row.name() + " " + (operands.size() + 1) + " " + parameter.label();
            String special = Stream.of(place + " of " + parameters.get(0).label(), place)
                    .filter(CHOICES::containsKey)
                    .findFirst()
                    .orElse(null);
            DataType type = parameter == Scalar.A
                    ? element
                    : parameter == Scalar.ANY || parameter == Scalar.ANYJSON
                            ? pick(TYPES)
                            : parameter.equals(new DataType.ArrayOf(Scalar.A))
                                    ? new DataType.ArrayOf(element)
                                    : parameter;
            operands.add(special == null ? of(narrower(type), depth - 1) : fill(special, 0));
        }
        return operands;
    }
}
