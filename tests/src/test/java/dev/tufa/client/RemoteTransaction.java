package dev.tufa.client;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;

/** A transaction on a server. Several threads may use one. */
public interface RemoteTransaction extends AutoCloseable {
    RemoteAnswers query(String text, RemoteOptions options, @Nullable RemoteGiven given);

    default RemoteAnswers query(String text) {
        return query(text, RemoteOptions.DEFAULT, null);
    }

    /** The analysis in the JSON form of the HTTP API, whichever protocol brought it. */
    JsonNode analyze(String text);

    void commit();

    void rollback();

    /** Asks the server, by a query that does not parse and so changes nothing. */
    boolean isOpen();

    /** Returns once the server has ended the transaction. */
    @Override
    void close();
}
