package dev.tufa.cli.io;

import dev.tufa.api.Cancellation;
import dev.tufa.error.text.TerminalText;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;

/**
 * The streams and environment of one run of the command.
 *
 * @param terminal whether standard input and output are both a terminal
 * @param width the width of the output in terminal columns
 * @param interruption cancelled when the process is told to stop
 */
public record Console(
        InputStream input,
        Writer output,
        PrintWriter errors,
        Map<String, String> environment,
        boolean terminal,
        IntSupplier width,
        Cancellation interruption) {
    private static final int OUTPUT_BUFFER = 1 << 16;

    /** The process's own streams, in UTF-8. */
    public static Console system() {
        Writer output = new BufferedWriter(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8),
                OUTPUT_BUFFER);
        PrintWriter errors = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        boolean terminal = Terminals.isAttached();
        IntSupplier width = terminal ? Terminals::width : () -> Integer.MAX_VALUE;
        return new Console(System.in, output, errors, System.getenv(), terminal, width, Cancellation.create());
    }

    /** A console over the given streams, treated as not being a terminal. */
    public static Console of(InputStream input, Writer output, Writer errors, Map<String, String> environment) {
        return new Console(
                input,
                output,
                new PrintWriter(errors, true),
                environment,
                false,
                () -> Integer.MAX_VALUE,
                Cancellation.create());
    }

    public Console withWidth(IntSupplier cells) {
        return new Console(input, output, errors, environment, terminal, cells, interruption);
    }

    public Optional<String> variable(String name) {
        return Optional.ofNullable(environment.get(name));
    }

    /** Writes to standard output without escaping. */
    public void print(CharSequence text) {
        try {
            output.append(text);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public void printLine(CharSequence line) {
        print(line);
        print("\n");
    }

    /** Writes lines that may hold a user's text, with control characters escaped. */
    public void printText(String text) {
        text.lines().forEach(line -> printLine(TerminalText.escape(line)));
    }

    public void flush() {
        try {
            output.flush();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Writes to standard error, with control characters escaped. */
    public void note(String text) {
        text.lines().forEach(line -> errors.print(TerminalText.escape(line) + "\n"));
        errors.flush();
    }
}
