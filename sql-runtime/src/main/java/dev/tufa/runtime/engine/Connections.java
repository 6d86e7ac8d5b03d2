package dev.tufa.runtime.engine;

import dev.tufa.api.Settings;
import dev.tufa.runtime.backend.Backend;
import dev.tufa.runtime.session.Connector;
import dev.tufa.runtime.session.Sessions;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The connections to a backend's primary, and to its standbys if any were named. */
record Connections(
        Backend backend, Sessions primary, @Nullable Sessions standbys) {
    static Connections open(Settings settings) {
        Endpoint endpoint = Endpoint.of(settings);
        Backend backend = endpoint.backend();
        Function<Connector, Sessions> connect =
                connector -> new Sessions(backend.name(), backend.dialect(), connector, settings);
        Sessions primary = connect.apply(endpoint.connector());
        try {
            return new Connections(
                    backend,
                    primary,
                    endpoint.connector().replicas().map(connect).orElse(null));
        } catch (RuntimeException failure) {
            primary.close();
            throw failure;
        }
    }

    /** The same connections for another database of the backend. Closing the result leaves them open. */
    Connections sharedWith(Settings settings) {
        return new Connections(
                backend, primary.sharedWith(settings), standbys == null ? null : standbys.sharedWith(settings));
    }

    void close() {
        if (standbys != null) {
            standbys.close();
        }
        primary.close();
    }
}
