package dev.tufa.client;

import dev.tufa.server.wire.Part;
import dev.tufa.server.wire.Reply;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;

/** The answers of one query, decoded as they are read. It asks for more on reaching the server's mark. */
final class GrpcAnswers<W, T> implements Iterator<T> {
    private final GrpcExchange.Replies replies;
    private final Function<Part.Batch, List<W>> unpack;
    private final Function<W, T> decode;
    private List<W> batch = List.of();
    private int position;
    private boolean done;

    GrpcAnswers(GrpcExchange.Replies replies, Function<Part.Batch, List<W>> unpack, Function<W, T> decode) {
        this.replies = replies;
        this.unpack = unpack;
        this.decode = decode;
    }

    @Override
    public boolean hasNext() {
        while (position == batch.size() && !done) {
            receive(replies.take());
        }
        return position < batch.size();
    }

    @Override
    public T next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return decode.apply(batch.get(position++));
    }

    private void receive(Reply reply) {
        Part part = reply.getPart();
        if (part.hasBatch()) {
            batch = unpack.apply(part.getBatch());
            position = 0;
        } else if (part.getSignal().hasMore()) {
            replies.askForMore();
        } else {
            done = true;
            replies.forget();
            if (part.getSignal().hasFailure()) {
                throw GrpcErrors.of(part.getSignal().getFailure());
            } else if (!part.getSignal().hasDone()) {
                throw new AssertionError("A stream of answers held " + reply);
            }
        }
    }
}
