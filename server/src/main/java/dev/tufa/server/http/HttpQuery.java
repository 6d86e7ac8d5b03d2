package dev.tufa.server.http;

import dev.tufa.api.Answers;
import dev.tufa.api.Document;
import dev.tufa.api.Row;
import dev.tufa.api.TransactionType;
import dev.tufa.server.service.GivenTable;
import dev.tufa.server.service.ServedAnswers;
import dev.tufa.server.service.ServedTransaction;
import dev.tufa.value.text.JsonWriter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** A query with its options, and the response that its answers make. */
record HttpQuery(String text, @Nullable GivenTable given, long answerLimit, boolean withTypes, boolean withStructure) {
    private static final long DEFAULT_ANSWER_LIMIT = 10_000;

    /** A response is held whole, so the answers are cut off at this size whatever their limit. */
    private static final int MOST_CHARACTERS = 128 << 20;

    record Result(TransactionType queryType, Reply reply) {}

    static HttpQuery of(Body body) {
        Body options = body.options("queryOptions");
        return new HttpQuery(
                body.text("query"),
                body.array("givenRows").map(GivenJson::of).orElse(null),
                options.count("answerCountLimit").orElse(DEFAULT_ANSWER_LIMIT),
                options.flag("includeInstanceTypes", true),
                options.flag("includeQueryStructure", true));
    }

    /** No other request gets between the query and the reading of its answers. */
    Result run(ServedTransaction transaction) {
        return transaction.lease().use(() -> {
            ServedAnswers answers = transaction.query(text, given, withStructure);
            return new Result(answers.queryType(), reply(answers));
        });
    }

    private Reply reply(ServedAnswers answers) {
        StringBuilder json = new StringBuilder("{\"queryType\":\"")
                .append(answers.queryType().name().toLowerCase(Locale.ROOT))
                .append("\",\"answerType\":");
        boolean truncated = false;
        if (answers.kind() == Answers.Kind.NONE) {
            json.append("\"ok\",\"answers\":null");
        } else {
            json.append(answers.kind() == Answers.Kind.ROWS ? "\"conceptRows\"" : "\"conceptDocuments\"")
                    .append(",\"answers\":[");
            truncated = appendAnswers(answers, json);
            json.append(']');
        }
        String warning = null;
        if (truncated) {
            answers.close();
            warning = json.length() < MOST_CHARACTERS
                    ? "There are more answers than the limit of " + answerLimit
                            + " (answerCountLimit), and the rest are left out."
                    : "There are more answers than one response can hold, and the rest are left out. The gRPC protocol streams them.";
        }
        json.append(",\"query\":")
                .append(JsonWriter.write(
                        answers.structure().map(StructureJson::pipeline).orElse(null)));
        json.append(",\"warning\":").append(JsonWriter.write(warning)).append('}');
        return Reply.json(truncated ? HttpStatus.PARTIAL_CONTENT_206 : HttpStatus.OK_200, json.toString());
    }

    private boolean appendAnswers(ServedAnswers answers, StringBuilder json) {
        ConceptJson concepts = new ConceptJson(answers.schema());
        int start = json.length();
        return answers.take(answerLimit, answer -> {
            json.append(json.length() == start ? "" : ",");
            json.append(
                    answer instanceof Document document
                            ? JsonWriter.write(document.fields(), concepts::inDocument)
                            : JsonWriter.write(row((Row) answer, answers, concepts)));
            return json.length() < MOST_CHARACTERS;
        });
    }

    private Object row(Row row, ServedAnswers answers, ConceptJson concepts) {
        Map<String, @Nullable Object> data = new LinkedHashMap<>();
        for (int column = 0; column < row.columns().size(); column++) {
            data.put(row.columns().get(column).name(), concepts.cell(row.get(column), withTypes));
        }
        return ConceptJson.object(
                "data", data, "involvedBlocks", answers.involvedBlocks(row).orElse(null));
    }
}
