package dev.tufa.server.grpc;

import com.google.common.collect.Comparators;
import com.google.common.primitives.Bytes;
import com.google.common.primitives.Longs;
import com.google.protobuf.ByteString;
import com.google.protobuf.MessageLite;
import dev.tufa.server.error.Refusal;
import dev.tufa.server.service.Service;
import dev.tufa.server.users.User;
import dev.tufa.server.wire.Account;
import dev.tufa.server.wire.AccountChange;
import dev.tufa.server.wire.Accounts;
import dev.tufa.server.wire.DatabaseName;
import dev.tufa.server.wire.DatabaseNames;
import dev.tufa.server.wire.Empty;
import dev.tufa.server.wire.ExportReply;
import dev.tufa.server.wire.Hello;
import dev.tufa.server.wire.ImportReply;
import dev.tufa.server.wire.ImportRequest;
import dev.tufa.server.wire.Login;
import dev.tufa.server.wire.Name;
import dev.tufa.server.wire.OneAccount;
import dev.tufa.server.wire.OnePeer;
import dev.tufa.server.wire.Peer;
import dev.tufa.server.wire.Peers;
import dev.tufa.server.wire.Presence;
import dev.tufa.server.wire.Reply;
import dev.tufa.server.wire.Requests;
import dev.tufa.server.wire.SchemaText;
import dev.tufa.server.wire.Token;
import dev.tufa.server.wire.TypeDBGrpc;
import dev.tufa.server.wire.Version;
import dev.tufa.server.wire.Welcome;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;

/** The methods of the protocol. Each is started on a transport thread, which must not block, and runs on a worker. */
final class Methods extends TypeDBGrpc.TypeDBImplBase {
    /** Extensions within one version only add fields, which are ignored if unknown. */
    private static final int PROTOCOL_VERSION = 8;

    /** A stream holds a thread, so it must soon say what it is for. */
    private static final Duration LONGEST_WAIT_FOR_START = Duration.ofSeconds(10);

    private static final Peers THIS_SERVER =
            Peers.newBuilder().addPeers(Peer.getDefaultInstance()).build();

    private final Service service;
    private final Executor workers;
    private final Transfers transfers;
    private final Duration idleTimeout;
    private final Duration waitForStart;

    Methods(Service service, Executor workers, Duration idleTimeout) {
        this.service = service;
        this.workers = workers;
        this.idleTimeout = idleTimeout;
        waitForStart = Comparators.min(idleTimeout, LONGEST_WAIT_FOR_START);
        transfers = new Transfers(service.transactions());
    }

