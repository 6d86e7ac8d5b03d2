package dev.tufa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Cancellation;
import dev.tufa.api.Database;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.cli.io.Console;
import dev.tufa.syntax.ScriptReader;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Shared;
import dev.tufa.testing.TestDatabase;
import dev.tufa.translator.diff.SchemaFile;
import dev.tufa.translator.schema.text.SchemaPrinter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ApplyCommandTest {
    private static final String SHOP = """
define
attribute name value string; attribute note value string;
entity client, owns name, owns note, plays order:buyer;
relation order, relates buyer;
fun buyers() -> { client } @materialized: match order (buyer: $c); return { $c };
""";
    private static final String DATA = "insert $c isa client, has name 'Ada', has note 'n'; order (buyer: $c);";

    private static Outcome file(TestDatabase database, String text, String... arguments) {
        return Outcome.withInput(
                text,
                Stream.concat(Arrays.stream(arguments), Stream.of("-", "--db", database.url()))
                        .toArray(String[]::new));
    }

    private static TestDatabase shop(Backend backend) {
        return filled(backend, SHOP, DATA);
    }

    private static TestDatabase filled(Backend backend, String schema, String data) {
        TestDatabase database = backend.create();
        file(database, schema, "apply").succeeded();
        Outcome.on(database, "run", "-e", data).succeeded();
        return database;
    }

    private static Outcome apply(TestDatabase database, String text, String... options) {
        Outcome outcome = file(
                        database,
                        text,
                        Stream.concat(Stream.of("apply"), Arrays.stream(options))
                                .toArray(String[]::new))
                .succeeded();
        assertThat(file(database, text, "diff").succeeded().output()).isEmpty();
        return outcome;
    }

    @Test
    void layoutMakesNoDifferenceAndDiffMakesNoDatabase(@TempDir Path folder) {
        try (TestDatabase database = shop(Backend.H2)) {
            String other = "define fun buyers ( )->{client}@materialized: # who\r\n match order(buyer:$c);return{$c};"
                    + " relation order relates buyer; client plays order:buyer; entity client owns note, owns name; attribute note value string; attribute name, value string;";
            assertThat(file(database, other, "diff").succeeded()).isEqualTo(new Outcome(0, "", ""));
            assertThat(apply(database, SHOP).output()).contains("up to date");
            file(database, "# nothing", "apply", "--allow-data-loss").failed("not-a-schema-file");
            file(database, SHOP + "end;" + DATA, "diff").failed("not-a-schema-file");
            file(database, SHOP.replace("(buyer:", "(seller:"), "diff").failed("seller");
        }
        assertThat(Outcome.withInput(
                                SHOP,
                                "diff",
                                "-",
                                "--db",
                                folder.resolve("none").toString())
                        .succeeded()
                        .output())
                .contains("entity client");
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @EnumSource
    void renamesAreAskedForAndKeepDataViewsAndMaterializedRows(Backend backend) throws SQLException {
        String renamed =
                SHOP.replace("client", "customer").replace("buyer:", "payer:").replace("buyer;", "payer;");
        try (TestDatabase database = shop(backend)) {
            Outcome.on(database, "publish", "--to", "report").succeeded();
            assertThat(file(database, renamed, "diff").succeeded().errors())
                    .contains("1 instance of 'client'", "--rename client=customer");
            file(database, renamed, "apply")
                    .failed(
                            "possible-rename",
                            "--rename client=customer --rename order:buyer=payer",
                            "--allow-data-loss");
            file(database, renamed, "apply", "--rename", "clint=customer")
                    .failed("invalid-rename", "Did you mean 'client'?");
            file(database, renamed, "apply", "--rename", "client=order").failed("cannot change its kind");
            for (int run = 0; run < 2; run++) {
                apply(database, renamed, "--rename", "client=customer", "--rename", "order:buyer=payer");
            }
            assertThat(Outcome.answers(database, "match let $c in buyers(); $c has name $n; select $n;"))
                    .containsExactly("{\"n\":\"Ada\"}");
            assertThat(database.texts("SELECT name FROM report.customer")).containsExactly("Ada");
            apply(database, renamed, "--rename", "name=note", "--rename", "note=name");
            assertThat(database.texts("SELECT note FROM report.customer")).containsExactly("Ada");
            assertThat(apply(database, SHOP, "--allow-data-loss").errors())
                    .contains("--rename customer=client", "1 instance of 'order' left without players");
            assertThat(Outcome.answers(database, "match $x isa $t;")).isEmpty();
        }
    }

    @Test
    void eachDatasetsSchemaBecomesEachOther() throws IOException {
        List<String> names = List.of("bookstore", "social-network", "identity-and-access-management");
        try (TestDatabase database = Backend.H2.create()) {
            for (int index : List.of(0, 1, 2, 0, 2, 1, 0)) {
                String schema = Files.readString(Shared.path("datasets/" + names.get(index) + "/schema.tql"));
                apply(database, schema);
                assertThat(AppliedSchemasAgreeTest.declarations(
                                Outcome.on(database, "schema").output()))
                        .isEqualTo(AppliedSchemasAgreeTest.declarations(SchemaPrinter.print(SchemaFile.read(
                                new ScriptReader(new StringReader(schema), null, SyntaxLimits.DEFAULT),
                                SyntaxLimits.DEFAULT))));
            }
        }
    }

    @Test
    void aTerminalIsAsked(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("schema.tql"), SHOP.replace("note", "remark"));
        try (TestDatabase database = shop(Backend.H2)) {
            assertThat(onTerminal("", database, file)).contains("possible-rename");
            assertThat(onTerminal("no\n", database, file)).contains("Was it renamed to 'remark'?", "[data-loss]");
            assertThat(onTerminal("what\ny\n", database, file)).contains("drops no data");
            assertThat(Outcome.answers(database, "match $_ has remark $r;")).containsExactly("{\"r\":\"n\"}");
        }
    }

    private static String onTerminal(String typed, TestDatabase database, Path file, String... options) {
        StringWriter errors = new StringWriter();
        Main.run(
                new Console(
                        new ByteArrayInputStream(typed.getBytes(StandardCharsets.UTF_8)),
                        new StringWriter(),
                        new PrintWriter(errors),
                        Map.of(),
                        true,
                        () -> 80,
                        Cancellation.create()),
                Stream.concat(Stream.of("apply", file.toString(), "--db", database.url()), Arrays.stream(options))
                        .toArray(String[]::new));
        return errors.toString();
    }

    @ParameterizedTest
    @EnumSource
    void dataFollowsCapabilitiesAndRolesThroughAHierarchy(Backend backend) {
        String attributes =
                "define attribute n value integer; attribute tag value string; attribute label-tag sub tag;";
        String flat = attributes
                + "entity p, owns n, owns tag @card(0..), owns label-tag, plays trip:stop; relation trip, relates stop[];";
        String above = attributes
                + "entity base @abstract, owns n @key, owns tag[], owns label-tag[], plays route:stop; entity p sub base; relation route, relates stop[]; relation trip sub route;";
        String special = above.replace("sub route;", "sub route, relates halt[] as stop; p plays trip:halt;");
        try (TestDatabase database = filled(
                backend,
                flat,
                "insert $a isa p, has n 1, has tag 't', has label-tag 'l'; $b isa p, has n 2; trip (stop[]: [$b, $a, $b]);")) {
            for (String schema : List.of(above, special)) {
                assertThat(apply(database, schema).errors()).contains("moves 2 links", "drops no data");
                String role = schema.equals(special) ? "halt" : "stop";
                assertThat(Outcome.answers(
                                database,
                                "match trip (" + role + "[]: $l); let $p = $l[$i]; $p has n $n; sort $i; select $n;"))
                        .containsExactly("{\"n\":2}", "{\"n\":1}", "{\"n\":2}");
                assertThat(Outcome.answers(database, "match $_ has tag $t;")).hasSize(2);
            }
            file(database, special.replace("halt[]", "halt").replace("stop[]", "stop @card(0..)"), "apply")
                    .failed("1 repeated link");
            file(database, special.replace("value integer", "value integer @range(2..)"), "apply", "--allow-data-loss")
                    .failed("constraint error");
            assertThat(file(database, special, "diff").output()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource
    void lossesAreCountedWithWhatFollowsFromThem(Backend backend) {
        String relations = "relation link, relates to, plays link:to; entity q, plays link:to;";
        String schema =
                "define attribute top @abstract @independent, value string; attribute tag sub top; entity p, owns tag, plays link:to;"
                        + relations;
        try (TestDatabase database = filled(
                backend,
                schema,
                "insert $p isa p, has tag 'a'; $t isa tag 'b'; $q isa q; $a isa link (to: $p); $b isa link (to: $a); link (to: $b); link (to: $q);")) {
            assertThat(apply(
                                    database,
                                    "define attribute tag value string; entity p, owns tag;" + relations,
                                    "--allow-data-loss")
                            .errors())
                    .contains(
                            "1 link of 'link' in the role 'to' to 'p'",
                            "3 instances of 'link' left without players",
                            "1 independent attribute of 'tag'");
            assertThat(Outcome.answers(database, "match $l isa link;")).hasSize(1);
            assertThat(Outcome.answers(database, "match $t isa tag;")).containsExactly("{\"t\":\"a\"}");
        }
    }

    @ParameterizedTest
    @EnumSource
    void mappingsChangeAtOnceAndTheirRowsStay(Backend backend) throws SQLException {
        String attributes = "define attribute word value string; attribute note value string;";
        String staff = attributes + "entity m @table('public.staff') @writable, owns word @column('word'), owns note;";
        try (TestDatabase database = backend.create()) {
            database.execute(RandomSchema.TABLES);
            apply(database, staff + "entity low @where('id = 2'), sub m;");
            Outcome.on(database, "run", "-e", "match $m isa m; insert $m has note 'n';")
                    .succeeded();
            apply(database, staff);
            assertThat(Outcome.answers(database, "match $m has note 'n';")).hasSize(2);
            file(database, attributes, "apply").failed("2 ownerships of 'note' by 'm'");
            apply(database, attributes, "--allow-data-loss");
            apply(database, staff);
            apply(
                    database,
                    attributes
                            + "entity m @query('SELECT id AS k, term FROM public.crew') @id('k'), owns word @column('term');");
            file(database, staff.replace("'word'", "'nothing'"), "apply").failed("invalid-mapping");
            apply(database, "define");
            assertThat(database.texts("SELECT word FROM public.staff ORDER BY id"))
                    .containsExactly("a", "b");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aWriteThatCommitsWhileApplyWaitsIsCounted(Backend backend) throws Exception {
        try (TestDatabase place = filled(backend, SHOP, "insert $c isa client;");
                Database database = place.open();
                Transaction writer = database.begin(TransactionType.WRITE)) {
            writer.execute(DATA);
            CompletableFuture<Outcome> applying =
                    CompletableFuture.supplyAsync(() -> file(place, SHOP.replace(" owns note,", ""), "apply"));
            Thread.sleep(300);
            writer.commit();
            applying.get().failed("data-loss", "1 ownership of 'note'");
        }
    }

    @ParameterizedTest
    @EnumSource
    void anAccountThatOnlyReadsCanCompare(Backend backend) {
        String reader = "reader_" + Long.toHexString(System.nanoTime());
        try (TestDatabase database = shop(backend)) {
            String schema = backend == Backend.H2 ? "SCHEMA \"tufa\"" : "ALL TABLES IN SCHEMA tufa";
            database.execute("CREATE USER " + reader + " PASSWORD 'p'", "GRANT SELECT ON " + schema + " TO " + reader);
            if (backend == Backend.POSTGRES) {
                database.execute("GRANT USAGE ON SCHEMA tufa TO " + reader);
            }
            String url = backend == Backend.H2
                    ? database.url().split(";")[0] + ";USER=" + reader + ";PASSWORD=p"
                    : database.url().split("\\?")[0] + "?user=" + reader + "&password=p";
            assertThat(Outcome.withInput("define", "diff", "-", "--db", url)
                            .succeeded()
                            .errors())
                    .contains("1 instance of 'client'");
            Outcome.withInput("define", "apply", "-", "--allow-data-loss", "--db", url)
                    .failed("error");
        }
    }

    @ParameterizedTest
    @EnumSource
    void theOrderOfAListIsData(Backend backend) {
        String lists =
                "define attribute n value integer; entity p, owns n[], plays trip:stop; relation trip, relates stop[];";
        String sets = lists.replace("[]", " @card(0..)");
        try (TestDatabase database = filled(
                backend,
                lists,
                "insert $a isa p, has n[] [2, 1]; $b isa p, has n[] [3]; trip (stop[]: [$b, $a]); trip (stop[]: [$a]);")) {
            file(database, sets, "apply")
                    .failed(
                            "data-loss",
                            "the order of 1 list of 'n' by 'p'",
                            "the order of 1 list of 'trip' in the role 'stop'");
            apply(database, sets, "--allow-data-loss");
            assertThat(Outcome.answers(database, "match $p has n $n;")).hasSize(3);
        }
    }

    @ParameterizedTest
    @EnumSource
    void factsAboutMappedRowsOutliveARenameAndANarrowerMapping(Backend backend) {
        String owning = "define attribute note value string; entity staff @table('public.staff'), owns note;";
        String playing = "define relation team, relates lead; entity staff @table('public.staff'), plays team:lead;";
        Map.of(owning, "$s has note 'n';", playing, "team (lead: $s);").forEach((schema, fact) -> {
            try (TestDatabase database = backend.create()) {
                database.execute(RandomSchema.TABLES);
                apply(database, schema);
                Outcome.on(database, "run", "-e", "match $s isa staff; insert " + fact)
                        .succeeded();
                String renamed = schema.replace("entity staff", "entity employee");
                file(database, renamed, "apply").failed("possible-rename", "--rename staff=employee");
                apply(database, renamed, "--rename", "staff=employee");
                apply(database, renamed.replace("@table", "@where('id = 1') @table"));
                assertThat(Outcome.answers(database, "match $s isa employee; " + fact))
                        .hasSize(1);
                apply(database, renamed);
                assertThat(Outcome.answers(database, "match $s isa employee; " + fact))
                        .hasSize(2);
            }
        });
    }

    @Test
    void allowingOneLossDoesNotTakeARenameForAnother(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("schema.tql"), SHOP.replace("note", "remark").replace("owns name, ", ""));
        try (TestDatabase database = shop(Backend.H2)) {
            assertThat(onTerminal("yes\n", database, file, "--allow-data-loss"))
                    .contains("Was it renamed to 'remark'?", "1 ownership of 'name'");
            assertThat(Outcome.answers(database, "match $_ has remark $r;")).containsExactly("{\"r\":\"n\"}");
        }
    }

    @Test
    void annotationsWithEveryKindOfValueChangeAndThenAgree() {
        List<String> values = List.of(
                "double @range(-0.0..1e300)",
                "double @range(0..1e300)",
                "double @values(1, 2.5)",
                "double @values(2.5, 1.0)",
                "decimal @values(1.0dec)",
                "decimal @values(1.00dec, 2)",
                "decimal @range(..0.0000000000000000001dec)",
                "datetime-tz @values(2024-01-01T01:00:00+01:00)",
                "datetime-tz @values(2024-01-01T00:00:00Z)",
                "datetime-tz @values(2024-01-01T01:00:00 Europe/Berlin)",
                "datetime @range(2024-01-01..)",
                "datetime @range(2024-01-01T00:00:00.000000001..)",
                "duration @values(P1W)",
                "duration @values(P7D, PT24H)",
                "string @regex('a\\\\.\"\\d')",
                "string @regex(\"it's\t#\")",
                "string @values('\u00e9 end;', 'a\r\nb\u202e')");
        try (TestDatabase database = Backend.H2.create()) {
            values.forEach(value -> apply(
                    database,
                    "define attribute a value " + value + "; entity p, owns a " + value.substring(value.indexOf('@'))
                            + ";"));
        }
    }

    @Test
    void aSubtypeStartsAndStopsGivingAnInheritedRoleItsColumn() {
        String start = "define entity m @table('public.staff'); ";
        String above =
                "m plays r:boss; relation r @abstract, relates boss; relation t @table('public.staff'), sub r, relates boss @column('boss');";
        List<String> schemas = List.of(
                above,
                above.replace("@column('boss')", "@column('id')"),
                "m plays t:boss; relation t @table('public.staff'), relates boss @column('boss');",
                "m plays r:boss; relation r @table('public.staff'), relates boss @column('boss'); relation t @where('id = 2'), sub r;");
        try (TestDatabase database = Backend.H2.create()) {
            database.execute(RandomSchema.TABLES);
            for (int index : List.of(0, 1, 2, 0, 3, 2, 3, 0)) {
                apply(database, start + schemas.get(index));
                assertThat(Outcome.answers(database, "match $t isa t, links (boss: $m);"))
                        .hasSize(index == 1 ? 2 : 1);
            }
        }
    }
}
