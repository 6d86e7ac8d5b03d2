package dev.tufa.cli.tqls;

import dev.tufa.cli.io.TextFile;
import dev.tufa.error.Source;
import dev.tufa.syntax.ScriptReader;
import dev.tufa.syntax.scan.SyntaxLimits;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.Optional;
import java.util.function.Consumer;

/** Queries as Console reads them: each ends at {@code end;} or at an empty line. They can be read more than once. */
interface Queries {
    void forEach(Consumer<Source> action);

    /** The queries of a file. */
    static Queries of(TextFile file) {
        return action -> {
            try (file;
                    Reader text = file.open()) {
                read(text, Source.named(file.name(), ""), action);
            } catch (IOException failure) {
                throw file.cannotRead(failure);
            }
        };
    }

    /** The queries in some whole lines of a script. */
    static Queries of(Source lines) {
        return action -> read(new StringReader(lines.text()), lines, action);
    }

    /** The limits apply to each query, and not to all that stands between two {@code end;}. */
    private static void read(Reader text, Source place, Consumer<Source> action) {
        ScriptReader reader = new ScriptReader(text, place.name(), SyntaxLimits.NONE);
        for (Optional<Source> next = reader.next(); next.isPresent(); next = reader.next()) {
            Source part = next.get();
            Paragraphs.split(new Source(part.text(), part.name(), place.line() + part.line() - 1, part.column()))
                    .forEach(action);
        }
    }
}
