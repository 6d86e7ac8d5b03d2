package dev.tufa.cli.shell;

import dev.tufa.syntax.scan.Characters;
import java.util.List;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells the line editor when an entry needs more lines, and which word the cursor is in. */
final class EntryParser implements Parser {
    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
        if (context == ParseContext.ACCEPT_LINE && !Entries.isComplete(line)) {
            throw new EOFError(-1, -1, "The entry goes on.", "");
        }
        int start = cursor;
        while (start > 0
                && (Characters.continuesWord(line.charAt(start - 1)) || "$@".indexOf(line.charAt(start - 1)) >= 0)) {
            start--;
        }
        return new Position(line, cursor, line.substring(start, cursor));
    }

    @Override
    public boolean isEscapeChar(char character) {
        return false;
    }

    private record Position(String line, int cursor, String word) implements CompletingParsedLine {
        @Override
        public int wordCursor() {
            return word.length();
        }

        @Override
        public int wordIndex() {
            return 0;
        }

        @Override
        public List<String> words() {
            return List.of(word);
        }

        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            return candidate;
        }

        @Override
        public int rawWordCursor() {
            return word.length();
        }

        @Override
        public int rawWordLength() {
            return word.length();
        }
    }
}
