package dev.tufa.serving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tufa.api.TransactionType;
import dev.tufa.client.Client;
import dev.tufa.client.Protocol;
import dev.tufa.client.RemoteAnswers;
import dev.tufa.client.RemoteError;
import dev.tufa.client.RemoteOptions;
import dev.tufa.client.RemoteRow;
import dev.tufa.client.RemoteTransaction;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestServer;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** The structure, the involved blocks and the analysis of each part of the language. */
@ParameterizedClass
@CsvSource({"H2, HTTP", "POSTGRES, GRPC"})
class StructureTest {
    private static TestServer server;
    private static Client client;

    @Parameter(0)
    Backend backend;

    @Parameter(1)
    Protocol protocol;

    @BeforeParameterizedClassInvocation
    static void start(Backend backend, Protocol protocol) {
        server = TestServer.start(backend);
        client = Clients.admin(server, protocol);
        Library.create(client);
        client.execute(Library.NAME, TransactionType.SCHEMA, """
            define
              struct point: x value integer, y value integer;
              attribute step, value integer; attribute spot, value point;
              entity route, owns step[], owns spot;""");
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        client.close();
        server.close();
    }

    /** The rows of a query, whose writes are then dropped. */
    private static List<String> rows(String query) {
        try (RemoteTransaction transaction = client.open(Library.NAME, TransactionType.WRITE)) {
            return Sketch.rows(transaction.query(query, RemoteOptions.DEFAULT.withStructure(true), null));
        }
    }

    private static JsonNode analyze(String query) {
        try (RemoteTransaction transaction = client.open(Library.NAME, TransactionType.READ)) {
            return transaction.analyze(query);
        }
    }

    private static Sketch sketch(String query) {
        return new Sketch(analyze(query).required("query"));
    }

    @Test
    void aRowOfTwoBranchesComesOnceWithTheFirst() {
        String union = "match $b has title $t; { $b has tag $_; } or { $b has pages $_; };";
        for (String rest :
                List.of("select $t;", "select $t; limit 2;", "select $t; distinct;", "sort $t; limit 2; select $t;")) {
            assertThat(rows(union + rest)).as(rest).containsExactlyInAnyOrder("Emma [0, 2]", "Atlas [1, 2]");
        }
        assertThat(rows("match $_ has pages $p; { $p > 100; } or { $p > 80; } or { $p > 1; };"))
                .containsExactlyInAnyOrder("474 [0, 3]", "90 [1, 3]");
        assertThat(rows("match { $_ isa novel; } or { $_ isa book; };")).containsExactly(" [0, 2]");
        assertThat(rows("match { $_ has title \"none\"; } or { $_ has pages 1; };"))
                .isEmpty();
    }

    @Test
    void repeatsAndTheirOrderAreKept() {
        String tags = "match $b has title $t; { $b has tag $a; } or { $b has pages $a; };";
        assertThat(rows(tags + "sort $t desc; select $t;"))
                .hasSize(4)
                .endsWith("Atlas [1, 2]")
                .containsExactlyInAnyOrder("Emma [0, 2]", "Emma [0, 2]", "Emma [1, 2]", "Atlas [1, 2]");
        assertThat(rows(tags + "match $b has pages $p; sort $p desc; select $t; distinct;"))
                .containsExactly("Emma [0, 2, 3]", "Atlas [1, 2, 3]");
    }

    @Test
    void nestedBlocksAreInvolvedOnlyWithThoseAroundThem() {
        assertThat(rows("""
            match $b has title $t;
              { $b has pages $p; { $p > 100; } or { $p < 100; }; try { $b has tag $_; }; }
              or { not { { $b has tag $_; } or { $t == "Atlas"; }; }; }
              or { $b isa book; try { $b has pages $_; }; };
            select $t;""")).containsExactlyInAnyOrder("Emma [0, 1, 3, 9]", "Atlas [0, 2, 9]", "Notes [4, 9]");
        assertThat(rows("match $b has title $t; try { $b has pages $p; try { $b has tag $_; }; }; select $t;"))
                .containsExactlyInAnyOrder("Emma [0, 1, 2]", "Atlas [0, 2]", "Notes [2]");
    }

    @Test
    void aWriteIsDoneOnceAndNamesTheTryBlocksThatRan() {
        assertThat(rows("""
            match $b has title $t; { $b has tag $_; } or { $b has pages $_; };
            insert $r isa reader;
            match $other isa reader; not { $other has name $_; };
            select $t;"""))
                .containsExactlyInAnyOrder(
                        "Emma [0, 2, 3, 4]", "Emma [0, 2, 3, 4]", "Atlas [1, 2, 3, 4]", "Atlas [1, 2, 3, 4]");
        String write =
                "match $b has title $t; try { $b has pages $p; }; insert $c isa novel, has title == $t + \"2\"; try { $c has $p; };";
        assertThat(rows(write + "select $t, $p;"))
                .containsExactlyInAnyOrder("Emma 474 [0, 1, 2, 3]", "Atlas 90 [0, 1, 2, 3]", "Notes - [2, 3]");
        assertThat(rows(write + "delete try { has $p of $b; }; select $t;"))
                .containsExactlyInAnyOrder("Emma [0, 1, 3, 4]", "Atlas [0, 1, 3, 4]", "Notes [3, 4]");
    }

