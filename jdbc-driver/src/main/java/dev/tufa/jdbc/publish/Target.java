package dev.tufa.jdbc.publish;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.backend.h2.H2Dialect;
import dev.tufa.runtime.engine.TransactionContext;
import java.util.List;

/** A SQL schema of the backend that holds published objects, perhaps among objects of the user's own. */
sealed interface Target permits H2Target, PostgresTarget {
    static Target of(TransactionContext context, String sqlSchema) {
        return context.session().dialect() instanceof H2Dialect
                ? new H2Target(context.session(), sqlSchema)
                : new PostgresTarget(context.session(), sqlSchema);
    }

    /** The name that the backend holds for one of the bridge's, such that queries need not quote it. */
    String nameFor(String name);

    boolean holdsFunctions();

    /** Frees the stored tables from the published objects, so that a migration can change them. */
    void detach();

    /** Makes Tufa's objects here exactly these. */
    void replaceWith(List<Published> objects);

    static TufaException nameTaken(String sqlSchema, String name) {
        return new TufaException(
                        ErrorCode.CANNOT_PUBLISH,
                        "Cannot publish '" + sqlSchema + "." + name
                                + "': an object of that name exists, and Tufa did not make it.")
                .withHint("Rename that object, or publish to another SQL schema.");
    }

    static TufaException dependedOn(String sqlSchema, String name, List<String> dependents) {
        return new TufaException(
                        ErrorCode.CANNOT_PUBLISH,
                        "The published '" + sqlSchema + "." + name + "' must be dropped, but "
                                + String.join(" and ", dependents) + (dependents.size() == 1 ? " depends" : " depend")
                                + " on it.")
                .withHint("Drop what depends on it, make the change, and create that again.");
    }
}
