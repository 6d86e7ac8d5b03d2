package dev.tufa.server;

import com.google.common.base.Throwables;
import dev.tufa.api.Settings;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.server.config.ServerOptions;
import dev.tufa.server.grpc.GrpcListener;
import dev.tufa.server.http.HttpListener;
import dev.tufa.server.service.Service;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** A running server: both ports over one service. */
public final class TufaServer implements AutoCloseable {
    private final Service service;
    private final GrpcListener grpc;
    private final HttpListener http;
    private final AtomicBoolean closed = new AtomicBoolean();

    private TufaServer(Service service, GrpcListener grpc, HttpListener http) {
        this.service = service;
        this.grpc = grpc;
        this.http = http;
    }

    /**
     * Connects to the backend and opens the ports, HTTP last, so that its health check speaks for both.
     *
     * @param drawnPassword takes the administrator's password, if this start draws one
     */
    public static TufaServer start(Settings backend, ServerOptions options, Consumer<String> drawnPassword) {
        Service service = new Service(backend, options);
        GrpcListener grpc = null;
        int port = options.grpcPort();
        try {
            options.adminPassword()
                    .ifPresentOrElse(
                            service.users()::setAdminPassword,
                            () -> service.users().drawAdminPassword().ifPresent(drawnPassword));
            grpc = new GrpcListener(service, options);
            port = options.httpPort();
            return new TufaServer(service, grpc, new HttpListener(service, options));
        } catch (IOException | RuntimeException failure) {
            service.drain();
            if (grpc != null) {
                grpc.close();
            }
            service.close();
            if (failure instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            throw new TufaException(
                    ErrorCode.CONNECTION_FAILED,
                    "Cannot listen on port " + port + " of " + options.host().getHostAddress() + ": "
                            + Throwables.getRootCause(failure).getMessage() + ".",
                    failure);
        }
    }

    public int httpPort() {
        return http.port();
    }

    public int grpcPort() {
        return grpc.port();
    }

    /** Lets open transactions finish within the grace period, rolls back the rest, and stops. */
    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            service.drain();
            http.close();
            grpc.close();
            service.close();
        }
    }
}
