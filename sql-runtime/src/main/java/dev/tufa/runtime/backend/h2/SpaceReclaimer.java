package dev.tufa.runtime.backend.h2;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.LoggerFactory;

/** Reclaims the dead space in an embedded database's file, after many commits or much growth. */
final class SpaceReclaimer {
    private static final int COMMITS_BETWEEN_RECLAIMS = 200;
    private static final long GROWTH_BETWEEN_RECLAIMS = 32L << 20;

    private final H2Access h2;
    private final AtomicLong commits = new AtomicLong();

    /** The size of the file when its space was last reclaimed, or else when it was opened. */
    private final AtomicLong reclaimedAt = new AtomicLong();

    SpaceReclaimer(H2Access h2) {
        this.h2 = h2;
    }

    void afterConnect(Connection connection) {
        reclaimedAt.compareAndSet(0, h2.fileSize(connection));
    }

    void afterWrite(Connection connection) {
        long size = h2.fileSize(connection);
        if (size > 0
                && (commits.incrementAndGet() % COMMITS_BETWEEN_RECLAIMS == 0
                        || size > reclaimedAt.get() + GROWTH_BETWEEN_RECLAIMS)) {
            try {
                H2Commits.alone(connection, () -> {
                    h2.reclaimSpace(connection);
                    return true;
                });
            } catch (SQLException | RuntimeException failure) {
                LoggerFactory.getLogger(SpaceReclaimer.class).debug("No space was reclaimed", failure);
            }
            reclaimedAt.set(h2.fileSize(connection));
        }
    }
}
