package dev.tufa.cli.load.rows;

import org.jspecify.annotations.Nullable;

/** What the user said about a file's layout; null leaves it to be detected. */
public record Layout(@Nullable InputFormat format, @Nullable Character delimiter, boolean quotes) {}
