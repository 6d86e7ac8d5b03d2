package dev.tufa.error.text;

/** Shortens a user's text for a message. It counts code points, so it never splits a surrogate pair. */
public final class Abbreviation {
    private Abbreviation() {}

    /** The text, or its first characters and "..." if it has more than {@code longest}. */
    public static String of(String text, int longest) {
        return of(text, longest, "...");
    }

    public static String of(String text, int longest, String ellipsis) {
        return text.codePointCount(0, text.length()) <= longest
                ? text
                : text.substring(0, text.offsetByCodePoints(0, longest)) + ellipsis;
    }
}
