package dev.tufa.server.grpc;

import dev.tufa.server.config.ServerOptions;
import dev.tufa.server.service.Service;
import dev.tufa.server.service.Threads;
import io.grpc.Codec;
import io.grpc.DecompressorRegistry;
import io.grpc.InsecureServerCredentials;
import io.grpc.Server;
import io.grpc.ServerCredentials;
import io.grpc.ServerInterceptors;
import io.grpc.TlsServerCredentials;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;

/** The gRPC port. */
public final class GrpcListener implements AutoCloseable {
    /** Threads beyond one for each transaction, for the calls that wait for one or need none. */
    private static final int SPARE_WORKERS = 1000;

    /** A client that is quiet for this long is pinged, and is gone if it does not answer in as long again. */
    private static final long PING_SECONDS = 20;

    /** The calls that one connection may have open beside its transactions. */
    private static final int SPARE_CALLS = 256;

    private static final long LAST_REPLIES_SECONDS = 2;

    /** grpc-java warns with a stack trace of each bad message, of which the client is told already. */
    private static final Logger TRANSPORT_LOG = Logger.getLogger("io.grpc");

    private final ThreadPoolExecutor workers;
    private final Server server;

    public GrpcListener(Service service, ServerOptions options) throws IOException {
        TRANSPORT_LOG.setLevel(Level.SEVERE);
        workers = new ThreadPoolExecutor(
                0,
                options.maxTransactions() + SPARE_WORKERS,
                1,
                TimeUnit.MINUTES,
                new SynchronousQueue<>(),
                Threads.named("tufa-grpc"));
        ServerCredentials credentials = options.tls()
                .map(tls -> TlsServerCredentials.newBuilder()
                        .keyManager(tls.keyManagers())
                        .build())
                .orElseGet(InsecureServerCredentials::create);
        Admission admission = new Admission(service);
        server = NettyServerBuilder.forAddress(new InetSocketAddress(options.host(), options.grpcPort()), credentials)
                .addService(
                        ServerInterceptors.intercept(new Methods(service, workers, options.idleTimeout()), admission))
                .addStreamTracerFactory(admission)
                .maxConcurrentCallsPerConnection(options.maxTransactions() + SPARE_CALLS)
                .directExecutor()
                // TypeDB's drivers compress nothing, and a small sign-in could unpack to the size of any request.
                .decompressorRegistry(DecompressorRegistry.emptyInstance().with(Codec.Identity.NONE, false))
                .maxInboundMessageSize(options.maxRequestBytes())
                .keepAliveTime(PING_SECONDS, TimeUnit.SECONDS)
                .keepAliveTimeout(PING_SECONDS, TimeUnit.SECONDS)
                .permitKeepAliveTime(1, TimeUnit.SECONDS)
                .permitKeepAliveWithoutCalls(true)
                .build()
                .start();
    }

    public int port() {
        return server.getPort();
    }

    @Override
    public void close() {
        try {
            if (!server.shutdown().awaitTermination(LAST_REPLIES_SECONDS, TimeUnit.SECONDS)) {
                server.shutdownNow();
            }
        } catch (InterruptedException interrupted) {
            server.shutdownNow();
            Thread.currentThread().interrupt();
        }
        workers.shutdown();
    }
}