    @Override
    public void connectionOpen(Hello request, StreamObserver<Welcome> reply) {
        if (request.getVersion() != PROTOCOL_VERSION) {
            reply.onError(Status.FAILED_PRECONDITION
                    .withDescription("This server speaks version " + PROTOCOL_VERSION
                            + " of TypeDB's protocol, and the driver version " + request.getVersion()
                            + ". Use a driver for TypeDB 3.12.")
                    .asRuntimeException());
            return;
        }
        long started = System.nanoTime();
        dispatch(reply, caller -> {
            UUID id = UUID.randomUUID();
            byte[] bytes = Bytes.concat(
                    Longs.toByteArray(id.getMostSignificantBits()), Longs.toByteArray(id.getLeastSignificantBits()));
            reply.onNext(Welcome.newBuilder()
                    .setToken(signIn(request.getLogin(), caller))
                    .setConnection(Welcome.Connection.newBuilder().setId(ByteString.copyFrom(bytes)))
                    .setPeers(THIS_SERVER)
                    .setServerMillis(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started))
                    .build());
        });
    }

    @Override
    public void authenticationTokenCreate(Login request, StreamObserver<Token> reply) {
        dispatch(reply, caller -> reply.onNext(signIn(request, caller)));
    }

    private Token signIn(Login login, Caller caller) {
        Login.Credentials credentials = login.getCredentials();
        return Token.newBuilder()
                .setToken(
                        service.users().signIn(credentials.getUsername(), credentials.getPassword(), caller.address()))
                .build();
    }

    @Override
    public void serversAll(Empty request, StreamObserver<Peers> reply) {
        answer(reply, user -> THIS_SERVER);
    }

    @Override
    public void serversGet(Empty request, StreamObserver<OnePeer> reply) {
        answer(
                reply,
                user -> OnePeer.newBuilder().setPeer(THIS_SERVER.getPeers(0)).build());
    }

    @Override
    public void serverVersion(Empty request, StreamObserver<Version> reply) {
        answer(
                reply,
                user -> Version.newBuilder()
                        .setDistribution(Service.DISTRIBUTION)
                        .setVersion(Service.VERSION)
                        .build());
    }

    @Override
    public void usersAll(Empty request, StreamObserver<Accounts> reply) {
        answer(
                reply,
                user -> Accounts.newBuilder()
                        .addAllAccounts(service.users().names(user).stream()
                                .map(Methods::account)
                                .toList())
                        .build());
    }

    @Override
    public void usersGet(Name request, StreamObserver<OneAccount> reply) {
        answer(
                reply,
                user -> OneAccount.newBuilder()
                        .setAccount(account(service.users().get(user, request.getName())))
                        .build());
    }

    @Override
    public void usersContains(Name request, StreamObserver<Presence> reply) {
        answer(reply, user -> presence(service.users().contains(user, request.getName())));
    }

    @Override
    public void usersCreate(OneAccount request, StreamObserver<Empty> reply) {
        act(
                reply,
                user -> service.users().create(user, request.getAccount().getName(), password(request.getAccount())));
    }

    @Override
    public void usersUpdate(AccountChange request, StreamObserver<Empty> reply) {
        act(reply, user -> service.setPassword(user, request.getName(), password(request.getAccount())));
    }

    @Override
    public void usersDelete(Name request, StreamObserver<Empty> reply) {
        act(reply, user -> service.deleteUser(user, request.getName()));
    }

    @Override
    public void databasesAll(Empty request, StreamObserver<DatabaseNames> reply) {
        answer(
                reply,
                user -> DatabaseNames.newBuilder()
                        .addAllDatabases(service.databases().names().stream()
                                .map(name -> Name.newBuilder().setName(name).build())
                                .toList())
                        .build());
    }

    @Override
    public void databasesGet(Name request, StreamObserver<DatabaseName> reply) {
        answer(reply, user -> {
            if (!service.databases().contains(request.getName())) {
                throw Refusal.DATABASE_NOT_FOUND.error(request.getName());
            }
            return DatabaseName.newBuilder().setDatabase(request).build();
        });
    }

    @Override
    public void databasesContains(Name request, StreamObserver<Presence> reply) {
        answer(reply, user -> presence(service.databases().contains(request.getName())));
    }

    @Override
    public void databasesCreate(Name request, StreamObserver<DatabaseName> reply) {
        answer(reply, user -> {
            service.databases().create(request.getName());
            return DatabaseName.newBuilder().setDatabase(request).build();
        });
    }

    @Override
    public void databaseSchema(Name request, StreamObserver<SchemaText> reply) {
        answer(
                reply,
                user -> SchemaText.newBuilder()
                        .setSchema(service.databases().schemaText(request.getName()))
                        .build());
    }

    @Override
    public void databaseTypeSchema(Name request, StreamObserver<SchemaText> reply) {
        answer(
                reply,
                user -> SchemaText.newBuilder()
                        .setSchema(service.databases().typeSchemaText(request.getName()))
                        .build());
    }

    @Override
    public void databaseDelete(Name request, StreamObserver<Empty> reply) {
        act(reply, user -> service.databases().delete(request.getName()));
    }

    @Override
    public void databaseExport(DatabaseName request, StreamObserver<ExportReply> replies) {
        Exchange<Empty, ExportReply> exchange = new Exchange<>(replies, service.transactions(), idleTimeout);
        stream(
                replies,
                exchange,
                user -> transfers.export(user, request.getDatabase().getName(), exchange));
    }

    @Override
    public StreamObserver<ImportRequest> databasesImport(StreamObserver<ImportReply> replies) {
        Exchange<ImportRequest, ImportReply> exchange = new Exchange<>(replies, service.transactions(), idleTimeout);
        Runnable acknowledgement = Caller.current().acknowledgement();
        stream(replies, exchange, user -> transfers.importAll(user, exchange, waitForStart, acknowledgement));
        return exchange;
    }

    @Override
    public StreamObserver<Requests> transaction(StreamObserver<Reply> replies) {
        Exchange<Requests, Reply> exchange = new Exchange<>(replies, service.transactions(), idleTimeout);
        TransactionCall call = new TransactionCall(service, exchange);
        stream(replies, exchange, user -> call.serve(user, waitForStart));
        return call;
    }

    private static Account account(String name) {
        return Account.newBuilder().setName(name).build();
    }

    private static String password(Account account) {
        if (!account.hasPassword()) {
            throw Refusal.BAD_REQUEST.error("The request has no password.");
        }
        return account.getPassword();
    }

    private static Presence presence(boolean present) {
        return Presence.newBuilder().setPresent(present).build();
    }

    private void act(StreamObserver<Empty> reply, Consumer<User> work) {
        answer(reply, user -> {
            work.accept(user);
            return ConceptMessages.EMPTY;
        });
    }

    private <T> void answer(StreamObserver<T> reply, Function<User, T> work) {
        dispatch(reply, caller -> reply.onNext(work.apply(service.users().authenticate(caller.authorization()))));
    }

    /** What the stream held is freed before its end is sent, since the client may then ask for the same again. */
    private void stream(StreamObserver<?> replies, Exchange<? extends MessageLite, ?> exchange, Consumer<User> work) {
        dispatch(replies, caller -> {
            try {
                work.accept(service.users().authenticate(caller.authorization()));
            } finally {
                exchange.release();
            }
        });
    }

    private void dispatch(StreamObserver<?> reply, Consumer<Caller> work) {
        Caller caller = Caller.current();
        try {
            workers.execute(() -> {
                try {
                    work.accept(caller);
                    reply.onCompleted();
                } catch (RuntimeException | Error failure) {
                    if (!((ServerCallStreamObserver<?>) reply).isCancelled()) {
                        reply.onError(Statuses.status(service.report(failure)));
                    }
                }
            });
        } catch (RejectedExecutionException full) {
            reply.onError(Statuses.status(service.report(Refusal.TOO_MANY_CALLS.error())));
        }
    }
}
