package dev.tufa.cli;

import dev.tufa.cli.io.Console;
import dev.tufa.cli.output.Format;
import dev.tufa.cli.output.Printer;
import picocli.CommandLine.Option;

/** The options that say how answers are printed. */
final class FormatOptions {
    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), json, jsonl or csv.")
    private Format format = Format.TABLE;

    @Option(
            names = "--raw",
            description = "In CSV, leave text that looks like a formula, and control characters, as they are.")
    private boolean raw;

    Format format() {
        return format;
    }

    boolean raw() {
        return raw;
    }

    Printer printer(Console console) {
        return format.printer(console, raw);
    }
}
