package dev.tufa.client;

import org.jspecify.annotations.Nullable;

/** The options of a transaction. Null leaves the choice to the server. */
public record RemoteTimeouts(
        @Nullable Long transactionMillis, @Nullable Long schemaLockMillis) {
    public static final RemoteTimeouts DEFAULT = new RemoteTimeouts(null, null);

    public RemoteTimeouts withTransactionMillis(long millis) {
        return new RemoteTimeouts(millis, schemaLockMillis);
    }

    public RemoteTimeouts withSchemaLockMillis(long millis) {
        return new RemoteTimeouts(transactionMillis, millis);
    }
}
