package dev.tufa.server.grpc;

import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.ForwardingServerCall;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import java.net.InetSocketAddress;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a call comes from, and the token that it claims.
 *
 * @param acknowledgement sends the response's headers, which otherwise wait for its first message
 */
record Caller(String address, @Nullable String authorization, Runnable acknowledgement) {
    private static final Context.Key<Caller> CURRENT = Context.key("caller");
    private static final Metadata.Key<String> AUTHORIZATION =
            Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

    static final ServerInterceptor INTERCEPTOR = new ServerInterceptor() {
        @Override
        public <I, O> ServerCall.Listener<I> interceptCall(
                ServerCall<I, O> call, Metadata headers, ServerCallHandler<I, O> next) {
            String address =
                    call.getAttributes().get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR) instanceof InetSocketAddress remote
                            ? remote.getHostString()
                            : "";
            ServerCall<I, O> once = new ForwardingServerCall.SimpleForwardingServerCall<>(call) {
                private boolean sent;

                @Override
                public void sendHeaders(Metadata own) {
                    if (!sent) {
                        sent = true;
                        super.sendHeaders(own);
                    }
                }
            };
            Caller caller = new Caller(address, headers.get(AUTHORIZATION), () -> once.sendHeaders(new Metadata()));
            return Contexts.interceptCall(Context.current().withValue(CURRENT, caller), once, headers, next);
        }
    };

    /** That of the call which this transport thread is starting. */
    static Caller current() {
        return Objects.requireNonNull(CURRENT.get());
    }

    @Override
    public String toString() {
        return address;
    }
}
