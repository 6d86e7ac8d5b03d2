package dev.tufa.serving;

import dev.tufa.api.Database;
import dev.tufa.api.GivenRows;
import dev.tufa.api.TransactionType;
import dev.tufa.client.GrpcClient;
import dev.tufa.client.RemoteAnswers;
import dev.tufa.client.RemoteConcept;
import dev.tufa.client.RemoteGiven;
import dev.tufa.client.RemoteOptions;
import dev.tufa.client.RemoteTimeouts;
import dev.tufa.client.RemoteTransaction;
import dev.tufa.server.wire.Empty;
import dev.tufa.server.wire.Part;
import dev.tufa.server.wire.Reply;
import dev.tufa.server.wire.Request;
import dev.tufa.server.wire.Requests;
import dev.tufa.server.wire.TypeDBGrpc;
import dev.tufa.server.wire.WireRow;
import dev.tufa.testing.Backend;
import dev.tufa.testing.JavaProcess;
import dev.tufa.testing.TestDatabase;
import dev.tufa.value.Value;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/** Times a look-up by key and a long stream over gRPC, beside the same TypeQL through Tufa's JDBC driver. */
public final class ServerSpeed {
    private static final int PEOPLE = Integer.getInteger("tufa.people", 1_000_000);
    private static final int LOAD_BATCH = 50_000;
    private static final int WARM_UP_ROUNDS = 4;
    private static final int ROUNDS = 9;
    private static final int CALLS_A_ROUND = 5_000;
    private static final String LOOK_UP =
            "given $id: integer; match $p isa person, has id == $id, has name $name; select $name;";
    private static final String STREAM = "match $p isa person, has id $id, has name $name; select $id, $name;";

    /** Some work, and a checksum of what it read. */
    private interface Work {
        long run(int round) throws SQLException;
    }

    private ServerSpeed() {}

    public static void main(String[] arguments) throws IOException, SQLException {
        Process floor = JavaProcess.of(List.of("-XX:+UseSerialGC"), EmptyGrpcServer.class, List.of())
                .start();
        ManagedChannel channel = ManagedChannelBuilder.forAddress(
                        "127.0.0.1",
                        Integer.parseInt(
                                floor.inputReader(StandardCharsets.UTF_8).readLine()))
                .usePlaintext()
                .directExecutor()
                .build();
        TypeDBGrpc.TypeDBBlockingStub stub = TypeDBGrpc.newBlockingStub(channel);
        try {
            for (Backend backend : List.of(Backend.POSTGRES, Backend.H2)) {
                measure(
                        backend,
                        calls(id -> stub.serversAll(Empty.getDefaultInstance()).getPeersCount()));
            }
        } finally {
            channel.shutdownNow();
            floor.destroy();
        }
        System.exit(0);
    }

    /** An H2 file belongs to one process, so each side has its own copy of the data. */
    private static void measure(Backend backend, Work emptyCalls) throws IOException, SQLException {
        try (TestDatabase served = load(backend);
                TestDatabase direct = load(backend);
                ServerProcess server = new ServerProcess(ServerProcess.tufa("-XX:+UseSerialGC"), served.url());
                GrpcClient client = server.admin();
                RemoteTransaction transaction = client.open(
                        served.name(), TransactionType.READ, RemoteTimeouts.DEFAULT.withTransactionMillis(3_600_000));
                Connection connection = DriverManager.getConnection(direct.tufaJdbcUrl());
                PreparedStatement lookUp = connection.prepareStatement(LOOK_UP);
                PreparedStatement stream = connection.prepareStatement(STREAM)) {
            connection.setAutoCommit(false);
            Work remoteCalls = calls(
                    id -> sum(transaction.query(LOOK_UP, RemoteOptions.DEFAULT, RemoteGiven.of("id", Value.of(id)))));
            Work directCalls = calls(id -> {
                lookUp.setLong(1, id);
                return sum(lookUp);
            });
            double[] call = medians(remoteCalls, directCalls, emptyCalls);
            double micros = 1e3 * CALLS_A_ROUND;
            System.out.printf(
                    Locale.ROOT,
                    "%s look-up: gRPC %.0f µs, JDBC %.0f µs, empty call %.0f µs: ratio %.2f (target 3)%n",
                    backend,
                    call[0] / micros,
                    call[1] / micros,
                    call[2] / micros,
                    call[0] / (call[1] + call[2]));
            double[] all = medians(round -> stream(client, served.name()), round -> sum(stream));
            System.out.printf(
                    Locale.ROOT,
                    "%s stream of %,d rows: gRPC %.0f ms, JDBC %.0f ms: ratio %.2f (target 2)%n",
                    backend,
                    PEOPLE,
                    all[0] / 1e6,
                    all[1] / 1e6,
                    all[0] / all[1]);
        }
    }

