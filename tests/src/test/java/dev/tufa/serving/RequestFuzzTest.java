package dev.tufa.serving;

import static dev.tufa.api.TransactionType.SCHEMA;
import static dev.tufa.serving.Clients.admin;
import static dev.tufa.serving.Clients.await;
import static dev.tufa.serving.Clients.fill;
import static dev.tufa.serving.Clients.metric;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import dev.tufa.client.Client;
import dev.tufa.client.GrpcClient;
import dev.tufa.client.HttpApiClient;
import dev.tufa.server.wire.Empty;
import dev.tufa.server.wire.Reply;
import dev.tufa.server.wire.Request;
import dev.tufa.server.wire.Requests;
import dev.tufa.server.wire.TypeDBGrpc;
import dev.tufa.server.wire.WireGiven;
import dev.tufa.server.wire.WireTransactionType;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestServer;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Sends requests that are well-formed and otherwise arbitrary. Each must be answered or refused, and closing the server
 * fails if any made it meet a fault of its own. {@code -Dtufa.fuzz=N} sets how many.
 */
class RequestFuzzTest {
    private static final int ROUNDS = Integer.getInteger("tufa.fuzz", 1500);
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final List<String> TYPES = List.of(
            "boolean",
            "integer",
            "double",
            "decimal",
            "date",
            "datetime",
            "datetime-tz",
            "duration",
            "string",
            "item",
            "number",
            "point",
            "integer[]",
            "item[]");
    private static final List<String> TEXTS = List.of(
            "",
            "x",
            "shop",
            "read",
            "write",
            "value",
            "entity",
            "attribute",
            "0x",
            "0xa0",
            "0xa00001",
            "0xa0ffff31",
            "0xa0000131",
            "0x0002000000000001",
            "0x80000",
            "0X8000ff",
            "1.5dec",
            "1e999",
            "2024-02-30",
            "2024-01-02T03:04+0100",
            "Europe/Paris",
            "+25:00",
            "P1Y",
            "P99999999999Y",
            "\0",
            "é😀",
            "%s",
            "integer",
            "point");
    private static final List<Long> NUMBERS = List.of(
            0L,
            1L,
            -1L,
            7L,
            999_999_999L,
            1_000_000_000L,
            (long) Integer.MAX_VALUE,
            (long) Integer.MIN_VALUE,
            Long.MAX_VALUE,
            Long.MIN_VALUE);
    private static final List<String> KEYS = List.of(
            "x",
            "kind",
            "iid",
            "value",
            "valueType",
            "day",
            "answerCountLimit",
            "includeInstanceTypes",
            "transactionTimeoutMillis",
            "schemaLockAcquireTimeoutMillis");

    private final Random random = new Random(Long.getLong("tufa.seed", 1));

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String query() {
        return "given $x: " + any(TYPES) + any(List.of("", "?")) + "; select $x;";
    }

