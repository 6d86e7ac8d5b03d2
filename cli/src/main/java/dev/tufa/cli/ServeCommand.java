package dev.tufa.cli;

import static dev.tufa.server.config.ServerOptions.DEFAULT;

import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.Failures;
import dev.tufa.cli.io.UsageException;
import dev.tufa.jdbc.metadata.Product;
import dev.tufa.server.TufaServer;
import dev.tufa.server.config.ServerOptions;
import dev.tufa.server.config.Tls;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tufa serve}: answers TypeDB's drivers and tools until the process is stopped. */
@Command(
        description =
                "Serve TypeDB's HTTP and gRPC protocols. The password of the user admin is TUFA_ADMIN_PASSWORD, or else a random one that is printed once.",
        footer = {
            "  tufa serve --db postgresql://ada@localhost/shop",
            "  tufa serve --db ./data --allow-origin https://studio.typedb.com"
        })
final class ServeCommand implements Subcommand {
    private static final String SHOWS_DEFAULT = " Default: ${DEFAULT-VALUE}.";
    private static final int GREATEST_PORT = 65_535;
    private static final int MOST_TRANSACTIONS = 10_000;
    private static final int MOST_MEBIBYTES = 1024;
    private static final int MOST_SECONDS = 365 * 24 * 60 * 60;

    @Option(names = "--host", paramLabel = "ADDRESS", description = "The address to listen on." + SHOWS_DEFAULT)
    private String host = DEFAULT.host().getHostAddress();

    @Option(names = "--http-port", paramLabel = "PORT", description = "Zero takes a free one." + SHOWS_DEFAULT)
    private int httpPort = DEFAULT.httpPort();

    @Option(names = "--grpc-port", paramLabel = "PORT", description = "Zero takes a free one." + SHOWS_DEFAULT)
    private int grpcPort = DEFAULT.grpcPort();

    @Option(names = "--tls-cert", paramLabel = "FILE", description = "The certificate chain, in PEM.")
    private @Nullable Path certificate;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "Its private key, in PEM (PKCS #8).")
    private @Nullable Path key;

    @Option(names = "--plaintext", description = "Serve without TLS on an address that is not loopback.")
    private boolean plaintext;

    @Option(
            names = "--allow-origin",
            paramLabel = "ORIGIN",
            description = "A web origin whose pages may call the server, such as https://studio.typedb.com.")
    private List<String> origins = new ArrayList<>();

    @Option(
            names = "--allow-mappings",
            description = "Let admin define and import mappings, which have all the rights of the backend's account.")
    private boolean mappings;

    @Option(
            names = "--max-transactions",
            paramLabel = "N",
            description = "Open transactions, each of which holds a connection." + SHOWS_DEFAULT)
    private int transactions = DEFAULT.maxTransactions();

    @Option(names = "--max-request", paramLabel = "MIB", description = "The size of one request." + SHOWS_DEFAULT)
    private int requestMebibytes = DEFAULT.maxRequestBytes() >> 20;

    @Option(
            names = "--idle-timeout",
            paramLabel = "SECONDS",
            description = "How long a transaction, import or export waits for its client." + SHOWS_DEFAULT)
    private int idleSeconds = (int) DEFAULT.idleTimeout().toSeconds();

    @Option(
            names = "--token-lifetime",
            paramLabel = "SECONDS",
            description = "How long a sign-in lasts." + SHOWS_DEFAULT)
    private int tokenSeconds = (int) DEFAULT.tokenLifetime().toSeconds();

    @Override
    public boolean run(TufaCommand tufa) {
        Console console = tufa.console();
        ServerOptions options = options(console)
                .withQueryTimeout(tufa.database.queryOptions(console).timeout())
                .withFaultLog(new Failures(console, true)::report);
        TufaServer server = TufaServer.start(
                tufa.database.settings(console),
                options,
                password -> console.note("The password of the user admin is " + password
                        + "\nIt is not shown again. TUFA_ADMIN_PASSWORD sets another."));
        // A shutdown hook would run beside H2's, which closes the database under the transactions that are finishing.
        CompletableFuture<String> stop = new CompletableFuture<>();
        for (String signal : List.of("TERM", "INT")) {
            Signals.register(signal, () -> stop.complete(signal));
        }
        String address = host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
        console.note(Product.NAME + " " + Product.VERSION);
        tufa.database.noteIfInMemory(console);
        console.note("Serving gRPC at " + address + ":" + server.grpcPort() + " and HTTP at "
                + (certificate == null ? "http://" : "https://") + address + ":" + server.httpPort());
        console.note("Stopping on SIG" + stop.join() + ".");
        server.close();
        return true;
    }

    private ServerOptions options(Console console) {
        InetAddress address = address();
        ServerOptions options = DEFAULT.withHost(address)
                .withHttpPort(within("--http-port", httpPort, 0, GREATEST_PORT))
                .withGrpcPort(within("--grpc-port", grpcPort, 0, GREATEST_PORT))
                .withOrigins(origins.stream().map(ServeCommand::origin).collect(Collectors.toSet()))
                .withMappingsAllowed(mappings)
                .withMaxTransactions(within("--max-transactions", transactions, 1, MOST_TRANSACTIONS))
                .withMaxRequestBytes(within("--max-request", requestMebibytes, 1, MOST_MEBIBYTES) << 20)
                .withIdleTimeout(Duration.ofSeconds(within("--idle-timeout", idleSeconds, 1, MOST_SECONDS)))
                .withTokenLifetime(Duration.ofSeconds(within("--token-lifetime", tokenSeconds, 1, MOST_SECONDS)));
        Optional<String> password = console.variable("TUFA_ADMIN_PASSWORD");
        if (password.filter(String::isEmpty).isPresent()) {
            throw new UsageException("TUFA_ADMIN_PASSWORD is empty. Leave it unset for a random password.");
        }
        options = password.map(options::withAdminPassword).orElse(options);
        if (certificate != null && key != null && !plaintext) {
            return options.withTls(Tls.read(certificate, key));
        } else if (certificate != null || key != null) {
            throw new UsageException("--tls-cert and --tls-key go together, and not with --plaintext.");
        } else if (!address.isLoopbackAddress() && !plaintext) {
            throw new UsageException(
                    "On " + host
                            + ", passwords and data would cross the network in the clear. Give --tls-cert and --tls-key, or --plaintext if that is meant.");
        }
        return options;
    }

    private InetAddress address() {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException unknown) {
            throw new UsageException("--host: there is no address '" + host + "'.");
        }
    }

    private static int within(String option, int value, int least, int greatest) {
        if (value < least || value > greatest) {
            throw new UsageException(option + " takes a number from " + least + " to " + greatest + ".");
        }
        return value;
    }

    /** An origin as browsers send it: in lower case, with no path and no default port. */
    private static String origin(String text) {
        String origin = text.toLowerCase(Locale.ROOT)
                .replaceFirst("/$", "")
                .replaceFirst("^(http://.*):80$|^(https://.*):443$", "$1$2");
        if (!origin.matches("\\*|[a-z][a-z0-9+.-]*://[^/?#*\\s]+")) {
            throw new UsageException(
                    "--allow-origin takes a scheme and a host, such as https://studio.typedb.com, or * for any.");
        }
        return origin;
    }
}
