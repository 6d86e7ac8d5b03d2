package dev.tufa.serving;

import static dev.tufa.api.TransactionType.READ;
import static dev.tufa.api.TransactionType.SCHEMA;
import static dev.tufa.api.TransactionType.WRITE;
import static dev.tufa.serving.Clients.admin;
import static dev.tufa.serving.Clients.assertRefused;
import static dev.tufa.serving.Clients.count;
import static dev.tufa.serving.Clients.fill;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.TransactionType;
import dev.tufa.client.Client;
import dev.tufa.client.HttpApiClient;
import dev.tufa.client.Protocol;
import dev.tufa.client.RemoteAnswers;
import dev.tufa.client.RemoteOptions;
import dev.tufa.client.RemoteRow;
import dev.tufa.client.RemoteTransaction;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestServer;
import dev.tufa.value.Value;
import java.net.http.HttpResponse;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class AnswersTest {
    @ParameterizedTest
    @EnumSource(Backend.class)
    void aStreamGoesOnlyAsFarAsItIsRead(Backend backend) {
        try (TestServer server = TestServer.start(backend);
                Client admin = admin(server, Protocol.GRPC)) {
            fill(admin, 3000);
            try (RemoteTransaction transaction = admin.open("shop", WRITE)) {
                String sorted = "match $_ isa item, has number $n; sort $n;";
                Iterator<RemoteRow> unread = transaction.query(sorted).rows();
                Iterator<RemoteRow> slow = transaction
                        .query(sorted, RemoteOptions.DEFAULT.withPrefetchSize(7), null)
                        .rows();
                Iterator<RemoteRow> growing = transaction.query(sorted).rows();
                for (long number = 0; number < 3000; number++) {
                    assertThat(List.of(slow.next().value("n"), growing.next().value("n")))
                            .containsOnly(Value.of(number));
                }
                assertThat(slow.hasNext() || growing.hasNext()).isFalse();

                transaction.query("insert $_ isa item, has number -1;");
                for (int prefetched = 0; prefetched < 32; prefetched++) {
                    unread.next();
                }
                assertRefused("TSV13", unread::next);
                transaction.commit();
            }
            assertThat(count(admin, "shop", "$x isa item;")).isEqualTo(3001);
        }
    }

    @Test
    void answersThatAreNeverReadMakeRoomForOthers() {
        try (TestServer server = TestServer.start(Backend.POSTGRES);
                Client admin = admin(server, Protocol.GRPC)) {
            fill(admin, 300);
            try (RemoteTransaction transaction = admin.open("shop", READ)) {
                List<RemoteAnswers> all = IntStream.range(0, 258)
                        .mapToObj(unused -> transaction.query("match $x isa item;"))
                        .toList();
                assertRefused("TSV14", all.get(1)::count);
                assertThat(all.get(2).count()).isEqualTo(300);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"H2, HTTP", "POSTGRES, GRPC"})
    void theSnapshotIsThatOfTheOpening(Backend backend, Protocol protocol) {
        try (TestServer server = TestServer.start(backend);
                Client admin = admin(server, protocol)) {
            fill(admin, 1);
            try (RemoteTransaction early = admin.open("shop", READ)) {
                admin.execute("shop", WRITE, "insert $_ isa item, has number 1;");
                assertThat(early.query("match $x isa item;").count()).isEqualTo(1);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void whichFailuresEndATransaction(Protocol protocol) {
        record Case(TransactionType type, String query, String code, boolean staysOpen) {}
        try (TestServer server = TestServer.start(Backend.POSTGRES);
                Client admin = admin(server, protocol)) {
            fill(admin, 1);
            for (Case each : List.of(
                    new Case(WRITE, "insert $x isa", "TQL0", true),
                    new Case(
                            WRITE, "insert " + "$_ isa item, has number 1;".repeat(9_000) + " $x isa ,;", "TQL0", true),
                    new Case(WRITE, "define entity other;", "TSV8", true),
                    new Case(READ, "insert $x isa unknown;", "TSV9", true),
                    new Case(WRITE, "match $x isa unknown;", "unknown-type", true),
                    new Case(
                            WRITE,
                            "match let $n = 1" + " + 1".repeat(250) + "; insert $x isa item;",
                            "nesting-too-deep",
                            false),
                    new Case(WRITE, "insert $x isa item, has number '\0';", "invalid-literal", false),
                    new Case(WRITE, "insert $x isa unknown;", "unknown-type", false),
                    new Case(WRITE, "insert $x isa item, has number 0;", "uniqueness-violated", false),
                    new Case(WRITE, "given $n: integer; insert $x isa item, has number == $n;", "QEX21", false),
                    new Case(
                            READ,
                            "match $_ has number $n; let $q = 1 % $n;",
                            "division-by-zero",
                            protocol == Protocol.GRPC),
                    new Case(SCHEMA, "undefine nothing;", "undefined-label", false))) {
                try (RemoteTransaction transaction = admin.open("shop", each.type())) {
                    assertRefused(
                            each.code(), () -> transaction.query(each.query()).count());
                    assertThat(transaction.isOpen()).as(each.query()).isEqualTo(each.staysOpen());
                }
            }
        }
    }

    @Test
    void rowsOfEveryLengthAndShapeAreTheSameOnBothProtocols() {
        try (TestServer server = TestServer.start(Backend.H2);
                Client grpc = admin(server, Protocol.GRPC);
                Client http = admin(server, Protocol.HTTP)) {
            grpc.createDatabase("shop");
            grpc.execute("shop", SCHEMA, "define attribute note, value string; entity page, owns note;");
            for (int length : List.of(0, 50, 56, 57, 125, 126, 127, 128, 8_180, 16_381, 16_384, 3 << 20)) {
                grpc.execute("shop", WRITE, "insert $_ isa page, has note '" + "x".repeat(length) + "';");
            }
            String query =
                    "match $p isa! $t, has note $n; let $size = len($n); let $sizes = [$size, 1]; try { $p has note $none; $none == 'y'; }; sort $size;";
            try (RemoteTransaction one = grpc.open("shop", READ);
                    RemoteTransaction other = http.open("shop", READ)) {
                assertThat(one.query(query).rowList().stream()
                                .map(RemoteRow::cells)
                                .toList())
                        .hasSize(12)
                        .isEqualTo(other.query(query).rowList().stream()
                                .map(RemoteRow::cells)
                                .toList());
            }
        }
    }

    @Test
    void listsAndStructsGoBothWaysOverHttp() {
        try (TestServer server = TestServer.start(Backend.H2)) {
            HttpApiClient admin = HttpApiClient.connect(server.httpPort(), "admin", TestServer.PASSWORD);
            admin.createDatabase("shop");
            admin.execute("shop", SCHEMA, "define struct point: x value integer, day value date?;");
            HttpResponse<String> response = admin.send("POST", "/v1/query", """
                    {"databaseName": "shop", "transactionType": "read", "queryOptions": {"includeQueryStructure": false},
                     "query": "given $p: point, $all: decimal[]; select $p, $all;",
                     "givenRows": [{"p": {"x": 1, "day": null}, "all": ["1.5", {"kind": "value", "valueType": "integer", "value": 2}]}]}
                    """);
            assertThat(response.body()).isEqualToIgnoringWhitespace("""
                    {"queryType": "read", "answerType": "conceptRows", "answers": [{"data": {
                       "p": {"kind": "value", "value": {"x": 1, "day": null}, "valueType": "point"},
                       "all": [{"kind": "value", "value": "1.5dec", "valueType": "decimal"}, {"kind": "value", "value": "2.0dec", "valueType": "decimal"}]},
                     "involvedBlocks": null}], "query": null, "warning": null}
                    """);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET    | /v2/databases                 |                  | 404 | HSR5
            GET    | /v1/nothing                   |                  | 404 |
            PUT    | /v1/databases                 |                  | 405 |
            GET    | /v1/databases/absent          |                  | 404 | HSR4
            GET    | /v1/databases/absent/schema   |                  | 404 | SRV3
            POST   | /v1/databases/a%2Fb           |                  | 400 | DBC1
            POST   | /v1/transactions/x/commit     |                  | 400 | HSR7
            POST   | /v1/transactions/00000000-0000-0000-0000-000000000000/commit | | 404 | TSV12
            POST   | /v1/transactions/00000000-0000-0000-0000-000000000000/close  | | 200 |
            POST   | /v1/transactions/open         | {"databaseName": | 400 | HSR2
            POST   | /v1/users/ann                 | {"password": 1}  | 400 | HSR2
            PUT    | /v1/users/ann                 | {"password": ""} | 404 | USU4
            """)
    void statusesAndCodesAreTypedbs(String method, String path, String body, int status, String code) {
        try (TestServer server = TestServer.start(Backend.H2)) {
            HttpResponse<String> response = HttpApiClient.connect(server.httpPort(), "admin", TestServer.PASSWORD)
                    .send(method, path, body);
            assertThat(response.statusCode()).isEqualTo(status);
            assertThat(response.body())
                    .matches(code == null ? "" : "\\{\"code\":\"" + code + "\",\"message\":\"\\[" + code + "] .*");
        }
    }
}
