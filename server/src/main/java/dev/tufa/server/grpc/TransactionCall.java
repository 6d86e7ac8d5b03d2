package dev.tufa.server.grpc;

import com.google.protobuf.ByteString;
import dev.tufa.api.TransactionType;
import dev.tufa.server.error.Refusal;
import dev.tufa.server.error.ServerError;
import dev.tufa.server.service.OpenRequest;
import dev.tufa.server.service.ServedAnswers;
import dev.tufa.server.service.ServedTransaction;
import dev.tufa.server.service.Service;
import dev.tufa.server.users.User;
import dev.tufa.server.wire.Reply;
import dev.tufa.server.wire.Request;
import dev.tufa.server.wire.Requests;
import dev.tufa.server.wire.Response;
import io.grpc.stub.StreamObserver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * One transaction's stream, whose requests run in order. An error that leaves the transaction open is a reply, and any
 * other ends the stream.
 */
final class TransactionCall implements StreamObserver<Requests> {
    /** Drivers never say that they have dropped a query's answers, so the least recently read are closed. */
    private static final int MOST_UNFINISHED = 256;

    private final Service service;
    private final Exchange<Requests, Reply> exchange;
    private final Map<ByteString, AnswerStream> unfinished = new LinkedHashMap<>();

    /** Only the transport's thread uses it. */
    private boolean commitIsQueued;

    TransactionCall(Service service, Exchange<Requests, Reply> exchange) {
        this.service = service;
        this.exchange = exchange;
    }

    @Override
    public void onNext(Requests batch) {
        for (Request request : batch.getRequestsList()) {
            commitIsQueued |= request.hasCommit();
            if (request.hasClose()) {
                closeEarly();
            }
        }
        exchange.onNext(batch);
    }

    @Override
    public void onCompleted() {
        closeEarly();
        exchange.onCompleted();
    }

    @Override
    public void onError(Throwable cancelled) {
        exchange.onError(cancelled);
    }

    /** A close does not wait for the requests before it, unless one of them is to make their work last. */
    private void closeEarly() {
        if (!commitIsQueued) {
            exchange.abandon();
        }
    }

    /** Serves the stream until it is committed or closed. */
    void serve(User user, Duration waitForOpen) {
        ServedTransaction transaction = null;
        try {
            for (Requests batch = exchange.receive(waitForOpen);
                    batch != null;
                    batch = transaction == null ? exchange.receive(waitForOpen) : exchange.receive()) {
                for (Request request : batch.getRequestsList()) {
                    if (transaction == null) {
                        transaction = open(user, request);
                    } else if (!run(transaction, request)) {
                        return;
                    }
                }
            }
        } catch (ServerError failure) {
            if (!exchange.isAbandoned()) {
                throw failure;
            }
        }
    }

    private ServedTransaction open(User user, Request request) {
        if (!request.hasOpen()) {
            throw Refusal.BAD_REQUEST.error("A transaction's first request must open it.");
        }
        long started = System.nanoTime();
        Request.Open open = request.getOpen();
        TransactionType type = switch (open.getType()) {
            case READ -> TransactionType.READ;
            case WRITE -> TransactionType.WRITE;
            case SCHEMA -> TransactionType.SCHEMA;
            case UNRECOGNIZED -> throw Refusal.BAD_REQUEST.error("The transaction is of no known type.");
        };
        Request.OpenOptions options = open.getOptions();
        ServedTransaction transaction = service.transactions()
                .open(
                        user,
                        OpenRequest.of(
                                open.getDatabase(),
                                type,
                                options.hasTimeoutMillis() ? options.getTimeoutMillis() : null,
                                options.hasSchemaLockMillis() ? options.getSchemaLockMillis() : null,
                                OpenRequest.FailedRead.LEAVES_IT_OPEN),
                        exchange::hold);
        respond(
                request,
                Response.newBuilder()
                        .setOpened(Response.Opened.newBuilder()
                                .setServerMillis(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started))));
        return transaction;
    }

    /** Says whether the stream goes on. */
    private boolean run(ServedTransaction transaction, Request request) {
        if (!request.hasCommit()) {
            exchange.awaitRoom();
        }
        switch (request.getRequestCase()) {
            case QUERY -> query(transaction, request);
            case MORE -> more(transaction, request.getId());
            case ANALYZE -> analyze(transaction, request);
            case ROLLBACK -> {
                transaction.rollBack();
                respond(request, Response.newBuilder().setRolledBack(ConceptMessages.EMPTY));
            }
            case COMMIT -> {
                transaction.commit();
                respond(request, Response.newBuilder().setCommitted(ConceptMessages.EMPTY));
            }
            case CLOSE -> transaction.lease().close();
            case OPEN -> throw Refusal.BAD_REQUEST.error("The transaction is open already.");
            case REQUEST_NOT_SET -> throw Refusal.BAD_REQUEST.error("The request is of no known kind.");
        }
        return !request.hasCommit() && !request.hasClose();
    }

    /** The header and the first batch are sent together, once both are made. */
    private void query(ServedTransaction transaction, Request request) {
        Request.Query query = request.getQuery();
        Request.AnswerOptions options = query.getOptions();
        Response.Header.Builder header = Response.Header.newBuilder();
        List<Reply> parts = new ArrayList<>();
        try {
            if (options.hasPrefetchSize() && options.getPrefetchSize() == 0) {
                throw Refusal.BAD_PREFETCH.error();
            }
            ServedAnswers answers = transaction.query(
                    query.getText(),
                    query.hasGiven() ? new GivenMessage(query.getGiven()) : null,
                    options.getIncludeStructure());
            AnswerStream stream = new AnswerStream(request.getId(), answers, options);
            header.setAccepted(stream.header());
            if (stream.next(parts::add)) {
                keep(request.getId(), stream);
            }
        } catch (ServerError failure) {
            header.setFailure(Statuses.failure(survived(transaction, failure)));
        }
        respond(request, Response.newBuilder().setHeader(header));
        parts.forEach(exchange::send);
    }

    private void more(ServedTransaction transaction, ByteString id) {
        AnswerStream stream = unfinished.remove(id);
        try {
            if (stream == null) {
                throw Refusal.STREAM_DROPPED.error(MOST_UNFINISHED);
            } else if (stream.next(exchange::send)) {
                keep(id, stream);
            }
        } catch (ServerError failure) {
            exchange.send(AnswerStream.failure(id, survived(transaction, failure)));
        }
    }

    private void keep(ByteString id, AnswerStream stream) {
        AnswerStream dropped = unfinished.put(id, stream);
        if (unfinished.size() > MOST_UNFINISHED) {
            dropped = unfinished.remove(unfinished.keySet().iterator().next());
        }
        if (dropped != null) {
            dropped.close();
        }
    }

    private void analyze(ServedTransaction transaction, Request request) {
        Response.Analyzed.Builder result = Response.Analyzed.newBuilder();
        try {
            result.setAnalysis(StructureMessages.analysis(
                    transaction.analyze(request.getAnalyze().getText())));
        } catch (ServerError failure) {
            result.setFailure(Statuses.failure(survived(transaction, failure)));
        }
        respond(request, Response.newBuilder().setAnalyzed(result));
    }

    private ServerError survived(ServedTransaction transaction, ServerError failure) {
        if (!transaction.lease().isOpen()) {
            throw failure;
        }
        return service.report(failure);
    }

    private void respond(Request request, Response.Builder response) {
        exchange.send(
                Reply.newBuilder().setResponse(response.setId(request.getId())).build());
    }
}