    private static void prepare(Client admin) {
        fill(admin, 2);
        admin.execute("shop", SCHEMA, "define struct point: x value integer, day value date?;");
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void httpBodies(Backend backend) throws IOException {
        try (TestServer server = TestServer.start(backend)) {
            HttpApiClient admin = HttpApiClient.connect(server.httpPort(), "admin", TestServer.PASSWORD);
            prepare(admin);
            Set<String> codes = new TreeSet<>();
            for (int round = 0; round < ROUNDS; round++) {
                ObjectNode body = JSON.createObjectNode()
                        .put("databaseName", "shop")
                        .put("transactionType", "read")
                        .put("query", query());
                body.putArray("givenRows").addObject().set("x", json(3));
                if (random.nextInt(4) == 0) {
                    body.set(
                            any(List.of(
                                    "databaseName",
                                    "transactionType",
                                    "query",
                                    "givenRows",
                                    "queryOptions",
                                    "transactionOptions",
                                    "commit")),
                            json(2));
                }
                StringBuilder text = new StringBuilder(body.toString());
                if (random.nextInt(10) == 0) {
                    text.insert(
                            random.nextInt(text.length()),
                            any(List.of("\"", "\\ud800", "[".repeat(2000), "9".repeat(2000), "}")));
                }
                HttpResponse<String> response = admin.send("POST", "/v1/query", text.toString());
                assertThat(response.statusCode())
                        .as("%s gave %s", text, response.body())
                        .isIn(200, 206, 400, 408);
                codes.add(JSON.readTree(response.body()).path("code").asText("answered"));
            }
            assertThat(codes).contains("answered", "HSR2", "GVN1", "PEX10");
            assertThat(metric(server.httpPort(), "tufa_transactions_open")).isZero();
        }
    }

    private JsonNode json(int depth) {
        return switch (random.nextInt(depth == 0 ? 5 : 8)) {
            case 0 -> any(List.of(JSON.nullNode(), JSON.valueToTree(true)));
            case 1 -> JSON.valueToTree(any(NUMBERS));
            case 2 ->
                JSON.valueToTree(any(List.of(new BigDecimal("1.5"), new BigDecimal("1e400"), BigInteger.TEN.pow(30))));
            case 3, 4 -> JSON.valueToTree(any(TEXTS));
            case 5 -> JSON.createArrayNode().add(json(depth - 1));
            case 6 ->
                JSON.createObjectNode()
                        .put("kind", any(List.of("value", "entity", "attribute")))
                        .put("iid", any(TEXTS))
                        .put("valueType", any(TYPES))
                        .set("value", json(depth - 1));
            default ->
                JSON.createObjectNode()
                        .<ObjectNode>set(any(KEYS), json(depth - 1))
                        .set(any(KEYS), json(depth - 1));
        };
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void grpcMessages(Backend backend) throws Exception {
        try (TestServer server = TestServer.start(backend);
                GrpcClient admin = GrpcClient.connect(server.grpcPort(), "admin", TestServer.PASSWORD)) {
            prepare(admin);
            Set<String> codes = new TreeSet<>();
            for (int round = 0; round < ROUNDS; round++) {
                Request.Builder request = Request.newBuilder();
                if (random.nextInt(4) == 0) {
                    fillRandomly(request);
                } else {
                    WireGiven.Cell.Builder cell = request.getQueryBuilder()
                            .setText(query())
                            .getGivenBuilder()
                            .addVariables("x")
                            .addRowsBuilder()
                            .addCellsBuilder();
                    fillRandomly(cell);
                }
                BlockingClientCall<Requests, Reply> call =
                        TypeDBGrpc.newBlockingV2Stub(admin.channel()).transaction();
                call.write(Requests.newBuilder()
                        .addRequests(Request.newBuilder()
                                .setOpen(Request.Open.newBuilder()
                                        .setDatabase("shop")
                                        .setType(WireTransactionType.WRITE)))
                        .addRequests(request)
                        .addRequests(Request.newBuilder().setCommit(Empty.getDefaultInstance()))
                        .build());
                try {
                    for (Reply reply = call.read(1, TimeUnit.MINUTES);
                            reply != null;
                            reply = call.read(1, TimeUnit.MINUTES)) {
                        codes.add(
                                reply.getPart().hasBatch()
                                        ? "answered"
                                        : reply.getResponse()
                                                .getHeader()
                                                .getFailure()
                                                .getCode());
                    }
                } catch (StatusException refused) {
                    assertThat(refused.getStatus().getCode()).as("%s", request).isEqualTo(Status.Code.INVALID_ARGUMENT);
                    codes.add(refused.getStatus().getDescription());
                }
            }
            assertThat(codes).contains("answered", "HSR2", "GVN1", "PEX9", "PEX11");
            await(() -> metric(server.httpPort(), "tufa_transactions_open") == 0);
        }
    }

    /** Sets the fields in a random order, so that any member of a oneof may be the last. */
    private Message.Builder fillRandomly(Message.Builder message) {
        List<FieldDescriptor> fields =
                new ArrayList<>(message.getDescriptorForType().getFields());
        Collections.shuffle(fields, random);
        for (FieldDescriptor field : fields) {
            if (random.nextInt(5) > 0) {
                Object value = switch (field.getJavaType()) {
                    case INT -> Integer.valueOf(any(NUMBERS).intValue());
                    case LONG -> any(NUMBERS);
                    case FLOAT, DOUBLE -> any(List.of(0.5, Double.NaN, Double.NEGATIVE_INFINITY));
                    case BOOLEAN -> Boolean.valueOf(random.nextBoolean());
                    case STRING -> any(TEXTS);
                    case BYTE_STRING ->
                        ByteString.fromHex(any(List.of(
                                "",
                                "00",
                                "a0",
                                "a00001",
                                "a0000131",
                                "a0ffffff",
                                "8000",
                                "0002000000000001",
                                "ffffffffffffffff")));
                    case ENUM -> field.getEnumType().findValueByNumberCreatingIfUnknown(random.nextInt(4));
                    case MESSAGE ->
                        fillRandomly(message.newBuilderForField(field)).build();
                };
                message.setField(field, field.isRepeated() ? List.of(value) : value);
            }
        }
        return message;
    }
}
