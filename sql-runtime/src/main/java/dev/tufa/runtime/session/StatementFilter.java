package dev.tufa.runtime.session;

/** Rewrites the next query that a session runs. */
@FunctionalInterface
public interface StatementFilter {
    String apply(String sql);
}
