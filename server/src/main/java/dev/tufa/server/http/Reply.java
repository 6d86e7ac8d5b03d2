package dev.tufa.server.http;

import dev.tufa.server.error.ServerError;
import dev.tufa.value.text.JsonWriter;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** A whole response. It is encoded at once, so that nothing can fail between a commit and its sending. */
record Reply(int status, String contentType, ByteBuffer body) {
    static final Reply EMPTY = status(HttpStatus.OK_200);

    Reply(int status, String contentType, String text) {
        this(status, contentType, ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8)));
    }

    static Reply status(int status) {
        return new Reply(status, "", "");
    }

    static Reply object(@Nullable Object... namesAndValues) {
        return json(HttpStatus.OK_200, JsonWriter.write(ConceptJson.object(namesAndValues)));
    }

    static Reply json(int status, String text) {
        return new Reply(status, "application/json", text);
    }

    static Reply text(String text) {
        return new Reply(HttpStatus.OK_200, "text/plain; charset=utf-8", text);
    }

    static Reply of(ServerError error) {
        return of(
                error,
                switch (error.outcome()) {
                    case INVALID -> HttpStatus.BAD_REQUEST_400;
                    case UNAUTHENTICATED -> HttpStatus.UNAUTHORIZED_401;
                    case FORBIDDEN -> HttpStatus.FORBIDDEN_403;
                    case NOT_FOUND -> HttpStatus.NOT_FOUND_404;
                    case EXPIRED -> HttpStatus.REQUEST_TIMEOUT_408;
                    case TOO_LARGE -> HttpStatus.PAYLOAD_TOO_LARGE_413;
                    case BUSY -> HttpStatus.TOO_MANY_REQUESTS_429;
                    case UNAVAILABLE -> HttpStatus.SERVICE_UNAVAILABLE_503;
                    case INTERNAL -> HttpStatus.INTERNAL_SERVER_ERROR_500;
                });
    }

    static Reply of(ServerError error, int status) {
        return json(status, JsonWriter.write(ConceptJson.object("code", error.code(), "message", error.getMessage())));
    }
}
