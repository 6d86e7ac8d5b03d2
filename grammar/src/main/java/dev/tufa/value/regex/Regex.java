package dev.tufa.value.regex;

import com.google.re2j.Pattern;
import dev.tufa.error.TufaException;

/** The pattern of a {@code like} or a {@code @regex}. Matching is an unanchored search, in linear time. */
public final class Regex {
    private final String source;
    private final Node root;
    private final boolean looksAtWords;
    private final Pattern automaton;

    private Regex(String source) {
        this.source = source;
        this.root = Backtracking.trimmed(RegexParser.parse(source));
        this.looksAtWords = root.looksAtWords();
        this.automaton = Pattern.compile(
                looksAtWords ? "^(?s:...)*" + RegexSyntax.RE2_WIDENED.write(root) : RegexSyntax.RE2.write(root));
    }

    /** @throws TufaException without a span, if the pattern is not valid */
    public static Regex compile(String pattern) {
        return new Regex(pattern);
    }

    /** Whether some part of the text matches. */
    public boolean find(String text) {
        return automaton.matcher(looksAtWords ? widen(text) : text).find();
    }

    /** An equivalent pattern in another engine's syntax. */
    public String writtenFor(RegexSyntax syntax) {
        return syntax == RegexSyntax.JDK
                ? Backtracking.linear(root).orElseGet(() -> syntax.write(root))
                : syntax.write(root);
    }

    /** Whether no text makes a backtracking engine take more than linear time, or overflow its stack. */
    public boolean isSafeToBacktrack() {
        return Backtracking.linear(root).isPresent();
    }

    /**
     * RE2 knows only ASCII word boundaries. So each character is put between two ASCII markers, which are word
     * characters if it is one, and the pattern matches three characters at a time.
     */
    private static String widen(String text) {
        StringBuilder widened = new StringBuilder(3 * text.length());
        text.codePoints().forEach(each -> {
            char kind = UnicodeClasses.isWord(each) ? 'w' : each == '\n' ? '\n' : ' ';
            widened.append(kind).appendCodePoint(each).append(kind);
        });
        return widened.toString();
    }

    @Override
    public String toString() {
        return source;
    }
}
