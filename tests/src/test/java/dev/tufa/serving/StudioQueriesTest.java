package dev.tufa.serving;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tufa.api.TransactionType;
import dev.tufa.client.HttpApiClient;
import dev.tufa.client.RemoteAnswers;
import dev.tufa.client.RemoteConcept;
import dev.tufa.client.RemoteOptions;
import dev.tufa.client.RemoteRow;
import dev.tufa.client.RemoteTimeouts;
import dev.tufa.client.RemoteTransaction;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestServer;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The queries that TypeDB Studio sends, with the structure and the blocks from which it draws their answers. */
@ParameterizedClass
@EnumSource(Backend.class)
class StudioQueriesTest {
    private static TestServer server;
    private static HttpApiClient client;

    @Parameter
    Backend backend;

    @BeforeParameterizedClassInvocation
    static void start(Backend backend) {
        server = TestServer.start(backend);
        client = HttpApiClient.connect(server.httpPort(), "admin", TestServer.PASSWORD);
        Library.create(client);
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        server.close();
    }

    private static RemoteAnswers ofSchema(String database, String query) {
        try (RemoteTransaction transaction = client.open(database, TransactionType.READ)) {
            return transaction.query(query, RemoteOptions.DEFAULT.withAnswerLimit(100_000), null);
        }
    }

    private static RemoteAnswers oneShot(String query) {
        return client.oneShot(
                Library.NAME,
                TransactionType.READ,
                RemoteTimeouts.DEFAULT,
                null,
                query,
                RemoteOptions.DEFAULT.withAnswerLimit(100),
                null);
    }

    private static String iid(String title) {
        RemoteRow row =
                oneShot("match $b has title \"%s\";".formatted(title)).rowList().get(0);
        return ((RemoteConcept.Instance) Objects.requireNonNull(row.get("b"))).iid();
    }

    @Test
    void onlyADirectSupertypeIsDrawnAsOne() {
        String query = "match { $t sub! $supertype; } or {$t sub $supertype; $t is $supertype; };";
        RemoteAnswers answers = ofSchema(Library.NAME, query);
        assertThat(Sketch.blocks(answers))
                .containsExactly("sub!($t, $supertype)", "sub($t, $supertype) is($t, $supertype)", "or([0, 1])");
        Stream<String> loops = Stream.of(
                        "title",
                        "name",
                        "tag",
                        "pages",
                        "book",
                        "novel",
                        "reader",
                        "loan",
                        "loan:item",
                        "loan:borrower")
                .map(type -> type + " " + type + " [1, 2]");
        assertThat(Sketch.rows(answers))
                .containsExactlyInAnyOrderElementsOf(
                        Stream.concat(loops, Stream.of("novel book [0, 2]")).toList());

        client.createDatabase("empty");
        RemoteAnswers none = ofSchema("empty", query);
        assertThat(Sketch.blocks(none)).isEqualTo(Sketch.blocks(answers));
        assertThat(none.rowList()).isEmpty();
    }

    @Test
    void declaredOwnershipsAndRolesInvolveNoNegation() {
        RemoteAnswers owns =
                ofSchema(Library.NAME, "match { $t owns $attr; not { $t sub! $sown; $sown owns $attr; }; };");
        assertThat(Sketch.blocks(owns)).containsExactly("owns($t, $attr) not(1)", "sub!($t, $sown) owns($sown, $attr)");
        assertThat(Sketch.rows(owns))
                .containsExactlyInAnyOrder("book title [0]", "book pages [0]", "book tag [0]", "reader name [0]");

        RemoteAnswers relates = ofSchema(
                Library.NAME, "match { $t relates $related; not { $t sub! $srel; $srel relates $related; };  };");
        assertThat(Sketch.blocks(relates))
                .containsExactly("relates($t, $related) not(1)", "sub!($t, $srel) relates($srel, $related)");
        assertThat(Sketch.rows(relates)).containsExactlyInAnyOrder("loan loan:item [0]", "loan loan:borrower [0]");

        RemoteAnswers plays =
                ofSchema(Library.NAME, "match { $t plays $played; not { $t sub! $splay; $splay plays $played; }; };");
        assertThat(Sketch.blocks(plays))
                .containsExactly("plays($t, $played) not(1)", "sub!($t, $splay) plays($splay, $played)");
        assertThat(Sketch.rows(plays)).containsExactlyInAnyOrder("book loan:item [0]", "reader loan:borrower [0]");
    }

