package dev.tufa.benchmark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;

/** A connected pattern over the wholesaler's schema, drawn at random, which can be written in several equal ways. */
record RandomPattern(List<String> types, String anchor, List<Edge> edges, String ending) {
    static final Map<String, String> KEYS = Map.of(
            "customer",
            "code",
            "supplier",
            "code",
            "category",
            "title",
            "product",
            "sku",
            "order",
            "number",
            "agent",
            "desk");

    private static final Map<String, String> RANGES =
            Map.of("product", "has price > 480dec", "order", "has placed >= 2024-10-01");

    private static final List<Kind> KINDS = List.of(
            new Kind("listing", "category", "category", "item", "product"),
            new Kind("placing", "buyer", "customer", "order", "order"),
            new Kind("line", "order", "order", "item", "product"),
            new Kind("supply", "source", "supplier", "item", "product"),
            new Kind("composition", "assembly", "product", "part", "product"),
            new Kind("substitution", "original", "product", "substitute", "product"),
            new Kind("visit", "host", "customer", "visitor", "agent"),
            new Kind("nesting", "parent", "category", "child", "category"));

    /** The stored function that gives the closure of a relation. */
    private static final Map<String, String> CLOSURES = Map.of("composition", "parts", "nesting", "subcategories");

    enum Spelling {
        PLAIN,
        SHUFFLED,
        NAMED_RELATIONS,
        THROUGH_FUNCTIONS,
        /** Each closure is called with its result as the argument, through the mirror image of its function. */
        MIRRORED_CLOSURES
    }

    record Kind(String relation, String fromRole, String fromType, String toRole, String toType) {
        String between(String from, String to) {
            return "(%s: %s, %s: %s)".formatted(fromRole, from, toRole, to);
        }
    }

    /** An edge between two numbered variables. {@code block} is {@code not}, {@code try} or empty. */
    record Edge(Kind kind, int from, int to, boolean closure, String block) {}

    /** Draws a pattern. {@code keys} gives a literal for the key of some instance of a type. */
    static RandomPattern draw(Random random, UnaryOperator<String> keys) {
        List<String> types = new ArrayList<>(List.of(pick(random, KINDS).fromType()));
        String first = types.get(0);
        int start = random.nextInt(4);
        boolean whole = start == 0 || (start == 1 && !RANGES.containsKey(first));
        String anchor = whole
                ? ""
                : ", " + (start == 1 ? RANGES.get(first) : "has " + KEYS.get(first) + " " + keys.apply(first));

        List<Edge> edges = new ArrayList<>();
        for (int left = 1 + random.nextInt(whole ? 2 : 3); left > 0; left--) {
            int near = random.nextInt(types.size());
            String type = types.get(near);
            Kind kind = pick(
                    random,
                    KINDS.stream()
                            .filter(each -> each.fromType().equals(type)
                                    || each.toType().equals(type))
                            .toList());
            boolean forward = kind.fromType().equals(type) && (!kind.toType().equals(type) || random.nextBoolean());
            String farType = forward ? kind.toType() : kind.fromType();
            int far = types.lastIndexOf(farType);
            if (far < 0 || far == near || random.nextInt(4) > 0) {
                far = types.size();
                types.add(farType);
            }
            boolean closure = !whole && CLOSURES.containsKey(kind.relation()) && random.nextInt(3) == 0;
            String block = left == 1 && !closure ? pick(random, List.of("", "", "", "not", "try")) : "";
            edges.add(new Edge(kind, forward ? near : far, forward ? far : near, closure, block));
        }
        String ending = pick(
                random,
                List.of(
                        "select $v0;",
                        "reduce $n = count;",
                        "reduce $n = count groupby $v0;",
                        "select $v0; distinct;",
                        "match $v0 has " + KEYS.get(first) + " $key; sort $key; limit 5;"));
        return new RandomPattern(types, anchor, edges, ending);
    }

    private static <T> T pick(Random random, List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    /** The query for the rows of the pattern's join, with each edge that is not in a block. It bounds the needed work. */
    String size(int edgeCount) {
        return new RandomPattern(
                        types,
                        anchor,
                        edges.subList(0, edgeCount).stream()
                                .map(edge -> new Edge(edge.kind(), edge.from(), edge.to(), edge.closure(), ""))
                                .toList(),
                        "reduce $n = count;")
                .text(Spelling.NAMED_RELATIONS);
    }

    String text(Spelling spelling) {
        List<String> functions = new ArrayList<>();
        List<String> statements = new ArrayList<>(List.of("$v0 isa " + types.get(0) + anchor + ";"));
        for (Edge edge : edges) {
            String statement = statement(edge, "e" + statements.size(), spelling, functions);
            statements.add(edge.block().isEmpty() ? statement : edge.block() + " { " + statement + " };");
        }
        if (spelling == Spelling.SHUFFLED) {
            Collections.reverse(statements);
        }
        return String.join("", functions) + "match " + String.join(" ", statements) + " " + ending;
    }

    /** A variable can be assigned only once, so each call has its own. */
    private static String call(String name, String function, String argument, String result) {
        return "let $%1$s in %2$s(%3$s); $%1$s is %4$s;".formatted(name, function, argument, result);
    }

    private static String statement(Edge edge, String name, Spelling spelling, List<String> functions) {
        Kind kind = edge.kind();
        String from = "$v" + edge.from();
        String to = "$v" + edge.to();
        String typed = "%s isa %s; %s isa %s; ".formatted(from, kind.fromType(), to, kind.toType());
        if (edge.closure() && spelling == Spelling.MIRRORED_CLOSURES) {
            functions.add(
                    "with fun %s($b: %s) -> { %2$s }: match { %s %s; } or { %3$s %s; let $a in %1$s($m); }; return { $a };\n"
                            .formatted(
                                    name,
                                    kind.toType(),
                                    kind.relation(),
                                    kind.between("$a", "$b"),
                                    kind.between("$m", "$b")));
            return typed + call(name, name, to, from);
        } else if (edge.closure()) {
            return typed + call(name, CLOSURES.get(kind.relation()), from, to);
        } else if (spelling == Spelling.THROUGH_FUNCTIONS) {
            functions.add("with fun %s($a: %s) -> { %s }: match %s %s; return { $b };\n"
                    .formatted(name, kind.fromType(), kind.toType(), kind.relation(), kind.between("$a", "$b")));
            return typed + call(name, name, from, to);
        }
        return typed
                + (spelling == Spelling.NAMED_RELATIONS
                        ? "$" + name + " isa " + kind.relation() + ", links "
                        : kind.relation() + " ")
                + kind.between(from, to) + ";";
    }
}
