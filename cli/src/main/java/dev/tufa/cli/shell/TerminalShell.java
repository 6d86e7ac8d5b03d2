package dev.tufa.cli.shell;

import dev.tufa.cli.io.Console;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The shell on a terminal, with editing, history, colour and completion. */
public final class TerminalShell {
    private static final String HISTORY_FILE = ".tufa_history";

    private TerminalShell() {}

    public static boolean run(Session session, Console console) {
        try (Terminal terminal = TerminalBuilder.builder()
                .dumb(true)
                .encoding(StandardCharsets.UTF_8)
                .build()) {
            terminal.handle(Terminal.Signal.INT, signal -> session.interrupt());
            session.fitTo(() ->
                    terminal.getSize().getColumns() > 0 ? terminal.getSize().getColumns() : Integer.MAX_VALUE);
            WordCompleter words = new WordCompleter(session::schemaText);
            LineReader reader = reader(terminal, words, console);
            console.note("Type TypeQL, SQL or 'help'. An empty line runs a TypeQL query.");
            while (!session.isFinished()) {
                try {
                    session.enter(reader.readLine(session.prompt().replace("%", "%%")));
                    words.forgetSchema();
                } catch (UserInterruptException dropped) {
                    console.flush();
                } catch (EndOfFileException leaving) {
                    break;
                }
            }
            return true;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static LineReader reader(Terminal terminal, WordCompleter words, Console console) {
        LineReaderBuilder builder = LineReaderBuilder.builder()
                .terminal(terminal)
                .parser(new EntryParser())
                .completer(words)
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.CASE_INSENSITIVE, true)
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P.> ");
        if (console.variable("NO_COLOR").isEmpty()) {
            builder.highlighter(new SyntaxHighlighter());
        }
        historyFile(console).ifPresent(file -> builder.variable(LineReader.HISTORY_FILE, file));
        return builder.build();
    }

    /** Queries hold data, so only their writer may read the history. */
    private static Optional<Path> historyFile(Console console) {
        Path file = Path.of(console.variable("HOME").orElse(System.getProperty("user.home")), HISTORY_FILE);
        try {
            if (!Files.exists(file)
                    && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.createFile(
                        file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            }
            return Optional.of(file);
        } catch (IOException failure) {
            console.note("note: history is not kept, as '" + file + "' cannot be written.");
            return Optional.empty();
        }
    }
}
