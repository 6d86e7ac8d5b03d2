package dev.tufa.runtime.engine;

import dev.tufa.runtime.session.JdbcSession;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The savepoints of a transaction: the user's, and above them one that undoes the running query.
 * That one is set again only after a write, so a run of reads costs no extra round trips.
 */
final class Savepoints {
    private static final String QUERY = "tufa_query";

    private final Workspace workspace;
    private final JdbcSession session;
    private final boolean releases;
    private final List<Point> named = new ArrayList<>();
    private boolean querySet;
    private Workspace.@Nullable Mark queryMark;
    private int serial;

    record Point(String name, Workspace.Mark mark) {}

    Savepoints(Workspace workspace) {
        this.workspace = workspace;
        this.session = workspace.session();
        this.releases = session.connector().failureAbortsTransaction();
    }

    /** Makes sure that {@link #undoQuery} can return to the present state. */
    void protect() {
        if (queryMark == null) {
            Workspace.Mark mark = workspace.mark();
            set(QUERY);
            querySet = true;
            queryMark = mark;
        }
    }

    /** Notes that the state has moved on from the one protected. */
    void outdate() {
        queryMark = null;
    }

    boolean isProtected() {
        return queryMark != null;
    }

    void undoQuery() {
        session.script("ROLLBACK TO SAVEPOINT " + QUERY);
        workspace.rollbackTo(Objects.requireNonNull(queryMark));
        outdate();
    }

    Point create() {
        Point point = new Point("tufa_user_" + ++serial, workspace.mark());
        set(point.name());
        forgetQuery();
        named.add(point);
        return point;
    }

    void rollbackTo(Point point) {
        named.subList(indexOf(point) + 1, named.size()).clear();
        session.execute("ROLLBACK TO SAVEPOINT " + point.name());
        forgetQuery();
        workspace.rollbackTo(point.mark());
    }

    void release(Point point) {
        named.subList(indexOf(point), named.size()).clear();
        if (releases) {
            session.execute("RELEASE SAVEPOINT " + point.name());
        }
        forgetQuery();
    }

    /** Fails unless the savepoint is still in force. */
    int indexOf(Point point) {
        int index = named.indexOf(point);
        if (index < 0) {
            throw Faults.closed("The savepoint was released, or was undone by a rollback to an earlier one.");
        }
        return index;
    }

    private void set(String name) {
        session.needSavepoints(true);

        session.script((querySet && releases ? "RELEASE SAVEPOINT " + QUERY + "; " : "") + "SAVEPOINT " + name);
    }

    private void forgetQuery() {
        querySet = false;
        queryMark = null;
    }
}
