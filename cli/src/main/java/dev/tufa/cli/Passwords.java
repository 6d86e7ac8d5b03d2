package dev.tufa.cli;

import java.util.regex.Pattern;

/** Keeps passwords, tokens and other secrets out of messages that repeat a mistyped command line. */
final class Passwords {
    private static final Pattern IN_AUTHORITY = Pattern.compile("(://[^:/@\\s]*:)\\S*@");
    private static final Pattern IN_PROPERTY =
            Pattern.compile("(?i)((?:password|token|secret|credential)\\w*(?:=|', '))[^&;'\\s]*");

    private Passwords() {}

    static String hide(String text) {
        return IN_PROPERTY
                .matcher(IN_AUTHORITY.matcher(text).replaceAll("$1***@"))
                .replaceAll("$1***");
    }
}
