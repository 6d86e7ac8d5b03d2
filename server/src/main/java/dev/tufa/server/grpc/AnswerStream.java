package dev.tufa.server.grpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.MessageLite;
import dev.tufa.api.Answers;
import dev.tufa.api.Document;
import dev.tufa.api.Row;
import dev.tufa.server.error.ServerError;
import dev.tufa.server.service.ServedAnswers;
import dev.tufa.server.wire.Part;
import dev.tufa.server.wire.Reply;
import dev.tufa.server.wire.Request;
import dev.tufa.server.wire.Response;
import dev.tufa.server.wire.WireRow;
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
    private long sent;
    private int batchBytes;

    AnswerStream(ByteString id, ServedAnswers answers, Request.AnswerOptions options) {
        this.id = id;
        this.answers = answers;
        this.options = options;
        concepts = new ConceptMessages(answers.schema());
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
        Response.Rows.Builder rows = Response.Rows.newBuilder();
        answers.columns().forEach(column -> rows.addColumns(column.name()));
        answers.structure().map(StructureMessages::pipeline).ifPresent(rows::setStructure);
        return rows;
    }

    /** Makes the next batch and its signal, and says whether more may be asked for. */
    boolean next(Consumer<Reply> replies) {
        if (answers.kind() == Answers.Kind.NONE) {
            return false;
        }
        long before = sent;
        Part.Batch.Builder batch = Part.Batch.newBuilder();
        Part.Rows.Builder rows = Part.Rows.newBuilder();
        Part.Documents.Builder documents = Part.Documents.newBuilder();
        batchBytes = 0;
        boolean more = answers.take(batchSize(), answer -> {
            if (answer instanceof Row row) {
                rows.addRows(counted(row(row)));
            } else {
                documents.addDocuments(counted(concepts.document((Document) answer)));
            }
            return batchBytes < MOST_BATCH_BYTES;
        });
        boolean signalsFirst = more && before > 0;
        if (signalsFirst) {
            replies.accept(signal(id, MORE));
        }
        if (sent > before) {
            replies.accept(reply(Part.newBuilder()
                    .setId(id)
                    .setBatch(
                            answers.kind() == Answers.Kind.ROWS
                                    ? batch.setRows(rows)
                                    : batch.setDocuments(documents))));
        }
        if (!signalsFirst) {
            replies.accept(signal(id, more ? MORE : DONE));
        }
        return more;
    }

    private WireRow row(Row row) {
        WireRow.Builder message =
                concepts.row(row, !options.hasIncludeInstanceTypes() || options.getIncludeInstanceTypes());
        answers.involvedBlocks(row).map(StructureMessages::involvedBlocks).ifPresent(message::setInvolvedBlocks);
        return message.build();
    }

    private <T extends MessageLite> T counted(T answer) {
        sent++;
        batchBytes += answer.getSerializedSize();
        return answer;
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
