package dev.tufa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Concept;
import dev.tufa.api.Database;
import dev.tufa.api.Row;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.schema.text.SchemaPrinter;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** For random pairs of schemas, with data: after {@code apply} the schema is the file's, and only what was reported is gone. */
class AppliedSchemasAgreeTest {
    private static final int FIRST = Integer.getInteger("tufa.seed", 0);
    private static final int PAIRS = Integer.getInteger("tufa.apply.pairs", 6);

    /** An instance, an ownership or a link, with the words by which a report would name its kind. A role may be replaced. */
    private record Fact(String holder, String holderType, String member, String kind) {}

    @ParameterizedTest
    @EnumSource
    void randomPairs(Backend backend) throws SQLException {
        int applied = 0;
        try (TestDatabase place = backend.create()) {
            place.execute(RandomSchema.TABLES);
            for (int seed = FIRST; seed < FIRST + PAIRS; seed++) {
                Random random = new Random(31L * seed + backend.ordinal());
                RandomSchema first = new RandomSchema(random).mutate(45);
                String from = first.text();
                Schema schema = first.schema();
                RandomSchema second = seed % 3 == 0
                        ? new RandomSchema(random).mutate(45)
                        : (seed % 3 == 1 ? first.replaceRoles() : first).mutate(1 + random.nextInt(12));
                try (Database database = Tufa.open(place.settings().withDatabase("pair" + seed))) {
                    database.execute(from);
                    fill(database, schema, random);
                    applied += check(place, database, second, seed % 2 == 0) ? 1 : 0;
                } catch (AssertionError | TufaException failure) {
                    throw new AssertionError(
                            "Seed " + seed + ": " + failure.getMessage() + "\n" + from + "\n" + second.text(), failure);
                }
            }
            assertThat(place.texts("SELECT word FROM public.staff ORDER BY id")).containsExactly("a", "b");
        }
        assertThat(applied).isGreaterThanOrEqualTo(PAIRS / 3);
    }

    /** False if the data breaks a constraint of the new schema. */
    private static boolean check(TestDatabase place, Database database, RandomSchema file, boolean byScript) {
        List<Fact> before = facts(database);
        String schemaBefore = database.schemaText();
        Outcome diff = tufa(place, database, file.text(), "diff").succeeded();
        if (diff.errors().contains("drops data")) {
            tufa(place, database, file.text(), "apply").failed("--allow-data-loss");
        }
        Outcome change = byScript
                ? tufa(place, database, diff.output(), "run")
                : diff.errors().contains("drops data")
                        ? tufa(place, database, file.text(), "apply", "--allow-data-loss")
                        : tufa(place, database, file.text(), "apply");
        if (change.status() != 0) {
            assertThat(change.errors())
                    .as(diff.output())
                    .containsPattern("constraint error|does not fit the new struct|type 'm[12]' cannot stop");
            assertThat(database.schemaText()).isEqualTo(schemaBefore);
            assertThat(facts(database)).containsExactlyInAnyOrderElementsOf(before);
            return false;
        }
        assertThat(tufa(place, database, file.text(), "diff").succeeded().output())
                .isEmpty();
        assertThat(tufa(place, database, database.schemaText(), "diff")
                        .succeeded()
                        .output())
                .isEmpty();
        assertThat(declarations(database.schemaText()))
                .as(diff.output())
                .isEqualTo(declarations(SchemaPrinter.print(file.schema())));
        checkData(before, facts(database), diff.errors(), file.schema());
        return true;
    }

    private static void checkData(List<Fact> before, List<Fact> after, String report, Schema schema) {
        Set<String> alive = after.stream().map(Fact::holder).collect(Collectors.toSet());
        List<Fact> lost = new ArrayList<>(before);
        after.forEach(lost::remove);
        lost.removeIf(fact -> fact.holderType().matches("m\\d") || fact.kind().matches(".* to 'm\\d'"));
        long instances = Pattern.compile("(\\d+) instances? of '[er]")
                .matcher(report)
                .results()
                .mapToLong(found -> Long.parseLong(found.group(1)))
                .sum();
        assertThat(lost.stream().filter(fact -> fact.member().isEmpty()))
                .as(report)
                .hasSize((int) instances);
        for (Fact fact : lost) {
            boolean link = fact.kind().contains(" to ");
            if (alive.contains(fact.holder()) && (!link || alive.contains(fact.member()))) {
                assertThat(report).as(fact.toString()).containsPattern(fact.kind());
            }
            if (fact.member().isEmpty()
                    && schema.find(fact.holderType())
                            .filter(type -> schema.name(type).equals(fact.holderType())
                                    && schema.isStored(type)
                                    && fact.holderType().startsWith("e"))
                            .isPresent()) {
                throw new AssertionError(fact + " had a place in the new schema");
            }
        }
    }

