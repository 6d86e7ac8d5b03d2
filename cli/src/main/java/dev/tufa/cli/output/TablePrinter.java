package dev.tufa.cli.output;

import dev.tufa.cli.io.Console;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The default format: rows as a table, documents as indented JSON, consecutive writes as one summary. */
final class TablePrinter implements Printer {
    /** The rows that are measured together. Later pages keep the columns unless they need wider ones. */
    private static final int PAGE = 1000;

    private final Console console;
    private Effect unreported = Effect.NONE;
    private Effect latest = Effect.NONE;
    private boolean printed;

    TablePrinter(Console console) {
        this.console = console;
    }

    @Override
    public void print(Results results) {
        Optional<Effect> effect = results.effect();
        latest = effect.orElse(Effect.NONE);
        if (effect.isPresent() && !results.areDocuments()) {
            return;
        }
        Results.Line first = results.next();
        finish();
        if (printed) {
            console.printLine("");
        }
        printed = true;
        long count = results.areDocuments() ? printDocuments(first, results) : printRows(first, results);
        console.printLine("(" + Effect.count(count, results.areDocuments() ? "document" : "row") + ")");
    }

    @Override
    public void printPlan(Results results) {
        results.forEach(line -> line.cells().forEach(cell -> console.printText(cell.text())));
    }

    @Override
    public void succeeded() {
        unreported = unreported.plus(latest);
        latest = Effect.NONE;
    }

    @Override
    public void finish() {
        if (!unreported.equals(Effect.NONE)) {
            console.printLine(unreported.summary());
            unreported = Effect.NONE;
            printed = true;
        }
    }

    @Override
    public void rolledBack() {
        unreported = Effect.NONE;
    }

    private long printDocuments(Results.@Nullable Line first, Results results) {
        long count = 0;
        for (Results.Line line = first; line != null; line = results.next()) {
            console.printText(IndentedJson.of(line.json()));
            count++;
        }
        return count;
    }

    private long printRows(Results.@Nullable Line first, Results results) {
        Table table = new Table(results.columns(), console.width().getAsInt());
        List<List<Cell>> page = new ArrayList<>();
        long count = 0;
        for (Results.Line line = first; line != null; line = results.next()) {
            if (page.size() == PAGE) {
                table.draw(page, console::printLine);
                page.clear();
            }
            page.add(line.cells());
            count++;
        }
        table.draw(page, console::printLine);
        return count;
    }
}
