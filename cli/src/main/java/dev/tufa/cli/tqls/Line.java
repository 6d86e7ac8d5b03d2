package dev.tufa.cli.tqls;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Source;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A line of a script, read as the words of a command. A word that starts with {@code #} starts a comment. */
record Line(Source source) {
    private static final Pattern WORD = Pattern.compile("[^\\s\\p{Z}\\uFEFF]+");

    List<String> words() {
        return WORD.matcher(source.text())
                .results()
                .map(MatchResult::group)
                .takeWhile(word -> !word.startsWith("#"))
                .toList();
    }

    Span span() {
        int start = WORD.matcher(source.text())
                .results()
                .findFirst()
                .map(MatchResult::start)
                .orElse(0);
        return new Span(
                source, start, Math.max(start, source.text().stripTrailing().length()));
    }

    TufaException refusal(String message) {
        return new TufaException(ErrorCode.BAD_SCRIPT, message, span());
    }
}
