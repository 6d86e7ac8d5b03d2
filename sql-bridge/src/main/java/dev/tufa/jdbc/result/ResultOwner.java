package dev.tufa.jdbc.result;

import java.sql.ResultSet;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/** The statement behind a result set. */
public interface ResultOwner {
    /** The owner of results that no statement made, such as metadata. */
    ResultOwner NONE = new ResultOwner() {};

    default @Nullable Statement statement() {
        return null;
    }

    /** Called once, when the result set has been closed. */
    default void resultClosed(ResultSet rows) {}
}
