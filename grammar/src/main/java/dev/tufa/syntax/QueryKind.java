package dev.tufa.syntax;

import dev.tufa.syntax.scan.Scanner;

/** What a query may change, as far as its keywords tell. */
public enum QueryKind {
    READ,
    WRITE,
    SCHEMA;

    /** Reads the kind off the text without parsing it; text that will not parse gets some kind too. */
    public static QueryKind of(String text) {
        Scanner scanner = new Scanner(text);
        while (true) {
            switch (scanner.next()) {
                case DEFINE, REDEFINE, UNDEFINE -> {
                    return SCHEMA;
                }
                case INSERT, PUT, UPDATE, DELETE -> {
                    return WRITE;
                }
                case END_OF_TEXT -> {
                    return READ;
                }
                default -> {}
            }
        }
    }
}
