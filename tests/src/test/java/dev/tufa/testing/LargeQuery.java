package dev.tufa.testing;

import dev.tufa.api.Database;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Ways for a query to be long or deep, each at a size that one SQL statement could not take. */
public enum LargeQuery {
    CHAINED_ASSIGNMENTS(600, 1, size -> node(repeat(size, "let $v% = $v# + 1;") + "$v" + size + " == " + (size + 3))),
    SELECTED_ASSIGNMENT(2400, 3, size -> node(repeat(size, "let $v% = $v# * 0;") + "select $v" + size)),
    CHAINED_IDENTITIES(600, 3, size -> "match $n0 isa node;" + repeat(size, "$n# is $n%;") + "select $n0;"),
    STAGES_OF_A_FUNCTION(
            600,
            2,
            size -> "with fun f($x: node) -> { node }:"
                    + repeat(size, "match $x has mark $m#; select $x; distinct; limit 1#;")
                    + "return { $x };"
                    + node("let $y in f($x)")),
    GUARDED_DIVISIONS(200, 3, size -> node(repeat(size, "let $v% = $v# / 1.5; $v% < 9;") + "select $x")),
    COMPARISONS(3000, 2, size -> node(repeat(size, "$v0 != 3#;") + "$v0 != 3")),
    NESTED_BUILT_INS(190, 1, size -> node("max(1, ".repeat(size) + "$v0" + ")".repeat(size) + " == 2")),
    CHAINED_OPERATORS(190, 1, size -> node("$v0" + " % 7".repeat(size) + " == 2")),
    NESTED_CALLS(
            190,
            1,
            size -> "with fun f($a: integer) -> integer: match let $b = $a + 1; return first $b;"
                    + node("let $y = " + "f(".repeat(size) + "$v0" + ")".repeat(size) + "; $y == " + (size + 1))),
    NESTED_NEGATIONS(190, 3, size -> node(repeat(size, "not { $x has mark $m#;") + "};".repeat(size - 1) + "}")),
    NESTED_DISJUNCTIONS(
            190, 3, size -> node(repeat(size, "{ $x has mark #; } or { $v0 > -#;") + "};".repeat(size - 1) + "}")),
    NESTED_OPTIONALS(
            100,
            2,
            size -> node(repeat(size, "try { $x has mark $m#;") + "};".repeat(size) + "require $m" + (size - 1))),
    OPTIONALS(300, 2, size -> node(repeat(size, "try { $x has mark $m#; };") + "require $m0")),
    FILTERING_BRANCHES(2000, 3, size -> node(repeat(size, "{ $x has code #; } or") + "{ $x has code 0; }")),
    BINDING_BRANCHES(1200, 3, size -> "match " + repeat(size, "{ $x has code #; } or") + "{ $x has code 0; };"),
    EMITTED_ROWS(1200, 4, size -> node("emit $a from " + repeat(size, "($v0 + 0 * #),") + "(0)")),
    COMPUTED_LIST(1200, 3, size -> node("let $y in [" + repeat(size, "$v0 + #,") + "]; $y == 3")),
    CALLS(
            100,
            2,
            size -> "with fun f($a: node) -> integer: match $a has mark $m; return count;"
                    + node(repeat(size, "let $y# = f($x);") + "$y0 == 1")),
    CHAINED_FUNCTIONS(
            400,
            1,
            size -> "with fun f0($a: integer) -> integer: match let $b = $a; return first $b;"
                    + repeat(size, "with fun f%($a: integer) -> integer: match let $b = f#($a) + 1; return first $b;")
                    + node("f" + size + "($v0) == " + (size + 2))),
    DOUBLING_CALLS(
            30,
            1,
            size -> "with fun f0($a: node) -> integer: match $a has mark $m; return count;"
                    + repeat(size, "with fun f%($a: node) -> integer: match let $b = f#($a) + f#($a); return sum($b);")
                    + node("$v0 > 1; f" + size + "($x) == " + (1L << size)));

    private final int size;
    private final int answers;

    @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
    private final IntFunction<String> text;

    LargeQuery(int size, int answers, IntFunction<String> text) {
        this.size = size;
        this.answers = answers;
        this.text = text;
    }

    /** Three nodes, of which the first two have a mark. */
    public static void populate(Database database) {
        database.execute("""
            define
            attribute code, value integer; attribute mark, value integer;
            entity node, owns code @key, owns mark @card(0..);
            """);
        database.execute("""
            insert $a isa node, has code 1, has mark 1; $b isa node, has code 2, has mark 1; $c isa node, has code 3;
            """);
    }

    public int size() {
        return size;
    }

    /** The number of answers at full size. */
    public int answers() {
        return answers;
    }

    public String text(int ofSize) {
        return text.apply(ofSize);
    }

    private static String node(String rest) {
        return "match $x isa node, has code $v0; " + rest + ";";
    }

    /** In the template, {@code #} counts from 0 and {@code %} from 1. */
    private static String repeat(int times, String template) {
        return IntStream.range(0, times)
                .mapToObj(index ->
                        template.replace("#", Integer.toString(index)).replace("%", Integer.toString(index + 1)))
                .collect(Collectors.joining("\n"));
    }
}