    @Test
    void aStructureHasEveryKeyThatStudioReads() throws Exception {
        assertThat(oneShot("match $b isa book, has title $t;").structure()).isEqualTo(new ObjectMapper().readTree("""
            {"conjunctions": [{"annotations": {"variableAnnotations": {}}, "constraints": [
               {"tag": "isa", "textSpan": {"begin": 9, "end": 17}, "instance": {"tag": "variable", "id": "0"},
                "type": {"tag": "label", "type": {"kind": "entityType", "label": "book"}}},
               {"tag": "has", "textSpan": {"begin": 19, "end": 31}, "owner": {"tag": "variable", "id": "0"},
                "attribute": {"tag": "variable", "id": "1"}},
               {"tag": "isa", "textSpan": null, "instance": {"tag": "variable", "id": "1"},
                "type": {"tag": "label", "type": {"kind": "attributeType", "label": "title", "valueType": "string"}}}]}],
             "stages": [{"tag": "match", "block": 0}],
             "variables": {"0": {"name": "b"}, "1": {"name": "t"}},
             "outputs": ["0", "1"]}"""));
    }

    @Test
    void eachRowOfAPageNamesTheBranchOfItsIid() {
        client.createDatabase("shop");
        client.execute(
                "shop", TransactionType.SCHEMA, "define attribute number, value integer; entity item, owns number;");
        client.execute(
                "shop", TransactionType.WRITE, "match let $n in [0..119]; insert $_ isa item, has number == $n;");
        List<String> iids = ofSchema("shop", "match $i isa item, has number $n; sort $n; limit 100;").rowList().stream()
                .map(row -> ((RemoteConcept.Instance) Objects.requireNonNull(row.get("i"))).iid())
                .toList();
        String union = iids.stream().map("{ $i iid %s; }"::formatted).collect(Collectors.joining(" or "));

        RemoteAnswers answers = ofSchema("shop", "match $i isa item; " + union + "; $i has $a;");
        assertThat(Sketch.blocks(answers))
                .startsWith(iids.stream().map("iid($i, %s)"::formatted).toArray(String[]::new))
                .endsWith("isa($i, item) has($i, $a) or("
                        + IntStream.range(0, 100).boxed().toList() + ")");
        assertThat(Sketch.rows(answers))
                .containsExactlyInAnyOrderElementsOf(IntStream.range(0, 100)
                        .mapToObj(number -> "item %d [%d, 100]".formatted(number, number))
                        .toList());
    }

    @Test
    void theRelationsOfAPageComeWithTheirRoles() {
        RemoteAnswers answers = oneShot(
                "match { $p iid %s; } or { $p iid %s; }; $r links ($role: $p);".formatted(iid("Atlas"), iid("Emma")));
        assertThat(Sketch.blocks(answers)).endsWith("links($r, $p, $role) or([0, 1])");
        assertThat(Sketch.rows(answers)).containsExactly("novel loan loan:item [1, 2]");
    }

    @Test
    void anOptionalColumnIsInvolvedWhereItHasAValue() {
        RemoteAnswers answers = oneShot(
                "match $b isa book, has title $t; try { $b has pages $p; }; try { $b has tag $g; }; sort $t, $g; offset 0; limit 100;");
        assertThat(Sketch.blocks(answers))
                .containsExactly(
                        "has($b, $p) isa($p, pages)",
                        "has($b, $g) isa($g, tag)",
                        "isa($b, book) has($b, $t) isa($t, title) try(0) try(1)");
        assertThat(Sketch.rows(answers))
                .containsExactly(
                        "book Atlas 90 - [0, 2]",
                        "novel Emma 474 long [0, 1, 2]",
                        "novel Emma 474 old [0, 1, 2]",
                        "book Notes - - [2]");
    }

    @Test
    void theGraphPageAsksForEveryEntityWithItsType() {
        RemoteAnswers answers = oneShot("match $x isa $y; entity $y;");
        assertThat(Sketch.blocks(answers)).containsExactly("isa($x, $y) kind(entity, $y)");
        assertThat(Sketch.rows(answers))
                .containsExactlyInAnyOrder(
                        "novel novel [0]", "novel book [0]", "book book [0]", "book book [0]", "reader reader [0]");
    }

    @Test
    void aTextFilterIsPagedAndCounted() {
        String filter =
                "match $b isa book, has title $t; { $t contains \"m\"; } or { $b has tag $g; $g contains \"l\"; } or { $t contains \"s\"; };";
        RemoteAnswers page = oneShot(filter + " sort $t; offset 1; limit 2;");
        assertThat(Sketch.blocks(page))
                .containsExactly(
                        "comparison($t, contains, \"m\")",
                        "has($b, $g) isa($g, tag) comparison($g, contains, \"l\")",
                        "comparison($t, contains, \"s\")",
                        "isa($b, book) has($b, $t) isa($t, title) or([0, 1, 2])");
        assertThat(Sketch.rows(page)).containsExactly("novel Emma [0, 3]", "book Notes [2, 3]");
        assertThat(Sketch.rows(oneShot(filter + " reduce $count = count;"))).containsExactly("3 [3]");
    }

    @Test
    void aTextFilterOnNumbersFindsNothing() {
        RemoteAnswers answers = oneShot("match $instance isa pages; $instance contains \"4\";");
        assertThat(Sketch.blocks(answers))
                .containsExactly("isa($instance, pages) comparison($instance, contains, \"4\")");
        assertThat(answers.rowList()).isEmpty();
    }
}
