package dev.tufa.server.grpc;

import com.google.protobuf.Any;
import com.google.rpc.DebugInfo;
import com.google.rpc.ErrorInfo;
import dev.tufa.error.text.Abbreviation;
import dev.tufa.server.error.Outcome;
import dev.tufa.server.error.ServerError;
import dev.tufa.server.wire.Failure;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import java.util.List;

/** Errors as drivers read them: inside a transaction's stream, or as the status that ends a call. */
final class Statuses {
    private static final String DOMAIN = "Tufa";

    /** A status travels in trailers, of which clients take no more than 8 KiB. */
    private static final int LONGEST_CAUSE = 700;

    private Statuses() {}

    static Failure failure(ServerError error) {
        return Failure.newBuilder()
                .setCode(error.code())
                .setDomain(DOMAIN)
                .addAllCauses(error.causes())
                .build();
    }

    static StatusRuntimeException status(ServerError error) {
        List<String> causes = error.causes().stream()
                .map(cause -> Abbreviation.of(cause, LONGEST_CAUSE))
                .toList();
        return StatusProto.toStatusRuntimeException(com.google.rpc.Status.newBuilder()
                .setCode(code(error.outcome()).value())
                .setMessage(error.code())
                .addDetails(Any.pack(ErrorInfo.newBuilder()
                        .setReason(error.code())
                        .setDomain(DOMAIN)
                        .build()))
                .addDetails(Any.pack(
                        DebugInfo.newBuilder().addAllStackEntries(causes).build()))
                .build());
    }

    private static Status.Code code(Outcome outcome) {
        return switch (outcome) {
            case INVALID -> Status.Code.INVALID_ARGUMENT;
            case UNAUTHENTICATED -> Status.Code.UNAUTHENTICATED;
            case FORBIDDEN -> Status.Code.PERMISSION_DENIED;
            case NOT_FOUND -> Status.Code.NOT_FOUND;
            case EXPIRED -> Status.Code.DEADLINE_EXCEEDED;
            case TOO_LARGE, BUSY -> Status.Code.RESOURCE_EXHAUSTED;
            // Drivers take UNAVAILABLE for a broken connection, and drop the message.
            case UNAVAILABLE -> Status.Code.ABORTED;
            case INTERNAL -> Status.Code.INTERNAL;
        };
    }
}