    @Test
    void aLimitStillEndsARecursionWithoutEnd() {
        assertThat(rows("""
            with fun counting() -> { integer }:
              match { let $n = 0; } or { let $m in counting(); let $n = $m + 1; };
              return { $n };
            match let $n in counting(); { let $d = $n; } or { let $d = 0 - $n; }; limit 5;"""))
                .hasSize(5)
                .doesNotHaveDuplicates()
                .allMatch(row -> row.endsWith(row.contains("-") ? "[1, 2]" : "[0, 2]"));
    }

    @Test
    void textsThatShareAPlanShowTheirOwnLiterals() {
        try (RemoteTransaction transaction = client.open(Library.NAME, TransactionType.READ)) {
            for (List<String> literals :
                    List.of(List.of("\"Emma\"", "1"), List.of("\"\"", "-123456"), List.of("\"a longer one\"", "20"))) {
                String sum = "let $n = %s + 2".formatted(literals.get(1));
                String query = "match $b has title %s; %s; $b isa book;".formatted(literals.get(0), sum);
                RemoteAnswers answers = transaction.query(query, RemoteOptions.DEFAULT.withStructure(true), null);
                assertThat(Sketch.blocks(answers))
                        .containsExactly(
                                "comparison($_, ==, %s) has($b, $_) isa($_, title) expression(%s, $n, []) isa($b, book)"
                                        .formatted(literals.get(0), sum));
                JsonNode span =
                        Objects.requireNonNull(answers.structure()).at("/conjunctions/0/constraints/4/textSpan");
                assertThat(query.substring(
                                span.required("begin").intValue(),
                                span.required("end").intValue()))
                        .isEqualTo("isa book");
            }
        }
    }

    @Test
    void anInsertThatRunsInPartsStillHasItsVariables() {
        String statements = IntStream.range(0, 2_000)
                .mapToObj(number -> "$r%d isa reader, has name \"%s\";".formatted(number, "n".repeat(100)))
                .collect(Collectors.joining("\n"));
        try (RemoteTransaction transaction = client.open(Library.NAME, TransactionType.WRITE)) {
            RemoteAnswers answers =
                    transaction.query("insert " + statements, RemoteOptions.DEFAULT.withStructure(true), null);
            assertThat(Objects.requireNonNull(answers.structure()).required("outputs"))
                    .hasSize(2_000);
            assertThat(answers.rowList()).map(RemoteRow::involvedBlocks).containsExactly(List.of(0));
        }
        assertThat(sketch("insert " + statements).blocks().get(0))
                .endsWith("comparison($_, ==, \"%s\") has($r1999, $_) isa($_, name)".formatted("n".repeat(100)));
    }

    @Test
    void eachBlockHasTheTypesOfItsOwnVariables() {
        assertThat(sketch("""
            match $x has $a; { $a isa name; } or { $x isa novel, has tag $g; $a isa title; }; try { loan (item: $x, $y); };
            insert $r isa reader, has name "Bo";
            delete $x;""").annotations())
                .containsExactly(
                        "$a:instance[name]",
                        "$a:instance[title] $g:instance[tag] $x:instance[novel]",
                        "$_:instance[loan] $_:type[loan:borrower, loan:item] $_:type[loan:item] $x:instance[book, novel] $y:instance[book, novel, reader]",
                        "$a:instance[name, title] $x:instance[book, novel, reader] $y:instance[book, novel, reader]?",
                        "$_:instance[name] $r:instance[reader]",
                        "$x:instance[book, novel, reader]");
    }

    @Test
    void functionsAndGivenRowsAreAnnotated() {
        JsonNode analysis = analyze("""
            with fun thick($b: book, $least: integer) -> { pages }: match $b has pages $p; $p > $least * 2; return { $p };
            with fun totals() -> integer, double?: match $_ has pages $p; return sum($p), mean($p);
            with fun any($r: reader) -> boolean: match loan (borrower: $r); return check;
            given $b: novel, $n: integer?;
            match let $p in thick($b, 5);""");
        List<JsonNode> functions = analysis.required("preamble").valueStream().toList();
        assertThat(functions)
                .map(function -> function.at("/returns/tag").textValue() + " "
                        + function.required("argumentAnnotations")
                                .valueStream()
                                .map(Sketch::annotation)
                                .toList() + " "
                        + function.at("/returnAnnotations/tag").textValue()
                        + function.at("/returnAnnotations/annotations")
                                .valueStream()
                                .map(Sketch::annotation)
                                .toList())
                .containsExactly(
                        "stream [instance[book, novel], value[integer]] stream[instance[pages]]",
                        "reduce [] single[value[integer], value[double]?]",
                        "check [instance[reader]] single[value[boolean]]");
        Sketch thick = new Sketch(functions.get(0).required("body"));
        assertThat(thick.blocks())
                .containsExactly(
                        "has($b, $p) isa($p, pages) expression($least * 2, $_, [$least]) comparison($p, >, $_)");
        assertThat(thick.annotations())
                .containsExactly("$_:value[integer] $b:instance[book, novel] $least:value[integer] $p:instance[pages]");

        Sketch query = new Sketch(analysis.required("query"));
        assertThat(query.blocks()).containsExactly("expression(5, $_, []) functionCall(thick($b, 5), [$p], [$b, $_])");
        assertThat(query.variables(analysis.at("/given/variables"))).containsExactly("$b", "$n");
        assertThat(analysis.at("/given/variableAnnotations").valueStream().map(Sketch::annotation))
                .containsExactlyInAnyOrder("instance[novel]", "value[integer]?");
    }

