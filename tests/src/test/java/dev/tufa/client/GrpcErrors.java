package dev.tufa.client;

import com.google.protobuf.Any;
import com.google.rpc.DebugInfo;
import com.google.rpc.ErrorInfo;
import dev.tufa.server.wire.Failure;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.protobuf.StatusProto;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.TimeoutException;

/** Reads gRPC's errors as TypeDB's drivers do: from a status's details, whatever its code. */
final class GrpcErrors {
    private GrpcErrors() {}

    /** A call that may end in a status. */
    interface Call<T> {
        T run() throws StatusException, InterruptedException, TimeoutException;
    }

    static <T> T translate(Call<T> call) {
        try {
            return call.run();
        } catch (StatusException failure) {
            throw of(failure);
        } catch (TimeoutException failure) {
            throw new AssertionError("The server did not answer.", failure);
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interruption);
        }
    }

    static RemoteError of(Failure failure) {
        return new RemoteError(failure.getCode(), "", String.join("\n", failure.getCausesList()));
    }

    static RemoteError of(Throwable failure) {
        Status status = Status.fromThrowable(failure);
        String code = "";
        String message =
                status.getCode() == Status.Code.DEADLINE_EXCEEDED ? "The request timed out." : describe(status);
        try {
            for (Any detail : StatusProto.fromStatusAndTrailers(status, Status.trailersFromThrowable(failure))
                    .getDetailsList()) {
                if (detail.is(ErrorInfo.class)) {
                    code = detail.unpack(ErrorInfo.class).getReason();
                } else if (detail.is(DebugInfo.class)) {
                    message = String.join("\n", detail.unpack(DebugInfo.class).getStackEntriesList());
                }
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        return new RemoteError(code, status.getCode().name(), message);
    }

    private static String describe(Status status) {
        return status.getCode() + ": " + status.getDescription()
                + (status.getCause() == null ? "" : ": " + status.getCause());
    }
}
