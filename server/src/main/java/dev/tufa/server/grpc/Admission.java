package dev.tufa.server.grpc;

import dev.tufa.server.error.Refusal;
import dev.tufa.server.error.ServerError;
import dev.tufa.server.service.Service;
import dev.tufa.server.users.Users;
import dev.tufa.server.wire.TypeDBGrpc;
import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.ForwardingServerCall;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerStreamTracer;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.Set;

/** Refuses a call without a token before any of its messages is read, and a sign-in as soon as it is too large. */
final class Admission extends ServerStreamTracer.Factory implements ServerInterceptor {
    private static final Metadata.Key<String> AUTHORIZATION =
            Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);
    private static final Context.Key<Meter> METER = Context.key("meter");
    private static final Set<String> SIGN_INS = Set.of(
            TypeDBGrpc.getConnectionOpenMethod().getFullMethodName(),
            TypeDBGrpc.getAuthenticationTokenCreateMethod().getFullMethodName());

    private final Service service;

    Admission(Service service) {
        this.service = service;
    }

    @Override
    public ServerStreamTracer newServerStreamTracer(String method, Metadata headers) {
        return new Meter();
    }

    @Override
    public <I, O> ServerCall.Listener<I> interceptCall(
            ServerCall<I, O> call, Metadata headers, ServerCallHandler<I, O> next) {
        GuardedCall<I, O> guarded = new GuardedCall<>(call);
        String authorization = headers.get(AUTHORIZATION);
        if (SIGN_INS.contains(call.getMethodDescriptor().getFullMethodName())) {
            Objects.requireNonNull(METER.get()).whenTooLarge =
                    () -> guarded.refuse(Refusal.REQUEST_TOO_LARGE.error(Users.ANONYMOUS_BYTES));
        } else {
            try {
                service.users().recognise(authorization);
            } catch (ServerError refusal) {
                guarded.refuse(service.report(refusal));
                return new ServerCall.Listener<>() {};
            }
        }
        String address = call.getAttributes().get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR) instanceof InetSocketAddress remote
                ? remote.getHostString()
                : "";
        Caller caller = new Caller(address, authorization, () -> guarded.sendHeaders(new Metadata()));
        return Contexts.interceptCall(Context.current().withValue(Caller.CURRENT, caller), guarded, headers, next);
    }

    /** Counts a call's bytes as they arrive, on the transport's thread. */
    private static final class Meter extends ServerStreamTracer {
        Runnable whenTooLarge = () -> {};
        private long bytes;

        @Override
        public Context filterContext(Context context) {
            return context.withValue(METER, this);
        }

        @Override
        public void inboundWireSize(long more) {
            bytes += more;
            if (bytes > Users.ANONYMOUS_BYTES) {
                whenTooLarge.run();
            }
        }
    }

    /** A call that sends its headers once, and nothing after it is closed. */
    private static final class GuardedCall<I, O> extends ForwardingServerCall.SimpleForwardingServerCall<I, O> {
        private boolean sentHeaders;
        private boolean closed;

        GuardedCall(ServerCall<I, O> call) {
            super(call);
        }

        void refuse(ServerError error) {
            StatusRuntimeException status = Statuses.status(error);
            close(status.getStatus(), Objects.requireNonNull(status.getTrailers()));
        }

        @Override
        public synchronized void sendHeaders(Metadata headers) {
            if (!sentHeaders && !closed) {
                sentHeaders = true;
                super.sendHeaders(headers);
            }
        }

        @Override
        public synchronized void sendMessage(O message) {
            if (!closed) {
                super.sendMessage(message);
            }
        }

        @Override
        public synchronized void close(Status status, Metadata trailers) {
            if (!closed) {
                closed = true;
                super.close(status, trailers);
            }
        }
    }
}
