package dev.tufa.value.regex;

import com.google.re2j.Pattern;
import dev.tufa.error.TufaException;
import java.util.List;
import java.util.stream.Stream;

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

    /** Whether it has a word boundary, which RE2 knows only in ASCII. */
    public boolean looksAtWords() {
        return looksAtWords;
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

    /** The characters with which every matching text begins. */
    public String prefix() {
        StringBuilder prefix = new StringBuilder();
        List<Node> parts = flattened(root).toList();
        if (!parts.isEmpty() && parts.get(0) == Node.Anchor.TEXT_START) {
            for (Node part : parts.subList(1, parts.size())) {
                List<CharacterSet.Range> ranges =
                        part instanceof Node.Characters one ? one.set().ranges() : List.of();
                if (ranges.size() != 1 || ranges.get(0).first() != ranges.get(0).last()) {
                    break;
                }
                prefix.appendCodePoint(ranges.get(0).first());
            }
        }
        return prefix.toString();
    }

    private static Stream<Node> flattened(Node node) {
        return node instanceof Node.Sequence sequence
                ? sequence.parts().stream().flatMap(Regex::flattened)
                : Stream.of(node);
    }
}
