package dev.tufa.jdbc.backend;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.runtime.spi.SqlSession;
import java.util.ServiceLoader;

/** One product's support for the SQL bridge, found by {@link ServiceLoader}. Without it the driver runs only TypeQL. */
public interface BridgeBackend {
    /** The name of the runtime's backend that this one belongs to. */
    String name();

    /** Creates the product's spelling of the bridge's SQL. */
    SqlFlavour flavour(Dialect dialect);

    /** Opens a SQL schema for publishing. */
    default PublishTarget target(SqlSession session, SqlFlavour flavour, String sqlSchema) {
        throw new TufaException(
                ErrorCode.CANNOT_PUBLISH, "Tufa only reads from " + name() + ", and so cannot publish views there.");
    }
}
