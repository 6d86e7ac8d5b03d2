package dev.tufa.client;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;

/** A transaction over HTTP, as one client addresses it. */
public record HttpApiTransaction(HttpApiClient client, String id) implements RemoteTransaction {
    @Override
    public RemoteAnswers query(String text, RemoteOptions options, @Nullable RemoteGiven given) {
        return client.query(path("query"), HttpApiClient.object(), text, options, given);
    }

    @Override
    public JsonNode analyze(String text) {
        return client.json("POST", path("analyze"), HttpApiClient.object().put("query", text));
    }

    @Override
    public void commit() {
        post("commit");
    }

    @Override
    public void rollback() {
        post("rollback");
    }

    @Override
    public boolean isOpen() {
        try {
            query("");
        } catch (RemoteError error) {
            if (error.isSyntax() || error.codes().contains("TSV12")) {
                return error.isSyntax();
            }
            throw error;
        }
        throw new AssertionError("The server ran an empty query.");
    }

    @Override
    public void close() {
        post("close");
    }

    private void post(String action) {
        client.call("POST", path(action), HttpApiClient.object());
    }

    private String path(String action) {
        return "/v1/transactions/" + id + "/" + action;
    }
}