    @Test
    void aFetchIsAnnotatedWithItsValueTypes() {
        assertThat(fetched(analyze("""
            match $b isa book, has $a;
            fetch { "a": $a, "all": { $b.* }, "half": 1 / 2, "tags": [ $b.tag ],
              "loans": [ match loan (item: $b, borrower: $r); fetch { "by": $r.name }; ],
              "count": ( match loan (item: $b); return count; ) };""").required("fetch")))
                .isEqualTo(
                        "{a: integer|string, all: {pages: integer, tag: [string], title: string}, count: integer, half: double, loans: [{by: string}], tags: [string]}");
    }

    private static String fetched(JsonNode node) {
        return switch (node.required("tag").textValue()) {
            case "object" ->
                node.required("possibleFields")
                        .valueStream()
                        .map(field -> field.required("key").textValue() + ": " + fetched(field))
                        .sorted()
                        .collect(Collectors.joining(", ", "{", "}"));
            case "list" -> "[" + fetched(node.required("elements")) + "]";
            default ->
                node.required("valueTypes")
                        .valueStream()
                        .map(JsonNode::textValue)
                        .collect(Collectors.joining("|"));
        };
    }

    @Test
    void whatTypedbLacksTakesTheNearestForm() {
        assertThat(sketch("""
            match $r has step[] $steps, has spot $s; let $step in $steps; let $x = $s.x;
              try { $b has pages $p; }; $p isnt; unknown { $r has step 1; };
              entity $t; role $role; let $l = label($role);
            emit $sum, $none from ($x + 1, _), (2, $l);""").blocks())
                .containsExactly(
                        "has($b, $p) isa($p, pages)",
                        "has($r, $steps) isa($steps, step) has($r, $s) isa($s, spot) expression(let $step in $steps, $step, [$steps]) expression(let $x = $s.x, $x, [$s])"
                                + " expression($p isnt, $_, [$p]) kind(entity, $t) kind(relation:role, $role) functionCall(label($role), [$l], [$role]) try(0) not(2)",
                        "comparison($_, ==, 1) has($r, $_) isa($_, step)",
                        "expression(EMIT, $sum, [$x]) expression(EMIT, $none, [$l])"
                                .replace("EMIT", "emit $sum, $none from ($x + 1, _), (2, $l);"));
    }

    @Test
    void aRowNamesTheIfBlocksThatItPassed() {
        for (String stage : List.of("insert", "put", "update")) {
            assertThat(rows("""
            match $b has title $t; try { $b has pages $p; };
            %s if { isset $p; } then { if { $b isa novel; 948 / $p > 1; } then { $b has $p; }; };
            select $t;""".formatted(stage)))
                    .as(stage)
                    .containsExactlyInAnyOrder("Emma [0, 1, 2, 3, 4]", "Atlas [0, 1, 3, 4]", "Notes [3, 4]");
        }
        assertThat(rows("match $b has title 'Notes'; put $b has title 'Notes'; try { $r isa route; }; select $r;"))
                .containsExactly("- [1, 2]");
        assertThat(sketch("match $b isa book; delete if { $b isa novel; } then { $b; };")
                        .blocks())
                .contains("isa($b, novel)");
    }

    @Test
    void anIfIsATryThatStartsWithItsConditions() {
        assertThat(sketch("""
            match $b isa book; try { $b has pages $p; };
            insert if { isset $p; $b isa book; } then { if { $p > 1; } then { $b has title "long"; }; };""").blocks())
                .contains(
                        "expression(isset $p, $_, [$p]) isa($b, book) try(2)",
                        "comparison($p, >, 1) comparison($_, ==, \"long\") has($b, $_) isa($_, title)");
    }

    @Test
    void aFailedAnalysisNamesThePairOfVariables() {
        assertThatThrownBy(() -> analyze("match $r isa reader; $t isa title; $r has $t;"))
                .isInstanceOf(RemoteError.class)
                .hasMessageContaining("The schema does not let 'reader' own 'title'.")
                .hasMessageContaining("the pair of variables 'r' & 't' across a 'has' constraint");
    }
}
