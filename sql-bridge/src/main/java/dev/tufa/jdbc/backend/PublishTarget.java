package dev.tufa.jdbc.backend;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.storage.ExpressionIndex;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.typeql.GivenArguments;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.mapping.layout.SqlType;
import dev.tufa.runtime.spi.SqlSession;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A SQL schema of the backend that views and functions are published to. It may also hold the user's own objects. */
public abstract class PublishTarget {
    protected final SqlSession session;
    protected final SqlFlavour flavour;
    protected final String sqlSchema;

    protected PublishTarget(SqlSession session, SqlFlavour flavour, String sqlSchema) {
        this.session = session;
        this.flavour = flavour;
        this.sqlSchema = sqlSchema;
    }

    /** Converts a bridge name to the case and length in which the backend finds it without quotes. */
    public abstract String nameFor(String name);

    /** How the body of a published function refers to its arguments, or null if the backend has no SQL functions. */
    public @Nullable GivenArguments functionArguments() {
        return null;
    }

    /** Whether a view shows a mapped column of this type as it is stored, rather than as text. */
    public boolean showsAsStored(SqlType type) {
        return true;
    }

    /** Removes the published objects' dependencies on the stored tables, so that a migration can alter those. */
    public abstract void detach();

    /** Creates, replaces and drops published objects until the schema holds exactly these. */
    public abstract void replaceWith(List<PublishedObject> objects);

    /** Creates and drops the database's indexes for published views until it has these, if the backend has such indexes. */
    public void index(Set<ExpressionIndex> indexes) {}

    /** Drops those indexes, and whatever else served published objects from outside their SQL schema, once none is left. */
    public void cleanUp() {}

    /** The privileges on the published objects. */
    public abstract List<Grant> grants();

    /** Gives objects that were made again the privileges that they had, and no others, as far as the grantees exist. */
    public abstract void restore(List<Grant> grants);

    /** The published objects that run with their reader's rights, since row-level security applies to their tables. */
    public List<String> withReadersRights() {
        return List.of();
    }

    /** Runs the user's SQL that alters mapped tables, after {@link #detach}. */
    public abstract void alter(String sql);

    /** Runs a statement that the user asked for, so that the backend's refusal is no fault of Tufa's. */
    public static void executeRequested(SqlSession session, String statement, String refusal) {
        try {
            session.execute(statement);
        } catch (TufaException failure) {
            if (failure.getCause() instanceof SQLException cause
                    && String.valueOf(cause.getSQLState()).matches("(0A|22|23|25|2B|3F|42|90).*")) {
                throw new TufaException(ErrorCode.CANNOT_PUBLISH, refusal, cause).withHint(SqlCatalog.reason(cause));
            }
            throw failure;
        }
    }

    protected final String qualified(String name) {
        return Identifiers.qualified(sqlSchema, name);
    }

    protected final TufaException nameTaken(String name) {
        return new TufaException(
                        ErrorCode.CANNOT_PUBLISH,
                        "Cannot publish '" + sqlSchema + "." + name
                                + "': an object of that name exists, and Tufa did not make it.")
                .withHint("Rename that object, or publish to another SQL schema.");
    }

    protected final TufaException dependedOn(String name, List<String> dependents) {
        return new TufaException(
                        ErrorCode.CANNOT_PUBLISH,
                        "The published '" + sqlSchema + "." + name + "' must be dropped, but "
                                + String.join(" and ", dependents) + (dependents.size() == 1 ? " depends" : " depend")
                                + " on it.")
                .withHint("Drop what depends on it, make the change, and create that again.");
    }
}
