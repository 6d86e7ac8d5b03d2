package dev.tufa.server.grpc;

import com.google.protobuf.ByteString;
import dev.tufa.api.Answer;
import dev.tufa.api.Answers;
import dev.tufa.api.Document;
import dev.tufa.api.Row;
import dev.tufa.server.error.ServerError;
import dev.tufa.server.service.ServedAnswers;
import dev.tufa.server.wire.Part;
import dev.tufa.server.wire.Reply;
import dev.tufa.server.wire.Request;
import dev.tufa.server.wire.Response;
import dev.tufa.server.wire.WireDocument;
import dev.tufa.server.wire.WireTransactionType;
import java.util.function.Consumer;

/**
 * The answers of one query, sent a batch for each request. After the first batch, the signal that makes the client ask
 * again goes before the batch, so that the next one is made while the client reads this one.
 */
final class AnswerStream {
    private static final long DEFAULT_PREFETCH = 32;

    /** A client that set no size gets batches of a quarter of what it has read, up to this. */
    private static final long LARGEST_GROWN_BATCH = 4096;

    private static final int GROWTH_DIVISOR = 4;
    private static final int MOST_BATCH_BYTES = 1 << 20;
    private static final Part.Signal MORE =
            Part.Signal.newBuilder().setMore(ConceptMessages.EMPTY).build();
    private static final Part.Signal DONE =
            Part.Signal.newBuilder().setDone(ConceptMessages.EMPTY).build();

    private final ByteString id;
    private final ServedAnswers answers;
    private final Request.AnswerOptions options;
    private final ConceptMessages concepts;
    private final RowEncoder rows;
    private final Part.Documents.Builder documents = Part.Documents.newBuilder();
    private int documentBytes;
    private long sent;

    AnswerStream(ByteString id, ServedAnswers answers, Request.AnswerOptions options) {
        this.id = id;
        this.answers = answers;
        this.options = options;
        concepts = new ConceptMessages(answers.schema());
        rows = new RowEncoder(
                answers.schema(), !options.hasIncludeInstanceTypes() || options.getIncludeInstanceTypes());
    }

    Response.Accepted header() {
        WireTransactionType type = switch (answers.queryType()) {
            case READ -> WireTransactionType.READ;
            case WRITE -> WireTransactionType.WRITE;
            case SCHEMA -> WireTransactionType.SCHEMA;
        };
        Response.Accepted.Builder header = Response.Accepted.newBuilder();
        return (switch (answers.kind()) {
                    case NONE -> header.setDone(Response.Done.newBuilder().setType(type));
                    case DOCUMENTS ->
                        header.setDocuments(Response.Documents.newBuilder().setType(type));
                    case ROWS -> header.setRows(rowsHeader().setType(type));
                })
                .build();
    }

    private Response.Rows.Builder rowsHeader() {
        Response.Rows.Builder header = Response.Rows.newBuilder();
        answers.columns().forEach(column -> header.addColumns(column.name()));
        answers.structure().map(StructureMessages::pipeline).ifPresent(header::setStructure);
        return header;
    }

    /** Makes the next batch and its signal, and says whether more may be asked for. */
    boolean next(Consumer<Reply> replies) {
        if (answers.kind() == Answers.Kind.NONE) {
            return false;
        }
        long before = sent;
        boolean more = answers.take(batchSize(), answer -> add(answer) < MOST_BATCH_BYTES);
        boolean signalsFirst = more && before > 0;
        if (signalsFirst) {
            replies.accept(signal(id, MORE));
        }
        if (sent > before) {
            replies.accept(reply(Part.newBuilder().setId(id).setBatch(takeBatch())));
        }
        if (!signalsFirst) {
            replies.accept(signal(id, more ? MORE : DONE));
        }
        return more;
    }

    /** Returns the size of the batch so far. */
    private int add(Answer answer) {
        sent++;
        if (answer instanceof Row row) {
            return rows.add(
                    row,
                    answers.involvedBlocks(row)
                            .map(StructureMessages::involvedBlocks)
                            .orElse(null));
        }
        WireDocument document = concepts.document((Document) answer);
        documents.addDocuments(document);
        documentBytes += document.getSerializedSize();
        return documentBytes;
    }

    private Part.Batch takeBatch() {
        if (answers.kind() == Answers.Kind.ROWS) {
            return rows.takeBatch();
        }
        Part.Batch batch = Part.Batch.newBuilder().setDocuments(documents).build();
        documents.clear();
        documentBytes = 0;
        return batch;
    }

    /** The size is unsigned. */
    private long batchSize() {
        if (options.hasPrefetchSize()) {
            return options.getPrefetchSize() < 0 ? Long.MAX_VALUE : options.getPrefetchSize();
        }
        return Math.max(DEFAULT_PREFETCH, Math.min(sent / GROWTH_DIVISOR, LARGEST_GROWN_BATCH));
    }

    void close() {
        answers.close();
    }

    /** What ends the answers of a query with an error. */
    static Reply failure(ByteString id, ServerError error) {
        return signal(
                id, Part.Signal.newBuilder().setFailure(Statuses.failure(error)).build());
    }

    private static Reply signal(ByteString id, Part.Signal signal) {
        return reply(Part.newBuilder().setId(id).setSignal(signal));
    }

    private static Reply reply(Part.Builder part) {
        return Reply.newBuilder().setPart(part).build();
    }
}
