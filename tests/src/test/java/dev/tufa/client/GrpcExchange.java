package dev.tufa.client;

import com.google.protobuf.ByteString;
import dev.tufa.server.wire.Reply;
import dev.tufa.server.wire.Request;
import dev.tufa.server.wire.Requests;
import dev.tufa.server.wire.Response;
import dev.tufa.server.wire.TypeDBGrpc;
import io.grpc.Channel;
import io.grpc.stub.StreamObserver;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The stream of a transaction: it sends requests, and sorts the replies by the request that they answer. */
final class GrpcExchange implements StreamObserver<Reply> {
    private static final Reply END = Reply.getDefaultInstance();

    private final Map<ByteString, BlockingQueue<Reply>> waiting = new ConcurrentHashMap<>();
    private final AtomicLong numbers = new AtomicLong();
    private final CountDownLatch ended = new CountDownLatch(1);
    private final StreamObserver<Requests> requests;
    private volatile @Nullable Throwable failure;
    private boolean finished;

    /** The replies to one request. */
    final class Replies {
        private final ByteString id =
                ByteString.copyFrom(ByteBuffer.allocate(16).putLong(8, numbers.incrementAndGet()));
        private final BlockingQueue<Reply> queue = new LinkedBlockingQueue<>();

        /** The next reply. Those that came before the stream ended are still read. */
        Reply take() {
            Reply reply = GrpcErrors.translate(() -> queue.poll(GrpcClient.PATIENCE_SECONDS, TimeUnit.SECONDS));
            if (reply == null) {
                throw new AssertionError("The server did not answer.");
            } else if (reply.getReplyCase() == Reply.ReplyCase.REPLY_NOT_SET) {
                queue.add(END);
                throw failure == null ? closed() : GrpcErrors.of(failure);
            }
            return reply;
        }

        void askForMore() {
            write(Request.newBuilder().setId(id).setMore(GrpcClient.EMPTY));
        }

        /** Drops any later reply, such as the one to a request for more that crossed the last answers. */
        void forget() {
            waiting.remove(id);
        }
    }

    GrpcExchange(Channel channel) {
        requests = TypeDBGrpc.newStub(channel).transaction(this);
    }

    Replies send(Request.Builder request) {
        Replies replies = new Replies();
        waiting.put(replies.id, replies.queue);
        if (!write(request.setId(replies.id))) {
            replies.forget();
            // The server may refuse a stream before its first request, which must then hear why.
            throw request.hasOpen() && failure != null ? GrpcErrors.of(failure) : closed();
        }
        return replies;
    }

    /** Sends a request that has one reply. */
    Response ask(Request.Builder request) {
        Replies replies = send(request);
        try {
            return replies.take().getResponse();
        } finally {
            replies.forget();
        }
    }

    synchronized boolean isOver() {
        return finished || ended.getCount() == 0;
    }

    /** Ends the client's side, and waits for the server to end its own. */
    void finish() {
        synchronized (this) {
            if (!finished) {
                finished = true;
                requests.onCompleted();
            }
        }
        if (!GrpcErrors.translate(() -> ended.await(GrpcClient.PATIENCE_SECONDS, TimeUnit.SECONDS))) {
            throw new AssertionError("The server did not end the stream.");
        }
    }

    /** Sends a request without waiting for anything, unless the stream is over. */
    synchronized boolean write(Request.Builder request) {
        if (isOver()) {
            return false;
        }
        requests.onNext(Requests.newBuilder().addRequests(request).build());
        return true;
    }

    @Override
    public void onNext(Reply reply) {
        BlockingQueue<Reply> queue = waiting.get(
                reply.hasPart() ? reply.getPart().getId() : reply.getResponse().getId());
        if (queue != null) {
            queue.add(reply);
        }
    }

    @Override
    public void onError(Throwable cause) {
        failure = cause;
        onCompleted();
    }

    @Override
    public void onCompleted() {
        ended.countDown();
        waiting.values().forEach(queue -> queue.add(END));
    }

    private RemoteError closed() {
        String cause = failure == null ? "" : "\n" + GrpcErrors.of(failure).getMessage();
        return RemoteError.local("The transaction is closed and no further operation is allowed." + cause);
    }
}
