package dev.tufa.conformance;

import dev.tufa.client.Protocol;
import dev.tufa.testing.Backend;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What scenarios run on.
 *
 * @param protocol how they reach a server on the backend; null for the Java API
 */
public record Target(Backend backend, @Nullable Protocol protocol) {
    private static final Pattern NAME = Pattern.compile("(h2|postgres)|(http|grpc)(?::(h2|postgres))?");

    static Target embedded(Backend backend) {
        return new Target(backend, null);
    }

    /** Reads a backend, or a protocol that a colon and a backend may follow. */
    static Optional<Target> named(String name) {
        Matcher match = NAME.matcher(name);
        if (!match.matches()) {
            return Optional.empty();
        }
        return Optional.of(
                match.group(1) != null
                        ? embedded(Backend.valueOf(upper(name)))
                        : new Target(
                                Backend.valueOf(upper(Objects.requireNonNullElse(match.group(3), "h2"))),
                                Protocol.valueOf(upper(match.group(2)))));
    }

    private static String upper(String word) {
        return word.toUpperCase(Locale.ROOT);
    }
}
