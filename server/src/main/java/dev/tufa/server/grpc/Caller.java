package dev.tufa.server.grpc;

import io.grpc.Context;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a call comes from, and the token that it claims.
 *
 * @param acknowledgement sends the response's headers, which otherwise wait for its first message
 */
record Caller(String address, @Nullable String authorization, Runnable acknowledgement) {
    static final Context.Key<Caller> CURRENT = Context.key("caller");

    /** That of the call which this transport thread is starting. */
    static Caller current() {
        return Objects.requireNonNull(CURRENT.get());
    }

    @Override
    public String toString() {
        return address;
    }
}
