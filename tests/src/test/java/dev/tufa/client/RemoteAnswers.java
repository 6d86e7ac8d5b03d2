package dev.tufa.client;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tufa.api.TransactionType;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answers of a query, to be read once. Over gRPC they arrive as they are read, so reading may fail.
 *
 * @param columns over HTTP, which does not name them, those of the first row or else of the structure
 * @param structure the pipeline in the JSON form of the HTTP API, if it was sent
 * @param warning why an answer over HTTP was cut short
 * @param documents in the JSON form of the HTTP API
 */
public record RemoteAnswers(
        Form form,
        TransactionType queryType,
        List<String> columns,
        @Nullable JsonNode structure,
        @Nullable String warning,
        Iterator<RemoteRow> rows,
        Iterator<JsonNode> documents) {
    /** What the answers are. A schema query has none. */
    public enum Form {
        OK,
        ROWS,
        DOCUMENTS
    }

    public List<RemoteRow> rowList() {
        return drain(rows);
    }

    public List<JsonNode> documentList() {
        return drain(documents);
    }

    /** Reads the remaining answers of either form, and keeps none. */
    public long count() {
        Iterator<?> answers = form == Form.ROWS ? rows : documents;
        long count = 0;
        for (; answers.hasNext(); answers.next()) {
            count++;
        }
        return count;
    }

    private static <T> List<T> drain(Iterator<T> answers) {
        List<T> all = new ArrayList<>();
        answers.forEachRemaining(all::add);
        return all;
    }
}