    /** Each declaration with its type, in an order that does not depend on the order of definition. */
    static List<String> declarations(String schema) {
        return Arrays.stream(schema.split("\n(?! )"))
                .filter(statement -> !statement.isBlank())
                .flatMap(statement -> {
                    String[] lines = statement.replaceAll("[,;](?=\n|$)", "").split("\n");
                    return Arrays.stream(lines).map(line -> lines[0] + line);
                })
                .sorted()
                .toList();
    }

    private static Outcome tufa(TestDatabase place, Database database, String input, String... arguments) {
        return Outcome.withInput(
                input,
                Stream.concat(
                                Arrays.stream(arguments),
                                Stream.of("-", "--db", place.url(), "--database", database.name()))
                        .toArray(String[]::new));
    }

    private static List<Fact> facts(Database database) {
        List<Fact> facts = new ArrayList<>();
        for (Row row : rows(database, "match { entity $t; } or { relation $t; }; $x isa! $t;")) {
            Concept.Instance holder = (Concept.Instance) row.get("x");
            facts.add(new Fact(holder.iid(), holder.type(), "", ""));
        }
        for (Row row : rows(database, "match $x has $a;")) {
            Concept.Instance holder = (Concept.Instance) row.get("x");
            Concept.Attribute attribute = (Concept.Attribute) row.get("a");
            facts.add(new Fact(
                    holder.iid(),
                    holder.type(),
                    attribute.toJson().replaceAll(",?\"[st]\":null", ""),
                    "ownerships? of '" + attribute.type() + "' by '" + holder.type() + "'"));
        }
        for (Row row : rows(database, "match $x links! ($role: $p);")) {
            Concept.Instance holder = (Concept.Instance) row.get("x");
            Concept.Instance player = (Concept.Instance) row.get("p");
            facts.add(new Fact(
                    holder.iid(),
                    holder.type(),
                    player.iid(),
                    "links? of '" + holder.type() + "' in the role '.' to '" + player.type() + "'"));
        }
        return facts;
    }

    private static List<Row> rows(Database database, String query) {
        try {
            return database.query(query).rows();
        } catch (TufaException failure) {
            assertThat(failure.code()).isEqualTo(ErrorCode.NO_POSSIBLE_TYPE);
            return List.of();
        }
    }

    /** Tries inserts, of which the schema refuses some. Relations come last, and twice, so that they can be players. */
    private static void fill(Database database, Schema schema, Random random) {
        for (Kind kind : List.of(Kind.ATTRIBUTE, Kind.ENTITY, Kind.ENTITY, Kind.RELATION, Kind.RELATION)) {
            for (TypeId type : schema.types(kind)) {
                try {
                    String insert = schema.isAbstract(type) ? "" : insert(schema, type, random);
                    if (insert.endsWith(";")) {
                        database.execute(insert);
                    }
                } catch (TufaException refused) {
                    assertThat(refused.category()).isIn(ErrorCategory.CONSTRAINT, ErrorCategory.QUERY);
                }
            }
        }
    }

    private static String insert(Schema schema, TypeId type, Random random) {
        if (schema.kind(type) == Kind.ATTRIBUTE) {
            return "insert $a isa " + schema.label(type) + " " + value(schema, type, random) + ";";
        }
        StringBuilder match = new StringBuilder();
        StringBuilder insert = new StringBuilder(
                schema.isMapped(type)
                        ? "match $x isa! %s; insert ".formatted(schema.label(type))
                        : "insert $x isa %s;".formatted(schema.label(type)));
        for (TypeId attribute : schema.owns().concreteTargets(type)) {
            for (int item = schema.owns().isOrdered(type, attribute) ? 3 : 1;
                    item > 0 && schema.isStored(type, attribute);
                    item--) {
                insert.append(" $x has %s %s;".formatted(schema.label(attribute), value(schema, attribute, random)));
            }
        }
        for (TypeId role : schema.relates().concreteTargets(type)) {
            List<TypeId> players = List.copyOf(schema.plays().holders(role));
            if (!players.isEmpty() && !schema.isMapped(type)) {
                String player = "$p" + role.value();
                match.append("match %s isa! %s; limit 1; "
                        .formatted(player, schema.label(players.get(random.nextInt(players.size())))));
                insert.append(" $x links (%s: %s);".formatted(schema.name(role), player));
            }
        }
        return match.toString() + insert;
    }

    private static String value(Schema schema, TypeId attribute, Random random) {
        int number = random.nextInt(9);
        return switch (schema.valueType(attribute).orElseThrow().label()) {
            case "string" -> "\"v" + number + "\"";
            case "s1" -> "s1 { n: " + number + " }";
            default -> Integer.toString(number);
        };
    }
}
