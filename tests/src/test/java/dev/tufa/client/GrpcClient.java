package dev.tufa.client;

import dev.tufa.api.TransactionType;
import dev.tufa.server.wire.Account;
import dev.tufa.server.wire.AccountChange;
import dev.tufa.server.wire.DatabaseName;
import dev.tufa.server.wire.Empty;
import dev.tufa.server.wire.Hello;
import dev.tufa.server.wire.Login;
import dev.tufa.server.wire.Name;
import dev.tufa.server.wire.OneAccount;
import dev.tufa.server.wire.Token;
import dev.tufa.server.wire.TypeDBGrpc;
import dev.tufa.server.wire.Version;
import dev.tufa.server.wire.Welcome;
import io.grpc.Channel;
import io.grpc.ClientInterceptors;
import io.grpc.Deadline;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.StatusException;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.MetadataUtils;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** A client of the gRPC protocol, on a connection of its own. Closing it drops that, and so its transactions. */
public final class GrpcClient implements Client {
    /** How long a test waits for a reply before it calls the server stuck. */
    static final long PATIENCE_SECONDS = 120;

    static final Empty EMPTY = Empty.getDefaultInstance();

    private static final int VERSION = 8;
    private static final int EXTENSION = 2;
    private static final Set<String> SIGNED_OUT = Set.of("AUT1", "AUT2", "AUT3");
    private static final Metadata.Key<String> AUTHORIZATION =
            Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

    private final ManagedChannel channel;
    private final Login login;
    private final Duration requestTimeout;
    private volatile Channel signed;

    /** One call through a stub. */
    private interface Call<T> {
        T run(TypeDBGrpc.TypeDBBlockingV2Stub stub) throws StatusException;
    }

    private GrpcClient(int port, Login login, Duration requestTimeout) {
        this.login = login;
        this.requestTimeout = requestTimeout;
        channel = NettyChannelBuilder.forAddress(new InetSocketAddress("127.0.0.1", port))
                .usePlaintext()
                .directExecutor()
                .disableRetry()
                .maxInboundMessageSize(Integer.MAX_VALUE)
                .build();
        signed = channel;
    }

    public static GrpcClient connect(int port, String username, String password) {
        return connect(port, username, password, Duration.ofSeconds(PATIENCE_SECONDS));
    }

    /** The timeout bounds the connecting, and each later call that is not a stream. */
    public static GrpcClient connect(int port, String username, String password, Duration requestTimeout) {
        Deadline deadline = Deadline.after(requestTimeout.toNanos(), TimeUnit.NANOSECONDS);
        Login login = Login.newBuilder()
                .setCredentials(
                        Login.Credentials.newBuilder().setUsername(username).setPassword(password))
                .build();
        GrpcClient client = new GrpcClient(port, login, requestTimeout);
        try {
            client.greet(deadline);
            return client;
        } catch (RuntimeException failure) {
            client.close();
            throw failure;
        }
    }

    /** The connection with the present token, for calls that this class does not make. */
    public Channel channel() {
        return signed;
    }

    @Override
    public Release release() {
        Version version = call(stub -> stub.serverVersion(EMPTY));
        return new Release(version.getDistribution(), version.getVersion());
    }

    @Override
    public int serverCount() {
        return call(stub -> stub.serversAll(EMPTY)).getPeersCount();
    }

    @Override
    public List<String> databases() {
        return call(stub -> stub.databasesAll(EMPTY)).getDatabasesList().stream()
                .map(Name::getName)
                .toList();
    }

    @Override
    public boolean hasDatabase(String name) {
        return call(stub -> stub.databasesContains(name(name))).getPresent();
    }

    @Override
    public void createDatabase(String name) {
        call(stub -> stub.databasesCreate(name(name)));
    }

    @Override
    public void deleteDatabase(String name) {
        Name found = database(name).getDatabase();
        call(stub -> stub.databaseDelete(found));
    }

    @Override
    public String schema(String database) {
        return call(stub -> stub.databaseSchema(name(database))).getSchema();
    }

