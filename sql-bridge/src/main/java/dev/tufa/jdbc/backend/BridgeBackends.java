package dev.tufa.jdbc.backend;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.runtime.spi.SqlSession;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;

/** Finds the {@link BridgeBackend} of a session. */
public final class BridgeBackends {
    /** A BI tool loads the driver's jar in a class loader of its own, which the thread's context loader may not see. */
    private static final List<BridgeBackend> INSTALLED =
            ServiceLoader.load(BridgeBackend.class, BridgeBackend.class.getClassLoader()).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();

    private static final Map<Dialect, SqlFlavour> FLAVOURS = new ConcurrentHashMap<>();

    private BridgeBackends() {}

    /** The flavour for a session. There is one instance for each dialect, so flavours can be compared by identity. */
    public static SqlFlavour flavour(SqlSession session) {
        return FLAVOURS.computeIfAbsent(
                session.dialect(), dialect -> of(session).flavour(dialect));
    }

    public static PublishTarget target(SqlSession session, String sqlSchema) {
        return of(session).target(session, flavour(session), sqlSchema);
    }

    private static BridgeBackend of(SqlSession session) {
        String name = session.backendName();
        return INSTALLED.stream()
                .filter(backend -> backend.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new TufaException(
                        ErrorCode.UNSUPPORTED_SQL, "The SQL bridge is not available on the backend '" + name + "'."));
    }
}
