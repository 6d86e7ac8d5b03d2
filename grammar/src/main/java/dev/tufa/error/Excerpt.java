package dev.tufa.error;

import dev.tufa.error.text.TerminalText;

/** Draws the line that a span starts on, with carets under the span. */
final class Excerpt {
    /** How many characters of a long line are kept on each side of the span's start. */
    private static final int CONTEXT = 70;

    private static final String ELLIPSIS = "...";

    private Excerpt() {}

    static String of(Span span) {
        String text = span.source().text();
        int lineStart = span.lineStart();
        int lineEnd = lineEnd(text, span.start());
        int from = atCodePoint(text, Math.max(lineStart, span.start() - CONTEXT));
        int to = atCodePoint(text, Math.min(lineEnd, span.start() + CONTEXT));
        int markedEnd = Math.max(span.start(), Math.min(span.end(), to));

        String before = (from > lineStart ? ELLIPSIS : "") + shown(text, from, span.start());
        String marked = shown(text, span.start(), markedEnd);
        String after = shown(text, markedEnd, to) + (to < lineEnd ? ELLIPSIS : "");
        String number = Integer.toString(span.line());
        String margin = " ".repeat(number.length());
        String place = span.source().name() == null ? "" : span.source().name() + ":";
        String carets = "^".repeat(Math.max(1, TerminalText.width(marked)));
        return String.join(
                "\n",
                margin + "--> " + TerminalText.escape(place) + span,
                number + " | " + before + marked + after,
                margin + " | " + " ".repeat(TerminalText.width(before)) + carets);
    }

    private static String shown(String text, int from, int to) {
        return TerminalText.escape(text.substring(from, to).replace("\t", "  "));
    }

    private static int lineEnd(String text, int from) {
        int index = from;
        while (index < text.length() && text.charAt(index) != '\n' && text.charAt(index) != '\r') {
            index++;
        }
        return index;
    }

    private static int atCodePoint(String text, int index) {
        boolean insidePair = index > 0
                && index < text.length()
                && Character.isSurrogatePair(text.charAt(index - 1), text.charAt(index));
        return insidePair ? index - 1 : index;
    }
}
