package dev.tufa.client;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import dev.tufa.api.TransactionType;
import dev.tufa.server.wire.Request;
import dev.tufa.server.wire.Response;
import dev.tufa.server.wire.WireTransactionType;
import io.grpc.Channel;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A transaction over gRPC. */
final class GrpcTransaction implements RemoteTransaction {
    /** About what a driver measures on loopback. */
    private static final long LATENCY_MILLIS = 1;

    private final GrpcExchange exchange;

    private GrpcTransaction(GrpcExchange exchange) {
        this.exchange = exchange;
    }

    static GrpcTransaction open(Channel channel, String database, TransactionType type, RemoteTimeouts timeouts) {
        Request.Open.Builder open = Request.Open.newBuilder()
                .setDatabase(database)
                .setType(WireTransactionType.valueOf(type.name()))
                .setLatencyMillis(LATENCY_MILLIS);
        Request.OpenOptions.Builder options = open.getOptionsBuilder();
        Optional.ofNullable(timeouts.transactionMillis()).ifPresent(options::setTimeoutMillis);
        Optional.ofNullable(timeouts.schemaLockMillis()).ifPresent(options::setSchemaLockMillis);
        GrpcTransaction transaction = new GrpcTransaction(new GrpcExchange(channel));
        transaction.ask(Request.newBuilder().setOpen(open), Response.ResponseCase.OPENED);
        return transaction;
    }

    @Override
    public RemoteAnswers query(String text, RemoteOptions options, @Nullable RemoteGiven given) {
        Request.Query.Builder query = Request.Query.newBuilder().setText(text).setOptions(answerOptions(options));
        if (given != null) {
            query.setGiven(GrpcConcepts.given(given));
        }
        GrpcExchange.Replies replies = exchange.send(Request.newBuilder().setQuery(query));
        Response.Header header = replies.take().getResponse().getHeader();
        Response.Accepted accepted = header.getAccepted();
        if (accepted.hasRows()) {
            return rows(accepted.getRows(), replies);
        } else if (accepted.hasDocuments()) {
            return withoutRows(
                    RemoteAnswers.Form.DOCUMENTS,
                    accepted.getDocuments().getType(),
                    new GrpcAnswers<>(
                            replies,
                            batch -> batch.getDocuments().getDocumentsList(),
                            document -> GrpcConcepts.document(document.getRoot())));
        }
        replies.forget();
        if (header.hasFailure()) {
            throw GrpcErrors.of(header.getFailure());
        }
        assertThat(accepted.getFormCase()).isEqualTo(Response.Accepted.FormCase.DONE);
        return withoutRows(RemoteAnswers.Form.OK, accepted.getDone().getType(), Collections.emptyIterator());
    }

    @Override
    public JsonNode analyze(String text) {
        Request.Builder request =
                Request.newBuilder().setAnalyze(Request.Analyze.newBuilder().setText(text));
        Response.Analyzed analyzed =
                ask(request, Response.ResponseCase.ANALYZED).getAnalyzed();
        if (analyzed.hasFailure()) {
            throw GrpcErrors.of(analyzed.getFailure());
        }
        return GrpcStructures.analysis(analyzed.getAnalysis());
    }

    @Override
    public void commit() {
        ask(Request.newBuilder().setCommit(GrpcClient.EMPTY), Response.ResponseCase.COMMITTED);
        exchange.finish();
    }

    @Override
    public void rollback() {
        ask(Request.newBuilder().setRollback(GrpcClient.EMPTY), Response.ResponseCase.ROLLED_BACK);
    }

    @Override
    public boolean isOpen() {
        try {
            query("");
        } catch (RemoteError error) {
            if (exchange.isOver() || error.isSyntax()) {
                return !exchange.isOver();
            }
            throw error;
        }
        throw new AssertionError("The server ran an empty query.");
    }

    @Override
    public void close() {
        exchange.write(
                Request.newBuilder().setId(ByteString.copyFrom(new byte[16])).setClose(GrpcClient.EMPTY));
        exchange.finish();
    }

    private Response ask(Request.Builder request, Response.ResponseCase expected) {
        Response response = exchange.ask(request);
        if (response.getResponseCase() != expected) {
            throw new AssertionError("Wanted " + expected + ", but got " + response);
        }
        return response;
    }

    private static Request.AnswerOptions.Builder answerOptions(RemoteOptions options) {
        Request.AnswerOptions.Builder wire = Request.AnswerOptions.newBuilder();
        Optional.ofNullable(options.instanceTypes()).ifPresent(wire::setIncludeInstanceTypes);
        Optional.ofNullable(options.structure()).ifPresent(wire::setIncludeStructure);
        Optional.ofNullable(options.prefetchSize()).ifPresent(wire::setPrefetchSize);
        return wire;
    }

    private static RemoteAnswers rows(Response.Rows header, GrpcExchange.Replies replies) {
        List<String> columns = List.copyOf(header.getColumnsList());
        return new RemoteAnswers(
                RemoteAnswers.Form.ROWS,
                TransactionType.valueOf(header.getType().name()),
                columns,
                header.hasStructure() ? GrpcStructures.pipeline(header.getStructure()) : null,
                null,
                new GrpcAnswers<>(
                        replies, batch -> batch.getRows().getRowsList(), row -> GrpcConcepts.row(columns, row)),
                Collections.emptyIterator());
    }

    private static RemoteAnswers withoutRows(
            RemoteAnswers.Form form, WireTransactionType type, Iterator<JsonNode> documents) {
        return new RemoteAnswers(
                form,
                TransactionType.valueOf(type.name()),
                List.of(),
                null,
                null,
                Collections.emptyIterator(),
                documents);
    }
}
