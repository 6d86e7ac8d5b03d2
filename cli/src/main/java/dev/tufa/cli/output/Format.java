package dev.tufa.cli.output;

import dev.tufa.cli.io.Console;
import dev.tufa.error.TufaException;

/** The forms in which results are printed. */
public enum Format {
    TABLE,
    JSON,
    JSONL,
    CSV;

    /** A printer to standard output. {@code raw} turns off CSV's escaping of formulas and control characters. */
    public Printer printer(Console console, boolean raw) {
        return switch (this) {
            case TABLE -> new TablePrinter(console);
            case JSON -> new JsonPrinter(console);
            case JSONL -> results -> results.forEach(line -> console.printLine(line.json()));
            case CSV -> new CsvPrinter(console, raw);
        };
    }

    /** A printer that runs queries to their end, and prints only what this format prints for a failure. */
    public Printer withoutResults(Console console) {
        return new Printer() {
            @Override
            public void print(Results results) {
                Printer.silent().print(results);
            }

            @Override
            public void failed(TufaException error) {
                printer(console, false).failed(error);
            }
        };
    }
}
