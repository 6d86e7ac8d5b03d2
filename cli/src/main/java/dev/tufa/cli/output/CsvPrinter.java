package dev.tufa.cli.output;

import dev.tufa.cli.io.Console;
import java.util.List;

/** Prints a header and rows for each query that has columns, with an empty line between queries. */
final class CsvPrinter implements Printer {
    private final Console console;
    private final boolean raw;
    private boolean printed;

    CsvPrinter(Console console, boolean raw) {
        this.console = console;
        this.raw = raw;
    }

    @Override
    public void print(Results results) {
        List<String> columns = results.columns();
        if (columns.isEmpty()) {
            Printer.silent().print(results);
            return;
        }
        if (printed) {
            console.printLine("");
        }
        printed = true;
        console.printLine(CsvLine.of(columns.stream().map(Cell::text).toList(), raw));
        results.forEach(line -> console.printLine(CsvLine.of(line.cells(), raw)));
    }
}
