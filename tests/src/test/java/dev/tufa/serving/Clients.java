package dev.tufa.serving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.tufa.api.TransactionType;
import dev.tufa.client.Client;
import dev.tufa.client.HttpApiClient;
import dev.tufa.client.Protocol;
import dev.tufa.client.RemoteConcept;
import dev.tufa.client.RemoteError;
import dev.tufa.client.RemoteGiven;
import dev.tufa.client.RemoteOptions;
import dev.tufa.client.RemoteTransaction;
import dev.tufa.testing.TestServer;
import dev.tufa.value.Value;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert;

/** What the server's tests share. */
public final class Clients {
    /** It has more answers than any test waits for. */
    static final String ENDLESS =
            "match $a isa item, has number $x; $b isa item, has number $y; $c isa item, has number $z;"
                    + " $d isa item, has number $w; $x + $y * $z > $w * 7; reduce $n = count;";

    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private Clients() {}

    static Client admin(TestServer server, Protocol protocol) {
        return connect(server, protocol, "admin", TestServer.PASSWORD);
    }

    static Client connect(TestServer server, Protocol protocol, String name, String password) {
        return protocol.connect(protocol == Protocol.HTTP ? server.httpPort() : server.grpcPort(), name, password);
    }

    /** Makes the database {@code shop}, whose items have the numbers from 0. */
    static void fill(Client client, int items) {
        client.createDatabase("shop");
        client.execute(
                "shop",
                TransactionType.SCHEMA,
                "define attribute number, value integer; entity item, owns number @key;");
        try (RemoteTransaction transaction = client.open("shop", TransactionType.WRITE)) {
            List<List<RemoteGiven.Cell>> rows = IntStream.range(0, items)
                    .mapToObj(number -> List.<RemoteGiven.Cell>of(new RemoteConcept.Plain(Value.of(number))))
                    .toList();
            if (items > 0) {
                transaction.query(
                        "given $n: integer; insert $_ isa item, has number == $n;",
                        RemoteOptions.DEFAULT,
                        new RemoteGiven(List.of("n"), rows));
            }
            transaction.commit();
        }
    }

    public static long count(Client client, String database, String pattern) {
        try (RemoteTransaction transaction = client.open(database, TransactionType.READ)) {
            return (Long) transaction
                    .query("match " + pattern + " reduce $n = count;")
                    .rowList()
                    .get(0)
                    .value("n")
                    .unwrap();
        }
    }

    static RemoteError assertRefused(String code, ThrowableAssert.ThrowingCallable call) {
        RemoteError error = catchThrowableOfType(RemoteError.class, call);
        assertThat(error).as("the refusal " + code).isNotNull();
        assertThat(error.code()).as(error.getMessage()).isEqualTo(code);
        return error;
    }

    /** The sum of a metric's series that start so. */
    public static double metric(int httpPort, String series) {
        return HttpApiClient.withToken(httpPort, null)
                .send("GET", "/metrics", null)
                .body()
                .lines()
                .filter(line -> line.startsWith(series))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .reduce(Double::sum)
                .orElseThrow();
    }

    public static void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime() - deadline).as("the time left to wait").isNegative();
            Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(20));
        }
    }
}
