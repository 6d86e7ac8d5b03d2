package dev.tufa.transfer;

import static dev.tufa.existing.Results.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.existing.Results;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import dev.tufa.transfer.typedb.ItemReader;
import dev.tufa.transfer.wire.Date;
import dev.tufa.transfer.wire.Item;
import dev.tufa.transfer.wire.Struct;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TypedbImportTest {
    private static final String SCHEMA = """
            define
            attribute name, value string; attribute tag @independent, value integer; attribute seen, value datetime;
            attribute day, value date; attribute size, value double;
            entity being @abstract, owns name, owns seen, plays pair:side; entity person, sub being; entity rock;
            relation pair, relates side @card(0..), plays pair:side; relation twin, sub pair;
            """;
    private static final Item ADA =
            attribute("a", "name", Item.Value.newBuilder().setString("Ada"));

    @ParameterizedTest
    @EnumSource
    void referencesMayPointAnywhereAndRepeat(Backend backend) {
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            counted(
                            relation("r", "pair", "pair:side", "s", "p", "p"),
                            relation("s", "twin", "twin:side", "r"),
                            relation("t", "twin", "side", "t"),
                            entity("p", "person", "a", "a", "same", "old"),
                            ADA,
                            attribute("same", "name", Item.Value.newBuilder().setString("Ada")),
                            attribute("old", "seen", Item.Value.newBuilder().setEpochMillis(-1)),
                            attribute("unowned", "name", Item.Value.newBuilder().setString("Nobody")),
                            attribute("", "tag", Item.Value.newBuilder().setInteger(0)))
                    .importInto(database);

            assertThat(Results.of(database, "match $r isa! $t, links ($p); $p isa! $u; select $t, $u;"))
                    .containsExactly("pair|person", "pair|twin", "twin|pair", "twin|twin");
            assertThat(Results.of(database, "match attribute $t; $a isa! $t; select $t, $a;"))
                    .containsExactly("name|Ada", "seen|1969-12-31T23:59:59.999000000", "tag|0");
        }
    }

    /** The bytes are written out by hand from the format's field numbers, so a mistake in our messages would show. */
    @Test
    void theDataFileHasTypedbsFieldNumbers() throws IOException {
        byte[] file = HexFormat.of()
                .parseHex("057a030a0133"
                        + "12" + "1210" + "0a0170" + "1206706572736f6e" + "1a030a0161"
                        + "18" + "1a16" + "0a0172" + "120470616972" + "220b" + "0a0473696465" + "12030a0170"
                        + "12" + "0a10" + "0a0161" + "12046e616d65" + "22050a03416461"
                        + "0d" + "82010a" + "0801" + "1001" + "1801" + "2001" + "2801");
        try (TestDatabase place = Backend.H2.create();
                Database database = place.open()) {
            new Export(SCHEMA, read(file)).importInto(database);

            assertThat(Results.of(database, "match pair (side: $p); $p has name $n; select $n;"))
                    .containsExactly("Ada");
        }
    }

    @Test
    void malformedDataIsNamed() {
        Item counts =
                Item.newBuilder().setCounts(Item.Counts.getDefaultInstance()).build();
        try (TestDatabase place = Backend.H2.create();
                Database database = place.open()) {
            refused(database, new Export(SCHEMA, List.of()), "without its checksums");
            refused(database, new Export(SCHEMA, List.of(counts, counts)), "checksums twice");
            refused(database, new Export(SCHEMA, List.of(ADA, counts)), "checksums (attributes: 0 stated, 1 found)");
            refused(database, counted(Item.getDefaultInstance()), "unknown kind");
            refused(database, counted(entity("p", "name")), "entity type 'name' does not exist");
            refused(database, counted(ADA, entity("p", "name")), "entity type 'name' does not exist");
            refused(database, counted(relation("r", "person", "side")), "relation type 'person' does not exist");
            refused(database, counted(relation("r", "pair", "rock:side")), "role type 'rock:side' does not exist");
            refused(database, counted(entity("p", "being")), "'being', which is abstract");
            refused(database, counted(entity("p", "person"), entity("p", "rock")), "have the id 'p'");
            refused(database, counted(ADA, ADA), "have the id 'a'");
            refused(database, counted(entity("p", "person", "b")), "attribute 'b', which the data never defines");
            refused(database, counted(relation("r", "pair", "side", "q")), "player 'q', which the data never defines");
            refused(database, counted(entity("p", "rock", "a"), ADA), "'rock' does not own 'name'");
            refused(
                    database,
                    counted(entity("p", "rock"), relation("r", "pair", "side", "p")),
                    "'rock' does not play 'pair:side'");
            refused(database, counted(attribute("a", "name", Item.Value.newBuilder())), "has no value");
            refused(
                    database,
                    counted(attribute("a", "name", Item.Value.newBuilder().setInteger(1))),
                    "type integer, and the schema has string");
            refused(
                    database,
                    counted(attribute("a", "name", Item.Value.newBuilder().setStruct(Struct.getDefaultInstance()))),
                    "is a struct");
            refused(
                    database,
                    counted(Item.newBuilder()
                            .setAttribute(ADA.getAttribute().toBuilder().addAllAttributes(references("a")))
                            .build()),
                    "owns attributes");
            refused(
                    database,
                    new Export("define entity e; end; insert $e isa e;", List.of(counts)),
                    "must be a 'define' query");
            for (Item outside : List.of(
                    attribute("x", "name", Item.Value.newBuilder().setString("a\0")),
                    attribute("x", "size", Item.Value.newBuilder().setDouble(Double.NaN)),
                    attribute(
                            "x",
                            "day",
                            Item.Value.newBuilder().setDate(Date.newBuilder().setDay(Integer.MAX_VALUE))))) {
                assertFails(
                        ErrorCategory.EVALUATION,
                        () -> counted(outside).importInto(database),
                        "The attribute 'x' of type");
            }
            for (String nothing : List.of("", " \n", "define", "# none\ndefine\n\n")) {
                assertThat(new Export(nothing, List.of(counts)).importInto(database))
                        .isZero();
            }
            assertThat(database.schemaText().strip()).isEqualTo("define");
        }
    }

    @ParameterizedTest
    @EnumSource
    void theSchemasConstraintsHold(Backend backend) {
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            String keyed = "define attribute name, value string; entity person, owns name @key;";
            assertFails(
                    ErrorCode.UNIQUENESS_VIOLATED,
                    () -> new Export(
                                    keyed,
                                    counted(entity("p", "person", "a"), entity("q", "person", "a"), ADA)
                                            .items())
                            .importInto(database),
                    "Ada");
            assertFails(
                    ErrorCode.KEY_COUNT_VIOLATED,
                    () -> new Export(keyed, counted(entity("p", "person")).items()).importInto(database));
            assertThat(database.schemaText()).doesNotContain("person");
        }
    }

    @Test
    void aDamagedFileImportsOrIsRefusedInTufasWords() throws IOException {
        try (TestDatabase first = Backend.H2.create();
                TestDatabase second = Backend.H2.create();
                Database source = first.open();
                Database target = second.open()) {
            source.execute(TypedbExportTest.SCHEMA);
            source.execute(TypedbExportTest.DATA);
            target.execute(TypedbExportTest.SCHEMA);
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            for (Item item : Export.of(source).items()) {
                item.writeDelimitedTo(file);
            }
            Random random = new Random(17);
            int rounds = Integer.getInteger("tufa.fuzz", 500);
            int imported = 0;
            for (int round = 0; round < rounds; round++) {
                byte[] damaged = damage(file.toByteArray(), random);
                try (Transaction transaction = target.begin(TransactionType.SCHEMA)) {
                    new Export("", read(damaged)).importInto(transaction);
                    imported++;
                } catch (TufaException refused) {
                    assertThat(refused.category())
                            .as("round %d: %s", round, refused.render())
                            .isIn(ErrorCategory.EVALUATION, ErrorCategory.CONSTRAINT);
                }
            }
            assertThat(imported).isBetween(1, rounds / 2);
        }
    }

    private static byte[] damage(byte[] file, Random random) {
        int position = random.nextInt(file.length);
        switch (random.nextInt(8)) {
            case 0 -> {
                return Arrays.copyOf(file, position);
            }
            case 1 -> Arrays.fill(file, position, Math.min(file.length, position + 1 + random.nextInt(9)), (byte) -1);
            case 2 ->
                System.arraycopy(
                        file, random.nextInt(file.length - 20), file, Math.min(position, file.length - 20), 20);
            case 3, 4 -> file[position] = (byte) random.nextInt();
            default -> file[position] ^= (byte) (1 << random.nextInt(Byte.SIZE));
        }
        return file;
    }

    private static List<Item> read(byte[] file) throws IOException {
        ItemReader reader = new ItemReader(new ByteArrayInputStream(file), "data");
        List<Item> items = new ArrayList<>();
        for (Item item = reader.next(); item != null; item = reader.next()) {
            items.add(item);
        }
        return items;
    }

    private static void refused(Database database, Export export, String words) {
        assertFails(ErrorCode.BAD_EXPORT_FILE, () -> export.importInto(database), words);
    }

    private static Export counted(Item... items) {
        Item.Counts.Builder counts = Item.Counts.newBuilder()
                .setEntities(Stream.of(items).filter(Item::hasEntity).count())
                .setRelations(Stream.of(items).filter(Item::hasRelation).count())
                .setAttributes(Stream.of(items).filter(Item::hasAttribute).count())
                .setOwnerships(Stream.of(items)
                        .mapToLong(item -> item.getEntity().getAttributesCount())
                        .sum())
                .setRoles(Stream.of(items)
                        .flatMap(item -> item.getRelation().getRolesList().stream())
                        .mapToLong(Item.Role::getPlayersCount)
                        .sum());
        return new Export(
                SCHEMA,
                Stream.concat(
                                Stream.of(items),
                                Stream.of(Item.newBuilder().setCounts(counts).build()))
                        .toList());
    }

    private static Item entity(String id, String label, String... owned) {
        return Item.newBuilder()
                .setEntity(Item.Entity.newBuilder().setId(id).setLabel(label).addAllAttributes(references(owned)))
                .build();
    }

    private static Item relation(String id, String label, String role, String... players) {
        return Item.newBuilder()
                .setRelation(Item.Relation.newBuilder()
                        .setId(id)
                        .setLabel(label)
                        .addRoles(Item.Role.newBuilder().setLabel(role).addAllPlayers(references(players))))
                .build();
    }

    private static Item attribute(String id, String label, Item.Value.Builder value) {
        return Item.newBuilder()
                .setAttribute(
                        Item.Attribute.newBuilder().setId(id).setLabel(label).setValue(value))
                .build();
    }

    private static List<Item.Reference> references(String... ids) {
        return Stream.of(ids)
                .map(id -> Item.Reference.newBuilder().setId(id).build())
                .toList();
    }
}
