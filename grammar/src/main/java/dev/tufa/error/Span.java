package dev.tufa.error;

/** A range of a source's text, from {@code start} up to but not including {@code end}, as string indices. */
public record Span(Source source, int start, int end) {
    /** The span of something that no user wrote. Errors leave it out. */
    public static final Span NONE = new Span(Source.of(""), 0, 0);

    /** The text that the span covers. */
    public String text() {
        return source.text().substring(start, end);
    }

    /** The span from the start of this one to the end of {@code last}. */
    public Span to(Span last) {
        return new Span(source, start, last.end);
    }

    /** The line on which the span starts, counted from 1. */
    public int line() {
        String text = source.text();
        int line = source.line();
        for (int index = 0; index < start; index++) {
            if (endsLine(text, index)) {
                line++;
            }
        }
        return line;
    }

    /** The column at which the span starts, counted from 1 in code points. */
    public int column() {
        int lineStart = lineStart();
        int firstColumn = lineStart == 0 ? source.column() : 1;
        return firstColumn + source.text().codePointCount(lineStart, start);
    }

    int lineStart() {
        int index = start;
        while (index > 0 && !endsLine(source.text(), index - 1)) {
            index--;
        }
        return index;
    }

    private static boolean endsLine(String text, int index) {
        char character = text.charAt(index);
        return character == '\n' || (character == '\r' && !text.startsWith("\n", index + 1));
    }

    @Override
    public String toString() {
        return line() + ":" + column();
    }
}
