package dev.tufa.api;

/**
 * What a query wrote.
 *
 * @param rows the rows that reached its last write stage, which JDBC reports as the update count
 * @param inserted entities and relations made
 * @param deleted instances that it asked to delete
 * @param added ownerships and role players that it set
 * @param removed ownerships and role players that it asked to remove
 */
public record WriteCounts(long rows, long inserted, long deleted, long added, long removed) {
    public static final WriteCounts NONE = new WriteCounts(0, 0, 0, 0, 0);

    /** The sum of these counts and others. */
    public WriteCounts plus(WriteCounts other) {
        return new WriteCounts(
                rows + other.rows,
                inserted + other.inserted,
                deleted + other.deleted,
                added + other.added,
                removed + other.removed);
    }
}
