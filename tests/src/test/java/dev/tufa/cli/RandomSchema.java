package dev.tufa.cli;

import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.ScriptReader;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.translator.diff.SchemaFile;
import dev.tufa.translator.schema.Schema;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** A valid schema file over a few labels, so that two of them have much in common. It is a set of statements, each in a slot. */
final class RandomSchema {
    static final String[] TABLES = {
        "CREATE TABLE public.staff (id INT PRIMARY KEY, word VARCHAR(9), boss INT)",
                "INSERT INTO public.staff VALUES (1, 'a', NULL), (2, 'b', 1)",
        "CREATE TABLE public.crew (id INT PRIMARY KEY, term VARCHAR(9))", "INSERT INTO public.crew VALUES (1, 'c')"
    };

    private static final List<String> ENTITIES = List.of("e1", "e2", "e3", "e4");
    private static final List<String> RELATIONS = List.of("r1", "r2", "r3");
    private static final List<String> ATTRIBUTES = List.of("a1", "a2", "a3", "a4");
    private static final List<String> ROLES = List.of("x", "y", "z");

    private final Random random;
    private Map<String, String> slots = new TreeMap<>();

    RandomSchema(Random random) {
        this.random = random;
    }

    Schema schema() {
        return SchemaFile.read(
                new ScriptReader(new StringReader(text()), null, SyntaxLimits.DEFAULT), SyntaxLimits.DEFAULT);
    }

    /** The statements, in another order each time. */
    String text() {
        List<String> statements = new ArrayList<>(slots.values());
        Collections.shuffle(statements, random);
        return "define\n" + String.join("\n", statements);
    }

    /** Makes some changes, each of up to three steps, and takes back those that are not valid. */
    RandomSchema mutate(int changes) {
        for (int done = 0; done < changes; ) {
            Map<String, String> earlier = new TreeMap<>(slots);
            for (int steps = 1 + random.nextInt(3); steps > 0; steps--) {
                step();
            }
            try {
                if (!slots.equals(earlier)) {
                    schema();
                    done++;
                }
            } catch (TufaException invalid) {
                if (invalid.category() == ErrorCategory.INTERNAL || invalid.category() == ErrorCategory.SYNTAX) {
                    throw invalid;
                }
                slots = earlier;
            }
        }
        return this;
    }

    private void step() {
        String object = random.nextInt(8) == 0 ? "m1" : any(random.nextBoolean() ? ENTITIES : RELATIONS);
        String relation = any(RELATIONS);
        String attribute = any(ATTRIBUTES);
        String role = any(ROLES);
        switch (random.nextInt(20)) {
            case 0, 1 ->
                put(
                        any(ENTITIES),
                        "entity %s"
                                + any("", "", "", " @abstract", " @doc(\"d\")", " @doc(\"e\") @meta(\"k\", \"v\")"));
            case 2 ->
                put(relation, any("relation %s relates " + role, "relation %s", "relation %s @abstract", "entity %s"));
            case 3, 4 ->
                put(
                        attribute,
                        "attribute %s" + any("", "", " @independent", " @abstract")
                                + any(
                                        " value string",
                                        " value string",
                                        " value integer",
                                        " value integer @range(0..9)",
                                        " value double @range(0..9)",
                                        " value s1",
                                        " sub " + any(ATTRIBUTES)));
            case 5, 6 -> {
                List<String> family = random.nextBoolean() ? ENTITIES : RELATIONS;
                put(any(family) + " sub", "%s " + any(family) + any("", "", " @doc(\"s\")"));
            }
            case 7, 8, 9 ->
                put(
                        object + " owns " + attribute,
                        "%s"
                                + any(
                                        "",
                                        "",
                                        "[]",
                                        "[] @distinct",
                                        " @card(0..)",
                                        " @card(0..3)",
                                        " @unique",
                                        " @key",
                                        " @subkey(k)",
                                        " @abstract",
                                        " @range(0..8)",
                                        " @regex(\".\")"));
            case 10, 11 ->
                put(
                        relation + " relates " + role,
                        "%s"
                                + any(
                                        "",
                                        "",
                                        "[]",
                                        " @card(0..)",
                                        " @card(0..2)",
                                        " as " + any(ROLES),
                                        " as " + any(ROLES),
                                        "[] as " + any(ROLES),
                                        " @abstract"));
            case 12, 13, 14 -> put(object + " plays " + relation + ":" + role, "%s" + any("", "", "", " @card(0..5)"));
            case 15 -> put(any(object, relation + ":" + role) + " alias", "%s " + any("n1", "n2", "e4"));
            case 16 ->
                put(
                        any("struct s1", "struct s2"),
                        "%s: n value integer" + any("", " @range(0..)", ", t value string?", ", s value s2?"));
            case 17 ->
                put(
                        any("fun f1", "fun f2"),
                        "%s() -> { " + object + " }" + any("", " @materialized") + ": match "
                                + any(
                                        "$o isa " + object,
                                        "$o isa " + object + ", has " + attribute + " $_",
                                        "let $o in f1()",
                                        "$o isa " + object + "; " + relation + " (" + role + ": $o)")
                                + "; return { $o }");
            case 18 ->
                put(
                        "m1",
                        any(
                                "entity %s @table(\"public.crew\"), owns word @column(\"term\"); attribute word value string",
                                "entity %s @table(\"public.staff\") @writable, owns word @column(\"word\"); attribute word value string",
                                "entity %s @table(\"public.staff\") @id(\"id\"), plays m3:boss; entity m2 @where(\"id = 2\"), sub m1; relation m3 @table(\"public.staff\"), relates boss @column(\"boss\")",
                                "entity %s"));
            default -> remove();
        }
    }

    private void put(String slot, String template) {
        slots.put(slot, template.formatted(slot) + ";");
    }

    /** With a type goes all that names it. */
    private void remove() {
        if (!slots.isEmpty()) {
            String slot = any(List.copyOf(slots.keySet()));
            slots.values().removeIf(Pattern.compile("\\b" + slot + "\\b").asPredicate());
        }
    }

    private String any(String... choices) {
        return any(List.of(choices));
    }

    private String any(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
