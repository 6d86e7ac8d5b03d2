package dev.tufa.translator.schema.change;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.error.TufaException;
import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.tree.Query;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.Cardinality;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.schema.text.SchemaCodec;
import dev.tufa.translator.schema.text.SchemaPrinter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SchemaChangesTest {
    private static final Schema BASE = apply(Schema.EMPTY, """
            define
            attribute name, value string;
            attribute age, value integer;
            entity person, owns name, plays bond:side;
            relation bond, relates side;
            """);

    private static Schema apply(Schema schema, String query) {
        return SchemaChanges.apply(schema, (Query.SchemaQuery) QueryParser.parse(query));
    }

    static Stream<Arguments> cases() throws IOException {
        try (InputStream file =
                Objects.requireNonNull(SchemaChangesTest.class.getResourceAsStream("/schema/changes.txt"))) {
            return Arrays.stream(new String(file.readAllBytes(), StandardCharsets.UTF_8).split("\\R\\R", -1))
                    .skip(1)
                    .map(paragraph -> paragraph.lines().toList())
                    .map(lines -> Arguments.of(
                            lines.get(0), lines.subList(1, lines.size() - 1), lines.get(lines.size() - 1)));
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void followsTheRules(String title, List<String> lines, String outcome) {
        List<String> queries =
                lines.stream().filter(line -> line.matches("(un|re)?define .*")).toList();
        Schema schema = BASE;
        for (String query : queries.subList(0, queries.size() - 1)) {
            schema = apply(schema, query);
        }
        Schema before = schema;
        String last = queries.get(queries.size() - 1);
        if (outcome.equals("ok")) {
            String printed = assertRoundTrips(SchemaChanges.commit(apply(before, last)));
            lines.stream()
                    .filter(line -> line.startsWith("has "))
                    .forEach(line -> assertThat(printed).as(title).contains(line.substring(4)));
            lines.stream()
                    .filter(line -> line.startsWith("lacks "))
                    .forEach(line -> assertThat(printed).as(title).doesNotContain(line.substring(6)));
        } else if (outcome.startsWith("commit ")) {
            Schema changed = apply(before, last);
            assertFails(outcome.substring(7), () -> SchemaChanges.commit(changed));
        } else {
            assertFails(outcome, () -> apply(before, last));
        }
    }

    private static void assertFails(String code, ThrowingCallable work) {
        assertThatThrownBy(work)
                .isInstanceOfSatisfying(
                        TufaException.class,
                        error -> assertThat(error.code().label())
                                .as(error.getMessage())
                                .isEqualTo(code));
    }

    /** Checks that both text forms give the schema back, and returns the printed one. */
    private static String assertRoundTrips(Schema schema) {
        String printed = SchemaPrinter.print(schema);
        assertThat(SchemaPrinter.print(SchemaChanges.commit(apply(Schema.EMPTY, printed))))
                .isEqualTo(printed);

        Schema loaded = SchemaCodec.decode(SchemaCodec.encode(schema));
        assertThat(loaded.types().stream().map(loaded::definition))
                .containsExactlyElementsOf(
                        schema.types().stream().map(schema::definition).toList());
        assertThat(loaded.structs()).containsExactlyElementsOf(schema.structs());
        assertThat(loaded.functions()).containsExactlyElementsOf(schema.functions());
        assertThat(loaded.nextTypeId()).isEqualTo(schema.nextTypeId());
        loaded.functions()
                .forEach(function -> assertThat(function.syntax().name().name()).isEqualTo(function.name()));
        return printed;
    }

    @Test
    void valuesOfEveryTypeSurviveBothTextForms() {
        String printed = assertRoundTrips(apply(Schema.EMPTY, """
                define
                attribute a, value boolean @values(true);
                attribute b, value integer @range(-9223372036854775808..);
                attribute c, value double @range(..1.5e300) @values(0.1, 1.0e-7);
                attribute d, value decimal @range(0.0000000000000000001dec..2);
                attribute e, value date @range(0001-01-01..2024-02-29);
                attribute f, value datetime @range(2024-01-01..2024-01-01T00:00:00.000000001);
                attribute g, value datetime-tz @range(2024-01-01T00:00:00 Europe/London..2025-01-01T00:00:00+05:30);
                attribute h, value duration @values(P1Y2M, PT0.5S);
                struct s @doc("d"): x value string? @regex("a") @doc("e");
                relation r @abstract, relates p[] @abstract;
                relation q sub r @doc("f"), relates o[] as p[] @distinct;
                """));
        assertThat(printed).contains("Europe/London", "relates o[] as p[] @distinct");
    }

    @Test
    void idsSurviveRenamesAndAreNotReused() {
        TypeId person = BASE.find("person").orElseThrow();
        assertThat(apply(BASE, "redefine person label human;").find("human")).contains(person);
        Schema again = apply(apply(BASE, "undefine person;"), "define entity person;");
        assertThat(again.find("person").orElseThrow())
                .isGreaterThan(BASE.types().last());
    }

    @Test
    void constraintsComeFromEveryGoverningDeclaration() {
        Schema schema = apply(Schema.EMPTY, """
                define
                attribute code @abstract, value string; attribute short sub code; attribute wide sub code;
                entity item @abstract, owns code @card(1..2);
                entity pen sub item, owns short @card(0..5);
                entity book sub item, owns short @card(0..5), owns wide @unique;
                """);
        TypeId book = schema.find("book").orElseThrow();
        TypeId wide = schema.find("wide").orElseThrow();
        assertThat(schema.owns().cardinality(book, schema.find("short").orElseThrow()))
                .isEqualTo(new Cardinality(0, 2));
        assertThat(schema.owns().governing(book, wide))
                .flatMap(Capability::constraints)
                .map(SchemaPrinter::print)
                .containsExactly("@card(1..2)", "@card(0..1)", "@unique");
    }

    @Test
    void anErrorPointsAtTheDeclaration() {
        assertThatThrownBy(() -> apply(BASE, "define entity cat;\nperson owns age @distinct;"))
                .isInstanceOfSatisfying(
                        TufaException.class,
                        error -> assertThat(error.span().orElseThrow().text()).isEqualTo("owns age @distinct"));
    }

    @Test
    void aStoredFormThatCannotBeReadIsRefused() {
        String stored = SchemaCodec.encode(BASE);
        assertFails("unreadable-schema", () -> SchemaCodec.decode(stored.replace("\"version\":1", "\"version\":2")));
        assertFails("unreadable-schema", () -> SchemaCodec.decode(stored.substring(0, stored.length() / 2)));
        assertFails("unreadable-schema", () -> SchemaCodec.decode(""));
    }

    @Test
    void aRelationThatStopsPlayingItsOwnRoleKeepsTheRole() {
        Schema schema =
                apply(apply(Schema.EMPTY, "define relation r, relates x, plays r:x;"), "undefine plays r:x from r;");
        assertThat(SchemaPrinter.print(schema)).contains("relates x").doesNotContain("plays");
    }
}
