package dev.tufa.serving;

import static dev.tufa.api.TransactionType.READ;
import static dev.tufa.api.TransactionType.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.tufa.api.Database;
import dev.tufa.api.Tufa;
import dev.tufa.client.Client;
import dev.tufa.client.Protocol;
import dev.tufa.client.RemoteError;
import dev.tufa.client.RemoteTransaction;
import dev.tufa.testing.Backend;
import dev.tufa.testing.JavaProcess;
import dev.tufa.testing.TestDatabase;
import dev.tufa.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs 200 clients against a server, some of which fail, drop their answers or vanish, and compares what it holds at
 * rest after the first fifth of the time and at the end. Then it kills the server under that load, and looks for every
 * acknowledged commit. The arguments are {@code h2} or {@code postgres}, and the seconds. It needs Linux.
 */
public final class ServerSoak {
    private static final int CLIENTS = 200;
    private static final int ITEMS = 2_000;
    private static final int KILL_AFTER_SECONDS = 5;

    private final ServerProcess server;
    private final Set<Long> acknowledged = ConcurrentHashMap.newKeySet();
    private final AtomicLong numbers = new AtomicLong(ITEMS);
    private final Map<String, LongAdder> outcomes = new ConcurrentSkipListMap<>();

    /** What the server holds with no client. */
    private record Rest(double transactions, double heapMegabytes, double threads, long files) {}

    private ServerSoak(ServerProcess server) {
        this.server = server;
    }

    public static void main(String[] arguments) throws Exception {
        Backend backend = Backend.valueOf(arguments[0].toUpperCase(Locale.ROOT));
        int seconds = Integer.parseInt(arguments[1]);
        try (TestDatabase database = backend.createOnDisk();
                ServerProcess server =
                        new ServerProcess(ServerProcess.tufa("-XX:+UseSerialGC", "-Xmx512m"), database.url())) {
            ServerSoak soak = new ServerSoak(server);
            try (Client admin = server.admin()) {
                Clients.fill(admin, ITEMS);
            }
            soak.run(seconds / 5);
            Rest early = soak.rest();
            soak.run(seconds - seconds / 5);
            Rest late = soak.rest();
            System.out.println(backend + ": " + soak.outcomes + "\nearly: " + early + "\nlate:  " + late);
            assertThat(soak.outcomes.keySet()).isSubsetOf("done", "too-many-transactions");
            assertThat(server.log()).last().asString().startsWith("Serving");
            assertThat(late.threads()).isLessThan(early.threads() + CLIENTS);
            assertThat(late.files()).isLessThan(early.files() + CLIENTS / 4);
            assertThat(late.heapMegabytes()).isLessThan(early.heapMegabytes() * 1.5);

            CompletableFuture.delayedExecutor(KILL_AFTER_SECONDS, TimeUnit.SECONDS)
                    .execute(server::kill);
            soak.run(KILL_AFTER_SECONDS + 1);
            server.awaitExit();
            try (Database stored = Tufa.open(database.settings().withDatabase("shop"))) {
                Set<Long> found = stored.query("match $n isa number;").rows().stream()
                        .map(row -> row.get("n", Long.class))
                        .collect(Collectors.toSet());
                assertThat(soak.acknowledged.stream().filter(number -> !found.contains(number)))
                        .isEmpty();
                System.out.println(
                        "After the kill, all " + soak.acknowledged.size() + " acknowledged commits are there.");
            }
        }
        System.exit(0);
    }

    private void run(int seconds) {
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        for (int number = 0; number < CLIENTS; number++) {
            Random random = new Random(number);
            Protocol protocol = number % 4 == 0 ? Protocol.HTTP : Protocol.GRPC;
            clients.execute(() -> {
                while (System.nanoTime() - end < 0) {
                    count(() -> session(protocol, random, end));
                }
            });
        }
        clients.shutdown();
        Uninterruptibles.awaitTerminationUninterruptibly(clients);
    }

    private void count(Runnable work) {
        String outcome = "done";
        try {
            work.run();
        } catch (RuntimeException | AssertionError failure) {
            outcome =
                    failure instanceof RemoteError error && !error.code().isEmpty() ? error.code() : failure.toString();
        }
        outcomes.computeIfAbsent(outcome, key -> new LongAdder()).increment();
    }

    /** A gRPC client ends its session by vanishing, with a write and a stream open. */
    private void session(Protocol protocol, Random random, long end) {
        try (Client client = protocol.connect(
                protocol == Protocol.HTTP ? server.httpPort() : server.grpcPort(), "admin", TestServer.PASSWORD)) {
            for (int left = random.nextInt(100); left > 0 && System.nanoTime() - end < 0; left--) {
                count(() -> transaction(client, random));
            }
            if (protocol == Protocol.GRPC) {
                RemoteTransaction abandoned = client.open("shop", WRITE);
                abandoned.query(insert(numbers.incrementAndGet()));
                abandoned.query("match $x isa item;");
            }
        }
    }

    private void transaction(Client client, Random random) {
        int kind = random.nextInt(10);
        try (RemoteTransaction transaction = client.open("shop", kind < 3 ? WRITE : READ)) {
            if (kind < 2) {
                long number = numbers.incrementAndGet();
                transaction.query(insert(number));
                transaction.commit();
                acknowledged.add(number);
            } else if (kind == 2) {
                Clients.assertRefused("uniqueness-violated", () -> transaction.query(insert(random.nextInt(ITEMS))));
            } else if (kind == 3) {
                assertThat(transaction.query("match $x isa item; limit 500;").rows())
                        .hasNext();
            } else {
                assertThat(transaction
                                .query("match $x isa item, has number " + random.nextInt(ITEMS) + ";")
                                .count())
                        .isEqualTo(1);
            }
        }
    }

    private static String insert(long number) {
        return "insert $_ isa item, has number " + number + ";";
    }

    private Rest rest() throws IOException, InterruptedException {
        int port = server.httpPort();
        Clients.await(() -> Clients.metric(port, "tufa_transactions_open") == 0);
        String jcmd = Path.of(JavaProcess.command()).resolveSibling("jcmd").toString();
        assertThat(new ProcessBuilder(jcmd, Long.toString(server.pid()), "GC.run")
                        .start()
                        .waitFor())
                .isZero();
        try (Stream<Path> files = Files.list(Path.of("/proc", Long.toString(server.pid()), "fd"))) {
            return new Rest(
                    Clients.metric(port, "tufa_transactions_open"),
                    Math.rint(Clients.metric(port, "jvm_memory_used_bytes{area=\"heap\"") / (1 << 20)),
                    Clients.metric(port, "jvm_threads_live"),
                    files.count());
        }
    }
}
