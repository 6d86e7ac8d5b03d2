package dev.tufa.cli.load.rows;

import org.jspecify.annotations.Nullable;

/** The command-line options that describe a file's structure. A null component is detected from the file. */
public record FileOptions(
        @Nullable InputFormat format, @Nullable Character delimiter, boolean quotes) {}
