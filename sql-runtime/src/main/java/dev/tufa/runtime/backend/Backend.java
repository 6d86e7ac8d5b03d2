package dev.tufa.runtime.backend;

import dev.tufa.api.Settings;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.runtime.catalog.NativeStorage;
import dev.tufa.runtime.session.Connector;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;

/** A database product that Tufa runs on. Implementations are found by {@link ServiceLoader}, and must be cheap to create. */
public interface Backend {
    /** The backend that accepts a location. Any other location is a path for the {@link #isDefault default} one. */
    static Backend at(String location) {
        Backend fallback = null;
        for (Backend backend : ServiceLoader.load(Backend.class, Backend.class.getClassLoader())) {
            if (backend.accepts(location)) {
                return backend;
            }
            fallback = backend.isDefault() ? backend : fallback;
        }
        return Objects.requireNonNull(fallback, "No default backend is on the class path");
    }

    /** The product's name as JDBC URLs spell it. */
    String name();

    /** Whether a location is one of this product's URLs. */
    boolean accepts(String location);

    /** Whether this backend opens plain paths, and the database in memory that has no location. */
    default boolean isDefault() {
        return false;
    }

    /** The file that holds the database at a location, if it is a local one. */
    default Optional<Path> file(String location) {
        return Optional.empty();
    }

    /** Whether a JDBC URL names a database in files of this machine. */
    default boolean usesLocalFiles(String url) {
        return false;
    }

    /** Whether JDBC URLs are URIs, which end in {@code ?a=1&b=2} with percent escapes, and not in {@code ;a=1;b=2}. */
    default boolean hasUriSyntax() {
        return false;
    }

    /** The connection property that limits a login, in seconds. */
    default Optional<String> loginTimeoutProperty() {
        return Optional.empty();
    }

    /** The connector for the settings' location. It opens nothing yet. */
    Connector connector(Settings settings);

    /** The connector for the settings' data source, which lent this connection. */
    default Connector connector(Settings settings, Connection sample) throws SQLException {
        throw new TufaException(ErrorCode.INVALID_LOCATION, "Tufa cannot reach " + name() + " through a data source.");
    }

    Dialect dialect();

    /** The description of the user's tables, for mappings. */
    SqlCatalog catalog(Connection connection) throws SQLException;

    /** How Tufa keeps its own tables here. Without it, the backend only reads, through a transient schema. */
    default Optional<NativeStorage> storage() {
        return Optional.empty();
    }
}
