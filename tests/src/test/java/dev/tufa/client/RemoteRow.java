package dev.tufa.client;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tufa.value.Value;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A row of an answer. An empty variable is null.
 *
 * @param involvedBlocks null unless the query's structure was sent
 * @param json the row as HTTP sent it; null over gRPC
 */
public record RemoteRow(
        List<String> columns,
        List<@Nullable RemoteConcept> cells,
        @Nullable List<Integer> involvedBlocks,
        @Nullable JsonNode json) {
    public @Nullable RemoteConcept get(String variable) {
        int index = columns.indexOf(variable);
        if (index < 0) {
            throw RemoteError.local("Cannot get concept from a concept row by variable '" + variable + "'.");
        }
        return cells.get(index);
    }

    public @Nullable RemoteConcept get(int index) {
        if (index < 0 || index >= cells.size()) {
            throw RemoteError.local("Cannot get concept from a concept row by index '" + index + "'.");
        }
        return cells.get(index);
    }

    /** The value of a variable, which must have one. */
    public Value value(String variable) {
        return Objects.requireNonNull(
                Objects.requireNonNull(get(variable), variable).value(), variable);
    }
}
