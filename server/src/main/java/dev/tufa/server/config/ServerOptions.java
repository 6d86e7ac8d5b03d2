package dev.tufa.server.config;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to serve. Immutable: each {@code with} method returns a copy. */
public final class ServerOptions {
    public static final ServerOptions DEFAULT = new ServerOptions();

    private InetAddress host = InetAddresses.forString("127.0.0.1");
    private int httpPort = 8000;
    private int grpcPort = 1729;
    private @Nullable Tls tls;
    private Set<String> origins = Set.of();
    private @Nullable String adminPassword;
    private boolean mappingsAllowed = false;
    private int maxRequestBytes = 64 << 20;
    private int maxTransactions = 64;
    private Duration idleTimeout = Duration.ofMinutes(5);
    private Duration tokenLifetime = Duration.ofHours(4);
    private Duration shutdownGrace = Duration.ofSeconds(5);
    private Duration queryTimeout = Duration.ZERO;
    private int hashRounds = 600_000;
    private Consumer<Throwable> faultLog = fault -> {};

    private ServerOptions() {}

    /** The address to listen on. */
    public ServerOptions withHost(InetAddress value) {
        ServerOptions copy = copy();
        copy.host = value;
        return copy;
    }

    public InetAddress host() {
        return host;
    }

    /** Zero takes any free port. */
    public ServerOptions withHttpPort(int value) {
        ServerOptions copy = copy();
        copy.httpPort = value;
        return copy;
    }

    public int httpPort() {
        return httpPort;
    }

    /** Zero takes any free port. */
    public ServerOptions withGrpcPort(int value) {
        ServerOptions copy = copy();
        copy.grpcPort = value;
        return copy;
    }

    public int grpcPort() {
        return grpcPort;
    }

    /** Has both ports speak TLS. */
    public ServerOptions withTls(Tls value) {
        ServerOptions copy = copy();
        copy.tls = value;
        return copy;
    }

    public Optional<Tls> tls() {
        return Optional.ofNullable(tls);
    }

    /** The web origins whose pages may call the HTTP API; {@code *} is any. */
    public ServerOptions withOrigins(Set<String> value) {
        ServerOptions copy = copy();
        copy.origins = Set.copyOf(value);
        return copy;
    }

    public Set<String> origins() {
        return origins;
    }

    /** Sets the administrator's password at the start. Otherwise the first start draws one. */
    public ServerOptions withAdminPassword(String value) {
        ServerOptions copy = copy();
        copy.adminPassword = value;
        return copy;
    }

    public Optional<String> adminPassword() {
        return Optional.ofNullable(adminPassword);
    }

    /** Whether the administrator may define and import mappings. */
    public ServerOptions withMappingsAllowed(boolean value) {
        ServerOptions copy = copy();
        copy.mappingsAllowed = value;
        return copy;
    }

    public boolean mappingsAllowed() {
        return mappingsAllowed;
    }

    /** The size of one HTTP body or gRPC message. */
    public ServerOptions withMaxRequestBytes(int value) {
        ServerOptions copy = copy();
        copy.maxRequestBytes = value;
        return copy;
    }

    public int maxRequestBytes() {
        return maxRequestBytes;
    }

    /** How many transactions may be open, each on a connection of its own. */
    public ServerOptions withMaxTransactions(int value) {
        ServerOptions copy = copy();
        copy.maxTransactions = value;
        return copy;
    }

    public int maxTransactions() {
        return maxTransactions;
    }

    /** How long a transaction, an import or an export may wait for its client. */
    public ServerOptions withIdleTimeout(Duration value) {
        ServerOptions copy = copy();
        copy.idleTimeout = value;
        return copy;
    }

    public Duration idleTimeout() {
        return idleTimeout;
    }

    /** How long a sign-in lasts. */
    public ServerOptions withTokenLifetime(Duration value) {
        ServerOptions copy = copy();
        copy.tokenLifetime = value;
        return copy;
    }

    public Duration tokenLifetime() {
        return tokenLifetime;
    }

    /** How long open transactions have to end when the server stops. */
    public ServerOptions withShutdownGrace(Duration value) {
        ServerOptions copy = copy();
        copy.shutdownGrace = value;
        return copy;
    }

    public Duration shutdownGrace() {
        return shutdownGrace;
    }

    /** The longest that one query may take; zero for no limit. */
    public ServerOptions withQueryTimeout(Duration value) {
        ServerOptions copy = copy();
        copy.queryTimeout = value;
        return copy;
    }

    public Duration queryTimeout() {
        return queryTimeout;
    }

    /** The PBKDF2 iterations for a new password. */
    public ServerOptions withHashRounds(int value) {
        ServerOptions copy = copy();
        copy.hashRounds = value;
        return copy;
    }

    public int hashRounds() {
        return hashRounds;
    }

    /** Who hears of faults in Tufa itself, of which clients are told little. */
    public ServerOptions withFaultLog(Consumer<Throwable> value) {
        ServerOptions copy = copy();
        copy.faultLog = value;
        return copy;
    }

    public Consumer<Throwable> faultLog() {
        return faultLog;
    }

    private ServerOptions copy() {
        ServerOptions copy = new ServerOptions();
        copy.host = host;
        copy.httpPort = httpPort;
        copy.grpcPort = grpcPort;
        copy.tls = tls;
        copy.origins = origins;
        copy.adminPassword = adminPassword;
        copy.mappingsAllowed = mappingsAllowed;
        copy.maxRequestBytes = maxRequestBytes;
        copy.maxTransactions = maxTransactions;
        copy.idleTimeout = idleTimeout;
        copy.tokenLifetime = tokenLifetime;
        copy.shutdownGrace = shutdownGrace;
        copy.queryTimeout = queryTimeout;
        copy.hashRounds = hashRounds;
        copy.faultLog = faultLog;
        return copy;
    }
}