    @Override
    public String typeSchema(String database) {
        return call(stub -> stub.databaseTypeSchema(name(database))).getSchema();
    }

    @Override
    public List<String> users() {
        return call(stub -> stub.usersAll(EMPTY)).getAccountsList().stream()
                .map(Account::getName)
                .toList();
    }

    public boolean hasUser(String name) {
        return call(stub -> stub.usersContains(name(name))).getPresent();
    }

    @Override
    public String user(String name) {
        return call(stub -> stub.usersGet(name(name))).getAccount().getName();
    }

    @Override
    public void createUser(String name, String password) {
        call(stub -> stub.usersCreate(
                OneAccount.newBuilder().setAccount(account(name, password)).build()));
    }

    @Override
    public void setPassword(String name, String password) {
        call(stub -> stub.usersUpdate(AccountChange.newBuilder()
                .setName(name)
                .setAccount(account(name, password))
                .build()));
    }

    @Override
    public void deleteUser(String name) {
        call(stub -> stub.usersDelete(name(name)));
    }

    @Override
    public RemoteTransaction open(String database, TransactionType type, RemoteTimeouts timeouts) {
        return renewing(() -> GrpcTransaction.open(signed, database, type, timeouts));
    }

    /** Writes TypeDB's two export files, which must not exist. */
    public void export(String database, Path schemaFile, Path dataFile) {
        DatabaseName found = database(database);
        GrpcExport.write(TypeDBGrpc.newBlockingV2Stub(signed), found, schemaFile, dataFile);
    }

    /** Sends the name and the schema of a new database. The caller sends the rest, and closes the result. */
    public GrpcImport startImport(String database, String schema) {
        // The refusal of a stream comes too late to repeat it, so another call renews the token first.
        serverCount();
        return new GrpcImport(signed, database, schema);
    }

    public void importDatabase(String database, String schema, Path dataFile) {
        try (GrpcImport upload = startImport(database, schema)) {
            upload.send(dataFile);
            upload.complete();
        }
    }

    @Override
    public void close() {
        channel.shutdownNow();
    }

    private void greet(Deadline deadline) {
        Hello hello = Hello.newBuilder()
                .setVersion(VERSION)
                .setExtension(EXTENSION)
                .setDriverLanguage("java")
                .setDriverVersion("3.12.3")
                .setLogin(login)
                .build();
        Welcome welcome = GrpcErrors.translate(() ->
                TypeDBGrpc.newBlockingV2Stub(channel).withDeadline(deadline).connectionOpen(hello));
        if (welcome.getConnection().getId().size() != 16 || welcome.getPeers().getPeersCount() != 1) {
            throw new AssertionError("A driver needs a connection id of 16 bytes and one server.");
        }
        sign(welcome.getToken());
    }

    private void sign(Token token) {
        Metadata headers = new Metadata();
        headers.put(AUTHORIZATION, "Bearer " + token.getToken());
        signed = ClientInterceptors.intercept(channel, MetadataUtils.newAttachHeadersInterceptor(headers));
    }

    private DatabaseName database(String name) {
        return call(stub -> stub.databasesGet(name(name)));
    }

    private <T> T call(Call<T> call) {
        return renewing(() -> GrpcErrors.translate(() -> call.run(stub(signed))));
    }

    private <T> T renewing(Supplier<T> action) {
        try {
            return action.get();
        } catch (RemoteError error) {
            if (!SIGNED_OUT.contains(error.code())) {
                throw error;
            }
            sign(GrpcErrors.translate(() -> stub(channel).authenticationTokenCreate(login)));
            return action.get();
        }
    }

    private TypeDBGrpc.TypeDBBlockingV2Stub stub(Channel through) {
        return TypeDBGrpc.newBlockingV2Stub(through).withDeadlineAfter(requestTimeout);
    }

    private static Name name(String name) {
        return Name.newBuilder().setName(name).build();
    }

    private static Account account(String name, String password) {
        return Account.newBuilder().setName(name).setPassword(password).build();
    }
}
