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
import java.util.stream.IntStream;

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
        put("e1", "entity %s");
        put("r1", "relation %s");
        put("r1 relates x", "%s" + any("", "[]"));
        put("e1 plays r1:x", "%s");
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
            done += attempt(() -> IntStream.rangeClosed(0, random.nextInt(3)).forEach(unused -> step())) ? 1 : 0;
        }
        return this;
    }

    /** Tries to move or to specialise each role, which the other changes seldom do to one that has links. */
    RandomSchema replaceRoles() {
        for (String slot :
                slots.keySet().stream().filter(key -> key.contains(" plays ")).toList()) {
            String[] role = slot.substring(slot.lastIndexOf(' ') + 1).split(":", -1);
            attempt(
                    random.nextBoolean()
                            ? () -> moveRole(role[0], any(RELATIONS), role[1])
                            : () -> {
                                String above = any(RELATIONS);
                                moveRole(role[0], above, role[1]);
                                specialise(role[0], above, role[1], any(ROLES));
                            });
        }
        return this;
    }

    private boolean attempt(Runnable change) {
        Map<String, String> earlier = new TreeMap<>(slots);
        change.run();
        try {
            schema();
        } catch (TufaException invalid) {
            if (invalid.category() == ErrorCategory.INTERNAL || invalid.category() == ErrorCategory.SYNTAX) {
                throw invalid;
            }
            slots = earlier;
        }
        return !slots.equals(earlier);
    }

    private void step() {
        String object = random.nextInt(8) == 0 ? "m1" : any(random.nextBoolean() ? ENTITIES : RELATIONS);
        String relation = any(RELATIONS);
        String attribute = any(ATTRIBUTES);
        String role = any(ROLES);
        switch (random.nextInt(24)) {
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
            case 15 ->
                put(
                        any(object, relation + ":" + role) + " alias",
                        "%s " + any("n1", "n2", object.equals("m1") ? "n3" : "e4"));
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
            case 19, 20, 21 -> moveRole(any("r1", relation), any(RELATIONS), any("x", role));
            case 22 -> specialise(relation, any(RELATIONS), any("x", role), any(ROLES));
            default -> remove();
        }
    }

    private void put(String slot, String template) {
        slots.put(slot, template.formatted(slot) + ";");
    }

    /** Moves a role to another relation type, which becomes the supertype unless it is a subtype. */
    private void moveRole(String from, String to, String role) {
        if (slots.containsKey(from + " relates " + role)) {
            if (!slots.getOrDefault(to + " sub", "").contains("sub " + from)) {
                put(from + " sub", "%s " + to);
            }
            slots.putIfAbsent(to, "relation " + to + ";");
            copy(from + " relates " + role, to + " relates " + role).forEach(slots::remove);
            copy(from + ":" + role, to + ":" + role).forEach(slots::remove);
        }
    }

    private void specialise(String relation, String above, String role, String narrower) {
        put(relation + " sub", "%s " + above);
        put(relation + " relates " + narrower, "%s" + any("", "", "[]") + " as " + role);
        copy(above + ":" + role, relation + ":" + narrower);
    }

    /** Repeats the slots that hold a text, with another in its place, and returns the originals. */
    private List<String> copy(String text, String replacement) {
        List<String> found =
                slots.keySet().stream().filter(slot -> slot.contains(text)).toList();
        found.forEach(slot ->
                slots.put(slot.replace(text, replacement), slots.get(slot).replace(text, replacement)));
        return found;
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
