package dev.tufa.cli.shell;

import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.DecodingReader;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Runs the shell on piped input. It prints no prompt, and fails if any entry failed. */
public final class PipedShell {
    private PipedShell() {}

    public static boolean run(Session session, Console console) {
        boolean succeeded = true;
        List<String> lines = new ArrayList<>();
        try (BufferedReader input = new BufferedReader(DecodingReader.ofUnicode(console.input(), "<stdin>"))) {
            while (!session.isFinished()) {
                String line = input.readLine();
                if (line == null) {
                    return session.enter(String.join("\n", lines)) && succeeded;
                }
                lines.add(line);
                String entry = String.join("\n", lines);
                if (Entries.isComplete(entry)) {
                    succeeded &= session.enter(entry);
                    lines.clear();
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return succeeded;
    }
}
