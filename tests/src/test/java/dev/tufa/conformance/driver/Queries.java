package dev.tufa.conformance.driver;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tufa.client.RemoteAnswers;
import dev.tufa.client.RemoteGiven;
import dev.tufa.client.RemoteOptions;
import dev.tufa.client.RemoteRow;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The options and given rows of a scenario's next query, and the answers of its last. */
final class Queries {
    private RemoteOptions options = RemoteOptions.DEFAULT;
    private @Nullable RemoteGiven given;
    private @Nullable Collected last;

    /** Answers that have been read to their end. */
    record Collected(RemoteAnswers header, List<RemoteRow> rows, List<JsonNode> documents) {
        static Collected from(RemoteAnswers answers) {
            return new Collected(answers, answers.rowList(), answers.documentList());
        }
    }

    RemoteOptions options() {
        return options;
    }

    void setOptions(RemoteOptions chosen) {
        options = chosen;
    }

    @Nullable
    RemoteGiven given() {
        return given;
    }

    void setGiven(RemoteGiven rows) {
        given = rows;
    }

    Collected last() {
        return Objects.requireNonNull(last, "No answers were kept.");
    }

    void keep(Collected answers) {
        last = answers;
    }
}
