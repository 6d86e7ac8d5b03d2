package dev.tufa.runtime.engine;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.session.QueryControl;

/** Commits a transaction. If the connection is lost during the commit, it reports that the outcome is unknown. */
final class Commit {
    private Commit() {}

    /** The checks and any migration run under {@code control}; what follows them cannot be stopped. */
    static void run(Workspace workspace, QueryControl control) {
        workspace.session().control(control);
        try {
            control.supervise(() -> {
                workspace.prepareCommit();
                return null;
            });
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError fault) {
            throw Faults.categorise(fault);
        }
        try {
            workspace.commit();
        } catch (TufaException failure) {
            throw isInDoubt(workspace, failure) ? unknownOutcome(failure) : workspace.explainCommit(failure);
        }
        workspace.afterCommit();
    }

    static boolean isInDoubt(Workspace workspace, TufaException failure) {
        return failure.code() == ErrorCode.CONNECTION_LOST
                && workspace.hasWritten()
                && workspace.session().isCommitting();
    }

    static TufaException unknownOutcome(TufaException failure) {
        return new TufaException(
                        ErrorCode.COMMIT_OUTCOME_UNKNOWN,
                        "The connection was lost during the commit, so its outcome is unknown: all of it was kept, or none.",
                        failure)
                .withHint("Look for the transaction's writes before you run it again.");
    }
}
