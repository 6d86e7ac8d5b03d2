package dev.tufa.syntax;

import dev.tufa.error.Source;
import dev.tufa.syntax.scan.Characters;
import dev.tufa.syntax.scan.SyntaxLimits;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a script into its queries at each {@code end;} outside strings and comments, holding one
 * query in memory at a time. Each query knows where in the script it begins.
 */
public final class ScriptReader {
    private static final int BUFFER_SIZE = 8192;
    private static final String END = "end";

    private final Reader reader;
    private final @Nullable String name;
    private final SyntaxLimits limits;
    private final char[] buffer = new char[BUFFER_SIZE];
    private int buffered;
    private int position;
    private int line = 1;
    private int column = 1;
    private char last;

    public ScriptReader(Reader reader, @Nullable String name, SyntaxLimits limits) {
        this.reader = reader;
        this.name = name;
        this.limits = limits;
    }

    /** The queries of a script that is already in memory. */
    public static List<Source> split(String script) {
        ScriptReader reader = new ScriptReader(new StringReader(script), null, SyntaxLimits.DEFAULT);
        List<Source> queries = new ArrayList<>();
        for (Optional<Source> query = reader.next(); query.isPresent(); query = reader.next()) {
            queries.add(query.get());
        }
        return queries;
    }

    /**
     * The next query with its {@code end;}, which the last may lack. Comments and space before it are left out.
     *
     * @throws UncheckedIOException if the script cannot be read
     */
    public Optional<Source> next() {
        skipSpace();
        if (!hasMore()) {
            return Optional.empty();
        }
        int firstLine = line;
        int firstColumn = column;
        Text query = new Text();
        boolean afterEnd = false;
        while (hasMore()) {
            char character = query.take();
            if (character == ';' && afterEnd) {
                break;
            } else if (character == '#') {
                query.takeComment();
            } else if (character == '"' || character == '\'') {
                query.takeString(character);
                afterEnd = false;
            } else if (!Characters.isSpace(character)) {
                afterEnd = query.takeWord(character);
            }
        }
        return Optional.of(new Source(query.characters.toString(), name, firstLine, firstColumn));
    }

    private void skipSpace() {
        boolean inComment = false;
        while (hasMore() && (inComment || peek() == '#' || Characters.isSpace(peek()))) {
            char character = read();
            inComment = character == '#' || (inComment && !Characters.endsLine(character));
        }
    }

    private boolean hasMore() {
        if (position == buffered) {
            try {
                buffered = Math.max(0, reader.read(buffer));
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
            position = 0;
        }
        return position < buffered;
    }

    private char peek() {
        return buffer[position];
    }

    private char read() {
        char character = buffer[position++];
        if (character == '\r' || (character == '\n' && last != '\r')) {
            line++;
            column = 1;
        } else if (character != '\n' && !Character.isLowSurrogate(character)) {
            column++;
        }
        last = character;
        return character;
    }

    /** The text of the query being read. */
    private final class Text {
        private final StringBuilder characters = new StringBuilder();
        private long bytes;

        char take() {
            char character = read();
            bytes += SyntaxLimits.utf8Bytes(character);
            if (bytes > limits.queryBytes()) {
                throw limits.tooLarge();
            }
            characters.append(character);
            return character;
        }

        void takeComment() {
            while (hasMore() && !Characters.endsLine(peek())) {
                take();
            }
        }

        void takeString(char quote) {
            while (hasMore()) {
                char character = take();
                if (character == quote) {
                    return;
                }
                if (character == '\\' && hasMore()) {
                    take();
                }
            }
        }

        /** Takes the rest of a word, variable or annotation, and tells whether it is the word "end". */
        boolean takeWord(char first) {
            int start = characters.length() - 1;
            if (first == '$' || first == '@' || isInWord(first)) {
                while (hasMore() && isInWord(peek())) {
                    take();
                }
            }
            return characters.length() - start == END.length() && characters.indexOf(END, start) == start;
        }

        private boolean isInWord(char character) {
            return Characters.continuesWord(character) || Character.isSurrogate(character);
        }
    }
}
