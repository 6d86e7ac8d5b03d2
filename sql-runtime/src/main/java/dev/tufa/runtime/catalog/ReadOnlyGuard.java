package dev.tufa.runtime.catalog;

import dev.tufa.runtime.session.JdbcSession;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The guard of a backend that stores no schema. Nothing there can change, so nothing is locked. */
final class ReadOnlyGuard implements SchemaGuard, SchemaGuard.Locks {
    @Override
    public long epoch() {
        return 0;
    }

    @Override
    public Locks locks(JdbcSession session) {
        return this;
    }

    @Override
    public Optional<String> readStamp() {
        return Optional.empty();
    }

    @Override
    public boolean acquire(LockMode lockMode, String stamp, boolean waits) {
        return true;
    }

    @Override
    public void commit(String stamp) {}

    @Override
    public void commitSchema(String stamp, @Nullable String next) {}
}
