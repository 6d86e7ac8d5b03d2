package dev.tufa.jdbc;

import java.util.List;

/**
 * What publishing put into a SQL schema of the backend.
 *
 * @param skipped what could not be published
 */
public record Publication(List<String> views, List<String> functions, List<Skipped> skipped) {
    public Publication {
        views = List.copyOf(views);
        functions = List.copyOf(functions);
        skipped = List.copyOf(skipped);
    }

    /** A function or table that was left out, and why. */
    public record Skipped(String name, String reason) {}
}
