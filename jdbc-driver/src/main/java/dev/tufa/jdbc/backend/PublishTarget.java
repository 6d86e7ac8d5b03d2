package dev.tufa.jdbc.backend;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.typeql.GivenArguments;
import java.util.List;
import java.util.Optional;

/** A SQL schema of the backend that views and functions are published to. It may also hold the user's own objects. */
public interface PublishTarget {

    /** Converts a bridge name to the case and length in which the backend finds it without quotes. */
    String nameFor(String name);

    /** How the body of a published function refers to its arguments, or nothing if the backend has no SQL functions. */
    Optional<GivenArguments> functionArguments();

    /** Removes the published objects' dependencies on the stored tables, so that a migration can alter those. */
    void detach();

    /** Creates, replaces and drops published objects until the schema holds exactly these. */
    void replaceWith(List<PublishedObject> objects);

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
