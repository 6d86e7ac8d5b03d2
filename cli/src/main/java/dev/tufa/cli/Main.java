package dev.tufa.cli;

import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.ShutdownHook;

/** Starts the {@code tufa} command. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Console console = Console.system();
        // Ctrl-C ends the JVM, which would otherwise leave a server working on the query.
        ShutdownHook stop = ShutdownHook.onStop(console.interruption()::cancel);
        int status = run(console, arguments);
        stop.remove();
        System.exit(status);
    }

    /** Runs one command line and returns its exit status. */
    public static int run(Console console, String... arguments) {
        return new TufaCommand(console).execute(arguments);
    }
}