    private static TestDatabase load(Backend backend) {
        TestDatabase test = backend.createOnDisk();
        try (Database database = test.open()) {
            database.execute(
                    "define attribute id, value integer; attribute name, value string; entity person, owns id @key, owns name;");
            for (int first = 0; first < PEOPLE; first += LOAD_BATCH) {
                GivenRows rows = GivenRows.of("id", "name");
                IntStream.range(first, Math.min(PEOPLE, first + LOAD_BATCH))
                        .forEach(id -> rows.add(id, "Person number " + id));
                database.execute(
                        "given $id: integer, $name: string; insert $_ isa person, has id == $id, has name == $name;",
                        rows);
            }
        }
        return test;
    }

    private static Work calls(Work call) {
        return round -> {
            Random ids = new Random(round);
            long sum = 0;
            for (int number = 0; number < CALLS_A_ROUND; number++) {
                sum += call.run(ids.nextInt(PEOPLE));
            }
            return sum;
        };
    }

    /** Each side's median nanoseconds for a round. They take turns, and the first two must read the same. */
    private static double[] medians(Work... sides) throws SQLException {
        long[][] times = new long[sides.length][ROUNDS];
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            long[] sums = new long[sides.length];
            for (int turn = 0; turn < sides.length; turn++) {
                int side = Math.floorMod(round + turn, sides.length);
                long started = System.nanoTime();
                sums[side] = sides[side].run(round);
                times[side][Math.max(round, 0)] = System.nanoTime() - started;
            }
            if (sums[0] != sums[1] || sums[0] == 0) {
                throw new AssertionError("The sides read " + sums[0] + " and " + sums[1] + ".");
            }
        }
        return Arrays.stream(times)
                .mapToDouble(side -> Arrays.stream(side).sorted().toArray()[ROUNDS / 2])
                .toArray();
    }

    /** Parses every message whole, and reads the values from those, as JDBC's side reads them from its rows. */
    private static long stream(GrpcClient client, String database) {
        BlockingClientCall<Requests, Reply> call =
                TypeDBGrpc.newBlockingV2Stub(client.channel()).transaction();
        try {
            call.write(Requests.newBuilder()
                    .addRequests(Request.newBuilder()
                            .setOpen(Request.Open.newBuilder().setDatabase(database)))
                    .addRequests(Request.newBuilder()
                            .setQuery(Request.Query.newBuilder().setText(STREAM)))
                    .build());
            long sum = 0;
            for (Part part = call.read().getPart();
                    !part.getSignal().hasDone() && !part.getSignal().hasFailure();
                    part = call.read().getPart()) {
                if (part.getSignal().hasMore()) {
                    call.write(Requests.newBuilder()
                            .addRequests(Request.newBuilder().setMore(Empty.getDefaultInstance()))
                            .build());
                }
                for (WireRow row : part.getBatch().getRows().getRowsList()) {
                    sum += Long.hashCode(row.getCells(0)
                            .getConcept()
                            .getAttribute()
                            .getValue()
                            .getInteger());
                    sum += row.getCells(1)
                            .getConcept()
                            .getAttribute()
                            .getValue()
                            .getString()
                            .hashCode();
                }
            }
            return sum;
        } catch (StatusException | InterruptedException failure) {
            throw new IllegalStateException(failure);
        } finally {
            call.halfClose();
        }
    }

    private static long sum(RemoteAnswers answers) {
        long sum = 0;
        while (answers.rows().hasNext()) {
            for (RemoteConcept cell : answers.rows().next().cells()) {
                sum += cell.value().unwrap().hashCode();
            }
        }
        return sum;
    }

    private static long sum(PreparedStatement statement) throws SQLException {
        long sum = 0;
        try (ResultSet rows = statement.executeQuery()) {
            int columns = rows.getMetaData().getColumnCount();
            while (rows.next()) {
                for (int column = 1; column <= columns; column++) {
                    sum += rows.getObject(column).hashCode();
                }
            }
        }
        return sum;
    }
}
