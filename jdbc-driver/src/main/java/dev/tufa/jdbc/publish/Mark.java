package dev.tufa.jdbc.publish;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The sign, inside a definition, that Tufa made an object. It depends on the database and on the object's own name, so a
 * copy that a user makes under another name does not bear it.
 */
final class Mark {
    private static final int DIGEST_LENGTH = 12;

    private Mark() {}

    static String of(String database, String name, String origin) {
        return prefix(database, name) + origin;
    }

    /** The origin that a definition's mark names, or nothing if it has no mark that fits. */
    static Optional<String> origin(String database, String name, String definition) {
        Matcher mark = Pattern.compile(prefix(database, name) + "(\\w+)").matcher(definition);
        return mark.find() ? Optional.of(mark.group(1)) : Optional.empty();
    }

    private static String prefix(String database, String name) {
        return "tufa_" + digest(database + "\0" + name) + "_";
    }

    static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
                .toString()
                .replace("-", "")
                .substring(0, DIGEST_LENGTH);
    }
}
