package dev.tufa.jdbc.backend;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An identifier inside a view's or function's definition that shows that Tufa created it. It includes a digest of the
 * database's name and the object's name, so a copy that a user makes under another name does not count as Tufa's.
 */
public final class ObjectMarker {
    private static final int DIGEST_LENGTH = 12;

    private ObjectMarker() {}

    public static String of(String database, String name, String origin) {
        return prefix(database, name) + origin;
    }

    /** The {@link PublishedObject#origin} that a definition's marker records, or nothing if it has no valid marker. */
    public static Optional<String> origin(String database, String name, String definition) {
        Matcher mark = Pattern.compile(prefix(database, name) + "(\\w+)").matcher(definition);
        return mark.find() ? Optional.of(mark.group(1)) : Optional.empty();
    }

    private static String prefix(String database, String name) {
        return "tufa_" + digest(database + "\0" + name) + "_";
    }

    public static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
                .toString()
                .replace("-", "")
                .substring(0, DIGEST_LENGTH);
    }
}
