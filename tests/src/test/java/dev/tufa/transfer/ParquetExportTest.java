package dev.tufa.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Concept;
import dev.tufa.api.Database;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Row;
import dev.tufa.api.Settings;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Datasets;
import dev.tufa.testing.Shared;
import dev.tufa.testing.TestDatabase;
import dev.tufa.transfer.parquet.ParquetExport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A database and its Parquet export hold the same facts, and their functions give the same answers. */
class ParquetExportTest {
    static final String EVERYTHING = """
            define
            struct point: x value double, at value datetime-tz, note value string?;
            attribute id, value integer; attribute flag, value boolean; attribute rate, value double;
            attribute price, value decimal; attribute day, value date; attribute moment, value datetime;
            attribute stamp, value datetime; attribute zoned, value datetime-tz; attribute span, value duration;
            attribute spot, value point; attribute position, value string; attribute type_, value string;
            attribute word @abstract @independent, value string; attribute Word, sub word; attribute 名前, sub word;
            attribute nobodys @independent, value duration;
            entity being @abstract, owns word @card(0..), plays route:stop, plays bond:party;
            entity thought @abstract, sub being;
            entity nul, sub being, owns Word, owns 名前 @card(0..), owns position[], owns type_, owns id @key;
            entity Nul, sub nul, owns Word @card(1), owns stamp;
            entity 人, sub being, owns Word @card(0..), owns id @unique, plays loan:lender;
            entity extreme, owns flag @card(0..), owns rate @card(0..), owns price @card(0..), owns day @card(0..),
              owns moment @card(0..), owns zoned @card(0..), owns span @card(0..), owns spot @card(0..), owns id @card(0..),
              owns position[], plays route:stop;
            entity unused, owns moment;
            relation route, relates stop[], relates guide, relates nobody, owns id, owns span, plays route:stop, plays route:guide;
            relation bond, relates party @card(0..2), relates order_, owns id;
            route plays bond:order_;
            relation loan, sub bond, relates lender as party @card(1);
            fun ids($b: being) -> { integer } @materialized: match $b has id $i; let $n = $i; return { $n };
            """;
    static final String EXTREMES = """
            insert
            $x isa extreme, has flag true, has flag false, has rate 1.7976931348623157e308, has rate -4.9e-324, has rate 0.1,
              has price 9223372036854775807.9999999999999999999dec, has price -9223372036854775808.0dec, has price 0.0000000000000000001dec,
              has day -262143-01-01, has day +262142-12-31, has day 1582-10-10,
              has moment -262143-01-01T00:00:00, has moment +262142-12-31T23:59:59.999999999, has moment 1969-12-31T23:59:59.999999999,
              has zoned 2024-10-27T00:30:00.000000001 Europe/London, has zoned 2024-10-26T23:30:00.000000001Z, has zoned 1900-01-01T00:00:00-09:30,
              has span P0D, has span P1M, has span P30D, has span P100000Y1000000000DT4000000H0.000000001S,
              has spot { x: 0.1, at: 2024-01-01T00:00:00 Asia/Tokyo, note: "a|b%" }, has spot { x: -2.5, at: 2024-01-01T00:00:00Z },
              has id 9223372036854775807, has id -9223372036854775808,
              has position[] ["", "z", " ", "z", "it's \\"x\\"\\n", "\uD83D\uDE00"];
            $a isa nul, has id 1, has Word "w", has 名前 "w", has 名前 "v", has type_ "t";
            $b isa Nul, has id 2, has Word "W", has stamp 1000-01-02T03:04:05.678, has position[] ["b", "a"];
            $c isa 人, has id 3, has Word "w", has Word "u";
            $r isa route, has id 1, has span PT1S, links (stop[]: [$a, $c, $a, $x]);
            $s isa route, has id 2, links (guide: $r);
            $t isa route, has id 3, links (stop[]: [$r, $s]);
            $u isa bond, has id 1, links (party: $a, party: $b, order_: $r);
            $v isa loan, has id 2, links (lender: $c);
            $w isa Word "alone"; $n isa nobodys P1D;
            """;

    @TempDir
    private Path folder;

    private Database export(Database source) throws IOException {
        Path files = Files.createDirectory(folder.resolve("files"));
        try (Transaction read = source.begin(TransactionType.READ)) {
            assertThat(ParquetExport.write(read, QueryOptions.DEFAULT, files, files)
                            .warnings())
                    .isEmpty();
        }
        return open(files);
    }

    private static Database open(Path files) throws IOException {
        Path schema = files.resolve(ParquetExport.SCHEMA_FILE);
        return Tufa.open(Settings.at("duckdb:").withTransientSchema(Files.readString(schema), schema));
    }

    /** The answers in order of text, with an instance's type in place of its iid. */
    private static List<String> answers(Database database, String query) {
        return database.query(query).rows().stream()
                .map(row -> IntStream.range(0, row.columns().size())
                        .mapToObj(column -> text(row.get(column)))
                        .collect(Collectors.joining("|")))
                .sorted()
                .toList();
    }

