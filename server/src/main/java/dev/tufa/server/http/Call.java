package dev.tufa.server.http;

import dev.tufa.server.error.Refusal;
import dev.tufa.server.service.Lease;
import dev.tufa.server.users.User;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One request to a route.
 *
 * @param name the part of the path that names a database, a user or a transaction
 * @param signedIn absent on a route that needs no token
 * @param watcher takes a lease that is to end if the client leaves before it has the response
 */
record Call(
        String name,
        @Nullable User signedIn,
        String address,
        boolean isJson,
        Supplier<byte[]> bytes,
        Consumer<Lease> watcher) {
    User user() {
        return Objects.requireNonNull(signedIn);
    }

    Body body() {
        if (!isJson) {
            throw Refusal.BAD_REQUEST.error("The request needs 'Content-Type: application/json'.");
        }
        return Body.parse(bytes.get());
    }
}
