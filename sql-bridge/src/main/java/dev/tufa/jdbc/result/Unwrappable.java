package dev.tufa.jdbc.result;

import java.sql.SQLException;
import java.sql.Wrapper;
import java.util.List;

/** A JDBC object that unwraps to itself. */
public abstract class Unwrappable implements Wrapper {
    /** The objects that {@link #unwrap} can give, in order of preference. */
    protected List<Object> wrapped() {
        return List.of(this);
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        for (Object candidate : wrapped()) {
            if (type.isInstance(candidate)) {
                return type.cast(candidate);
            }
        }
        throw JdbcErrors.misuse("This object does not wrap a '" + type.getName() + "'.");
    }

    @Override
    public boolean isWrapperFor(Class<?> type) {
        return wrapped().stream().anyMatch(type::isInstance);
    }
}
