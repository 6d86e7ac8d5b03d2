package dev.tufa.transfer;

import static dev.tufa.existing.Results.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.GivenRows;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.error.ErrorCode;
import dev.tufa.existing.Results;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import dev.tufa.transfer.typedb.TypedbExport;
import dev.tufa.transfer.wire.Item;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TypedbExportTest {
    static final String SCHEMA = """
            define
            struct point: x value double;
            attribute name, value string; attribute nick, sub name; attribute step, value string; attribute spot, value point;
            attribute tag @independent, value integer; attribute at, value datetime-tz; attribute cost, value decimal;
            attribute span, value duration; attribute day, value date; attribute seen, value datetime; attribute on, value boolean;
            attribute size, value double;
            entity person, owns name @card(0..), owns nick, owns step[], owns spot, owns tag, owns at @card(0..), owns cost,
              owns span, owns day, owns seen, owns on, owns size, plays queue:member, plays pair:side, plays couple:partner;
            entity child, sub person;
            entity robot, owns name @key, plays queue:member;
            relation queue, relates member[], owns name;
            relation pair, relates side @card(0..), relates rival, plays queue:member, plays pair:rival, owns name;
            relation couple, sub pair, relates partner as side @card(2);
            fun names() -> { name }: match $x has name $n; return { $n };
            """;
    static final String DATA = """
            insert
            $a isa person, has name "a\\n\\u001b😀", has nick "A", has step[] ["z", "y", "z"], has tag 1, has size 1.0e-300,
              has at == 2024-10-27T00:30 Europe/London + PT1H, has at == 2024-10-27T00:30 Europe/London + PT2H,
              has at 2024-10-27T00:30Z, has at 2024-10-27T00:30 UTC, has at 2024-10-26T19:00-05:30,
              has cost -9223372036854775807.0000000000000000001dec,
              has span P1M2DT0.000000003S, has day -0044-03-15, has seen 1924-01-01T00:00:00.000000001, has on false;
            $b isa child, has name "b", has name "", has name "A", has name "more than forty-four characters, which is a long one",
              has name "more than forty-four characters, which is a long two", has size 12345678901234567890.0;
            $r isa robot, has name "r"; $t isa tag 9223372036854775807;
            $p isa pair (side: $a, rival: $c), has name "p"; $c isa couple (partner: $a, partner: $b, rival: $p), has name "c";
            $s isa pair (rival: $s), has name "self";
            queue (member[]: [$b, $r, $p, $a, $b]), has name "q";
            """;
    private static final List<String> QUESTIONS = List.of(
            "match $x isa! $t, has $a; $a isa! $k; select $t, $k, $a;",
            "match $x has step[] $l; let $s = $l[$i]; select $i, $s;",
            "match $x has at $t; $t == 2024-10-27T01:30:00Z; select $t;",
            "match $t isa tag;",
            "match $r links ($role: $p), has name $n; $p has name $m; select $n, $role, $m;",
            "match $q links (member[]: $l); let $p = $l[$i]; $p has name $n; select $i, $n;",
            "match let $n in names();");

    @ParameterizedTest
    @CsvSource({"H2,POSTGRES", "POSTGRES,H2"})
    void everyFactCrossesBetweenBackends(Backend from, Backend to) {
        try (TestDatabase first = from.create();
                TestDatabase second = to.create();
                Database source = first.open();
                Database target = second.open()) {
            source.execute(SCHEMA);
            source.execute(DATA);
            Export export = Export.of(source);

            assertThat(export.items().stream().map(Item::getItemCase).distinct())
                    .containsExactly(
                            Item.ItemCase.HEADER,
                            Item.ItemCase.ENTITY,
                            Item.ItemCase.RELATION,
                            Item.ItemCase.ATTRIBUTE,
                            Item.ItemCase.COUNTS);
            assertThat(export.items().get(export.items().size() - 1).getCounts())
                    .isEqualTo(Item.Counts.newBuilder()
                            .setEntities(3)
                            .setRelations(4)
                            .setAttributes(28)
                            .setRoles(11)
                            .setOwnerships(28)
                            .build());
            assertThat(export.importInto(target)).isEqualTo(35);
            assertThat(target.schemaText()).isEqualTo(source.schemaText());
            for (String question : QUESTIONS) {
                assertThat(Results.of(target, question))
                        .as(question)
                        .isNotEmpty()
                        .isEqualTo(Results.of(source, question));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void wideTypesAndManyBatchesKeepTheirMembers(Backend backend) {
        List<String> labels =
                IntStream.range(0, 20).mapToObj(index -> "a" + index).toList();
        try (TestDatabase first = backend.create();
                TestDatabase second = Backend.H2.create();
                Database source = first.open();
                Database target = second.open()) {
            source.execute("define attribute id, value integer; attribute many, value integer;"
                    + " entity e, owns id @key, owns many @card(0..);"
                    + String.join(
                            "",
                            labels.stream()
                                    .map(label -> "attribute %1$s, value integer; e owns %1$s;".formatted(label))
                                    .toList()));
            GivenRows rows = GivenRows.of("n");
            IntStream.range(0, 300).forEach(rows::add);
            source.execute(
                    "given $n: integer; insert $x isa e, has id == $n, has many == $n, has many == $n % 7, has a0 == $n + 1, has a19 == $n + 2;",
                    rows);

            Export.of(source).importInto(target);

            String question = "match $x has id $n, has $a; $a isa! $t; select $n, $t, $a;";
            assertThat(Results.of(target, question)).hasSize(1_493).isEqualTo(Results.of(source, question));
        }
    }

    @ParameterizedTest
    @EnumSource
    void anEmptyDatabaseHasAnExport(Backend backend) {
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            Export export = Export.of(database);

            assertThat(export.items())
                    .extracting(Item::getItemCase)
                    .containsExactly(Item.ItemCase.HEADER, Item.ItemCase.COUNTS);
            assertThat(export.importInto(database)).isZero();
        }
    }

    @Test
    void structValuesAndMappedTypesAreRefusedBeforeAnythingIsWritten() {
        try (TestDatabase place = Backend.H2.create();
                Database database = place.open()) {
            database.execute(SCHEMA);
            database.execute("insert $p isa person, has spot { x: 1.0 };");
            assertRefused(database, "struct", "'spot'");

            place.execute("CREATE TABLE staff (id INT PRIMARY KEY)");
            database.execute("define entity worker @table('public.staff');");
            assertRefused(database, "mapped", "'worker'");
        }
    }

    private static void assertRefused(Database database, String... words) {
        List<Object> written = new ArrayList<>();
        try (Transaction read = database.begin(TransactionType.READ)) {
            assertFails(
                    ErrorCode.NOT_EXPORTABLE,
                    () -> TypedbExport.write(read, "shop", QueryOptions.DEFAULT, written::add, written::add),
                    words);
        }
        assertThat(written).isEmpty();
    }
}
