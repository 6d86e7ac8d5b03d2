package dev.tufa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TransferTest {
    private static final String SCRIPT = """
      define
      struct point: x value double, note value string?;
      attribute name, value string; attribute nick, sub name; attribute step, value string; attribute spot, value point;
      attribute tag @independent, value integer; attribute at, value datetime-tz; attribute cost, value decimal;
      attribute span, value duration; attribute day, value date; attribute seen, value datetime; attribute on, value boolean;
      entity person @doc("a \\"quoted\\"\\nline"), owns name @card(0..), owns nick, owns step[], owns spot, owns tag, owns at, owns cost,
        owns span, owns day, owns seen, owns on, plays queue:member, plays pair:side, plays couple:partner;
      entity robot, owns name, plays queue:member;
      relation queue, relates member[], owns name;
      relation pair, relates side @card(0..), plays queue:member, owns name;
      relation couple, sub pair, relates partner as side @card(2);
      fun names() -> { name }: match $x has name $n; return { $n };
      end;
      insert
      $a isa person, has name "a\\n\\u001b😀", has nick "A", has step[] ["z", "y", "z"], has spot { x: 1.0e-300 }, has tag 1,
        has at == 2024-10-27T00:30 Europe/London + PT2H, has cost -9223372036854775807.0000000000000000001dec,
        has span P1M2DT0.000000003S, has day -0044-03-15, has seen 2024-01-01T00:00:00.000000001, has on false;
      $b isa person, has name "b"; $r isa robot, has name "r"; $t isa tag 9223372036854775807;
      $p isa pair (side: $a), has name "p"; couple (partner: $a, partner: $b), has name "c";
      queue (member[]: [$b, $r, $p, $a, $b]), has name "q";
      """;
    private static final List<String> QUESTIONS = List.of(
            "match $x isa! $t, has $a; $a isa! $k; select $t, $k, $a;",
            "match $x has step[] $l; select $l;",
            "match $x has at $t; $t == 2024-10-27T01:30:00Z; select $t;",
            "match $t isa tag;",
            "match $r links ($role: $p), has name $n; $p has name $m; select $n, $role, $m;",
            "match $q links (member[]: $l); let $p = $l[$i]; $p has name $n; select $i, $n;",
            "match let $n in names();");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"H2,POSTGRES,all.tufa", "POSTGRES,H2,all.tufa.gz"})
    void everyFactCrossesBetweenBackends(Backend from, Backend to, String name) {
        String file = folder.resolve(name).toString();
        try (TestDatabase source = from.createOnDisk();
                TestDatabase target = to.createOnDisk()) {
            Outcome.on(source, "run", "-e", SCRIPT).succeeded();
            Outcome.on(source, "export", file).succeeded();
            Outcome.on(target, "import", file).succeeded();
            assertThat(Outcome.on(target, "schema").output())
                    .isEqualTo(Outcome.on(source, "schema").output());
            for (String question : QUESTIONS) {
                assertThat(Outcome.answers(target, question))
                        .as(question)
                        .isNotEmpty()
                        .containsExactlyInAnyOrderElementsOf(Outcome.answers(source, question));
            }
            Outcome.on(target, "import", file).failed("already has a schema");
        }
    }

    @Test
    void linksToMappedRowsSurviveARenumberingOfTypes() {
        String file = folder.resolve("mapped.tufa").toString();
        try (TestDatabase source = Backend.H2.createOnDisk();
                TestDatabase target = Backend.POSTGRES.create()) {
            for (TestDatabase database : List.of(source, target)) {
                database.execute(
                        "CREATE TABLE staff (id INT PRIMARY KEY, name VARCHAR(9))",
                        "INSERT INTO staff VALUES (1, 'a'), (2, 'b')",
                        "CREATE TABLE interns (id INT PRIMARY KEY, name VARCHAR(9))",
                        "INSERT INTO interns VALUES (1, 'b')");
            }
            Outcome.on(
                            source,
                            "run",
                            "-e",
                            "define entity gone;",
                            "-e",
                            """
          define attribute name, value string; attribute note, value string; relation team, relates member;
          entity worker @table("public.staff"), owns name @column("name"), owns note, plays team:member;
          entity intern @table("public.interns"), sub worker;
          """,
                            "-e",
                            "undefine gone;",
                            "-e",
                            "match $w has name 'b'; insert $w has note 'n'; team (member: $w);")
                    .succeeded();
            Outcome.on(source, "export", file).succeeded();
            // The numbers of undefined types are not given again, so the target numbers the types in a third way.
            Outcome.on(target, "run", "-e", "define entity one; entity two;", "-e", "undefine one; two;")
                    .succeeded();
            Outcome.on(target, "import", file).succeeded();
            assertThat(Outcome.answers(target, "match team ($w); $w isa! $t, has name 'b', has note 'n'; select $t;"))
                    .containsExactlyInAnyOrder("{\"t\":{\"label\":\"worker\"}}", "{\"t\":{\"label\":\"intern\"}}");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aTruncatedOrAlteredFileImportsNothing(Backend backend) {
        try (TestDatabase source = Backend.H2.createOnDisk();
                TestDatabase target = backend.createOnDisk()) {
            Outcome.on(
                            source,
                            "run",
                            "-e",
                            "define attribute n, value string; entity e, owns n; end; insert $x isa e, has n 'abc';")
                    .succeeded();
            String export = Outcome.on(source, "export", "-").succeeded().output();
            Map<String, String> damaged = Map.of(
                    export.substring(0, export.indexOf("{\"end\"")),
                    "truncated",
                    export.substring(0, export.indexOf("abc")),
                    "truncated",
                    export.replace("abc", "abd"),
                    "checksum",
                    export.replace("\"version\":1", "\"version\":2"),
                    "newer",
                    "name,age\n",
                    "not a Tufa export");
            damaged.forEach((text, reason) ->
                    Outcome.withInput(text, "import", "-", "--db", target.url()).failed(reason));
            Outcome.withInput(export.replace("\n", "\r\n"), "import", "-", "--db", target.url())
                    .succeeded();
            assertThat(Outcome.answers(target, "match $x has n $n; select $n;")).containsExactly("{\"n\":\"abc\"}");
        }
    }

    @Test
    void aMistypedPathExportsNothing() {
        Outcome.of(
                        "export",
                        "--db",
                        folder.resolve("none").toString(),
                        folder.resolve("out").toString())
                .failed("no database");
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({"H2,POSTGRES", "POSTGRES,H2"})
    void aMaterializedFunctionIsFilledByImportsAndLoads(Backend from, Backend to) throws IOException {
        String file = folder.resolve("kept.tufa").toString();
        String numbers =
                Files.writeString(folder.resolve("numbers.csv"), "n\n1\n2\n3\n").toString();
        try (TestDatabase source = from.createOnDisk();
                TestDatabase target = to.createOnDisk()) {
            Outcome.on(source, "run", "-e", """
        define attribute n, value integer; entity item, owns n;
        fun items() -> integer @materialized: match $i isa item, has n > 1; return count;
        """).succeeded();
            Outcome.on(source, "load", numbers, "-e", "given $n: integer; insert $i isa item, has n == $n;")
                    .succeeded();
            Outcome.on(source, "export", file).succeeded();
            Outcome.on(target, "import", file).succeeded();
            assertThat(Outcome.on(target, "schema").output()).contains("@materialized");
            for (TestDatabase database : List.of(source, target)) {
                assertThat(Outcome.answers(database, "match let $count = items();"))
                        .containsExactly("{\"count\":2}");
            }
        }
    }
}