    private static String text(@Nullable Concept concept) {
        if (concept instanceof Concept.Items list) {
            return list.items().stream().map(ParquetExportTest::text).toList().toString();
        }
        return concept instanceof Concept.Instance instance ? instance.type() : String.valueOf(concept);
    }

    static void assertSame(Database source, Database files, String... queries) {
        for (String query : queries) {
            assertThat(answers(files, query)).as(query).isNotEmpty().isEqualTo(answers(source, query));
        }
    }

    /**
     * Each instance as a hash of its type, attributes and neighbours, to a depth that tells instances apart wherever a query
     * of that many hops could.
     */
    static List<Integer> graph(Database database) {
        Map<Concept, List<String>> own = new HashMap<>();
        database.query("match $x isa! $t; { entity $t; } or { relation $t; };")
                .rows()
                .forEach(row -> own.put(row.get("x"), new ArrayList<>(List.of(text(row.get("x"))))));
        database.query("match $x has $a;")
                .rows()
                .forEach(row -> own.get(row.get("x")).add(text(row.get("a"))));
        List<Row> links = database.query("match $r links! ($role: $p);").rows();
        Map<Concept, Integer> colours = new HashMap<>();
        for (int depth = 0; depth < 4; depth++) {
            own.forEach((instance, facts) ->
                    colours.put(instance, facts.stream().sorted().toList().hashCode()));
            for (Row link : links) {
                own.get(link.get("r")).add(text(link.get("role")) + ">" + colours.get(link.get("p")));
                own.get(link.get("p")).add(text(link.get("role")) + "<" + colours.get(link.get("r")));
            }
        }
        return colours.values().stream().sorted().toList();
    }

    @ParameterizedTest
    @EnumSource
    void everyKindOfFactAndValueIsKept(Backend backend) throws IOException {
        try (TestDatabase place = backend.create();
                Database source = place.open()) {
            source.execute(EVERYTHING);
            source.execute(EXTREMES);
            try (Database files = export(source)) {
                assertThat(graph(files)).hasSize(9).isEqualTo(graph(source));
                assertSame(
                        source,
                        files,
                        "match $x has $a;",
                        "match attribute $t; $a isa! $t;",
                        "match $x has position[] $l;",
                        "match $r links (stop[]: $l), has id $i;",
                        "match $r links (stop: $a, stop: $b), has id $i;",
                        "match $r isa bond, links (party: $p), has id $i; $p has id $j;",
                        "match $r isa route, has id $i; not { $r links (guide: $_); };",
                        "match $b isa being; let $n in ids($b);",
                        "match $m isa moment; $m < 1970-01-01T00:00:00;",
                        "match $m isa stamp; let $n = $m + PT0.000000001S;",
                        "match $z isa zoned; $z > 2024-01-01T00:00:00Z; ",
                        "match $x has span P30D;",
                        "match $p isa spot; let $x = $p.x;",
                        "match $t sub $above;",
                        "match $t owns $a;");
                assertThat(files.schemaText()).contains("@trusted");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bookstore", "identity-and-access-management", "social-network"})
    void aSharedDatasetGivesTheSameAnswers(String dataset) throws IOException {
        String schema = Shared.read("datasets/" + dataset + "/schema.tql");
        try (Database source = Tufa.open(Settings.inMemory())) {
            Datasets.load(source, dataset);
            try (Database files = export(source)) {
                assertThat(graph(files)).isNotEmpty().isEqualTo(graph(source));
                for (String call : Datasets.calls(schema, "")) {
                    assertThat(answers(files, call)).as(call).isEqualTo(answers(source, call));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void mappedRowsAreCopiedEvenWhereTheyBreakTheSchema(Backend backend) throws IOException {
        try (TestDatabase place = backend.create();
                Database source = place.open()) {
            place.execute("""
                    CREATE TABLE staff (id INT, name VARCHAR(9), boss INT);
                    CREATE TABLE guest (id INT PRIMARY KEY, called VARCHAR(9));
                    INSERT INTO staff VALUES (1, 'Ames', NULL), (2, 'Bo', 1), (2, 'Bob', 1), (3, NULL, 9);
                    INSERT INTO guest VALUES (1, 'Ames');
                    """);
            source.execute("""
                    define attribute name, value string; attribute note, value string;
                    entity person @abstract, owns name @key @column('name'), owns note, plays visit:party;
                    entity staff @table('staff') @id('id'), sub person, plays reporting:report, plays reporting:boss;
                    entity guest @table('guest') @writable, sub person, owns name @column('called');
                    relation reporting @table('staff') @id('id'), relates report @column('id'), relates boss @column('boss');
                    relation visit, relates party @card(0..);
                    """);
            source.execute(
                    "match $g isa guest; $s isa staff, has name 'Bo'; insert visit (party: $g, party: $s); $g has note 'late';");
            try (Transaction read = source.begin(TransactionType.READ)) {
                assertThat(ParquetExport.write(read, QueryOptions.DEFAULT, folder, folder)
                                .warnings())
                        .singleElement()
                        .asString()
                        .contains("not @trusted");
            }
            try (Database files = open(folder)) {
                assertThat(graph(files)).hasSize(7).isEqualTo(graph(source));
            }
        }
    }
}
