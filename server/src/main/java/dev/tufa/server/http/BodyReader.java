package dev.tufa.server.http;

import dev.tufa.server.error.Refusal;
import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.BufferUtil;

/** Reads a request's body as it arrives. No thread waits for it, so slow clients cannot use up the threads. */
final class BodyReader implements Runnable {
    private final Request request;
    private final int limit;
    private final Consumer<Received> next;
    private final ByteArrayOutputStream body = new ByteArrayOutputStream();

    /** @param bytes gives the body, or throws the reason why it was not read to its end */
    record Received(Supplier<byte[]> bytes, boolean isWhole) {}

    /** {@code next} is called once. */
    BodyReader(Request request, int limit, Consumer<Received> next) {
        this.request = request;
        this.limit = limit;
        this.next = next;
    }

    @Override
    public void run() {
        boolean whole;
        try {
            whole = readAvailable();
        } catch (RuntimeException | Error failure) {
            next.accept(new Received(
                    () -> {
                        throw failure;
                    },
                    false));
            return;
        }
        if (whole) {
            next.accept(new Received(body::toByteArray, true));
        } else {
            request.demand(this);
        }
    }

    private boolean readAvailable() {
        checkSize(request.getLength());
        for (Content.Chunk chunk = request.read(); chunk != null; chunk = request.read()) {
            if (Content.Chunk.isFailure(chunk)) {
                throw Refusal.BAD_REQUEST.error("The body did not arrive whole.");
            }
            try {
                checkSize((long) body.size() + chunk.remaining());
                body.writeBytes(BufferUtil.toArray(chunk.getByteBuffer()));
            } finally {
                chunk.release();
            }
            if (chunk.isLast()) {
                return true;
            }
        }
        return false;
    }

    private void checkSize(long size) {
        if (size > limit) {
            throw Refusal.REQUEST_TOO_LARGE.error(limit);
        }
    }
}
