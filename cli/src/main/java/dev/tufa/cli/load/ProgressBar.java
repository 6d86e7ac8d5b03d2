package dev.tufa.cli.load;

import dev.tufa.cli.io.Console;
import dev.tufa.cli.output.Effect;

/** Draws the progress of a load on standard error, if that is a terminal. */
final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 30;
    private static final int PERCENT = 100;

    private final Console console;
    private int drawn;

    ProgressBar(Console console) {
        this.console = console;
    }

    void show(double progress, long rows) {
        if (console.terminal()) {
            int filled = (int) (Math.min(1, progress) * WIDTH);
            String bar = "[" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] ";
            draw((Double.isNaN(progress) ? "" : bar + (int) (progress * PERCENT) + "%  ") + Effect.count(rows, "row"));
        }
    }

    @Override
    public void close() {
        if (drawn > 0) {
            draw("");
        }
    }

    private void draw(String line) {
        console.errors().print(line + " ".repeat(Math.max(0, drawn - line.length())) + "\r");
        console.errors().flush();
        drawn = line.length();
    }
}
