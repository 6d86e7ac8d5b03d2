package dev.tufa.client;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tufa.value.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a {@code given} stage. An empty cell is null. */
public record RemoteGiven(List<String> variables, List<List<@Nullable Cell>> rows) {
    /** What a given row holds. */
    public sealed interface Cell permits RemoteConcept, Raw {}

    /** JSON that is sent as it stands, over HTTP only. */
    public record Raw(JsonNode json) implements Cell {}

    /** One row with one value. */
    public static RemoteGiven of(String variable, Value value) {
        return new RemoteGiven(List.of(variable), List.of(List.of(new RemoteConcept.Plain(value))));
    }
}
