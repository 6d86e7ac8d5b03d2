package dev.tufa.runtime.write;

import dev.tufa.runtime.tables.StorageDialect;

/** Hands out sequence numbers from blocks that the backend has reserved. Thread-safe. */
final class IdBlocks {
    private long next;
    private long end;

    synchronized long next(StorageDialect dialect) {
        if (next == end) {
            next = dialect.nextIdBlock();
            end = next + StorageDialect.ID_BLOCK;
        }
        return next++;
    }

    /** Gives up the current block, whose sequence is gone. */
    synchronized void forget() {
        end = next;
    }
}
