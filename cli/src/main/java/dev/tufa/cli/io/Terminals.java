package dev.tufa.cli.io;

import java.io.IOException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** Detects whether the process has a terminal, and how wide it is. */
final class Terminals {
    private static final int FIRST_RELEASE_WITH_ANY_CONSOLE = 22;

    private Terminals() {}

    /** Whether standard input and output are both a terminal. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean isAttached() {
        java.io.Console console = System.console();
        if (console == null || Runtime.version().feature() < FIRST_RELEASE_WITH_ANY_CONSOLE) {
            return console != null;
        }
        try {
            return (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException unknown) {
            return false;
        }
    }

    static int width() {
        return Measured.WIDTH;
    }

    /** Asking the terminal loads a native library, so it is done once and only when needed. */
    private static final class Measured {
        static final int WIDTH = measure();

        private static int measure() {
            try (Terminal terminal =
                    TerminalBuilder.builder().dumb(true).nativeSignals(false).build()) {
                int columns = terminal.getSize().getColumns();
                return columns > 0 ? columns : Integer.MAX_VALUE;
            } catch (IOException unknown) {
                return Integer.MAX_VALUE;
            }
        }
    }
}
