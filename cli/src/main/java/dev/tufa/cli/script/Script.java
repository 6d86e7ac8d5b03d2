package dev.tufa.cli.script;

import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.TextFile;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Queries from a file or from the command line. */
public interface Script extends AutoCloseable {
    static Script of(String text) {
        return () -> new StringReader(text);
    }

    static Script of(TextFile file) {
        return new Script() {
            @Override
            public Reader open() {
                return file.open();
            }

            @Override
            public Reader openOnce() {
                return file.openOnce();
            }

            @Override
            public String name() {
                return file.name();
            }

            @Override
            public void close() {
                file.close();
            }
        };
    }

    /** The files that a command line names. A missing one fails here, before any runs. */
    static List<Script> ofFiles(List<String> names, @Nullable Charset encoding, Console console) {
        return names.stream()
                .map(name -> of(TextFile.of(name, encoding, console)))
                .toList();
    }

    /** The text from its start. */
    Reader open();

    /** Opens the text for a single pass, which lets a pipe be read as it arrives. */
    default Reader openOnce() {
        return open();
    }

    /** What errors call the script; null for text from the command line. */
    default @Nullable String name() {
        return null;
    }

    @Override
    default void close() {}
}
