package dev.tufa.backend.trino;

import dev.tufa.api.Settings;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A Trino location, with every parameter moved out of the URL, since the driver quotes its URL in messages.
 *
 * @param server {@code host:port}
 * @param properties those for the driver, among them the catalog and the schema
 * @param scratchSchema the catalog and the schema for rows that do not fit in a statement; empty if there is none
 * @param scratchLifetime how long after its creation a table there counts as left over
 * @param maxQueryLength the cluster's {@code query.max-length}, which it does not tell
 */
record TrinoAddress(
        String server,
        Map<String, String> properties,
        List<String> scratchSchema,
        Duration scratchLifetime,
        int maxQueryLength) {
    private static final Pattern URL = Pattern.compile(
            "(?:jdbc:)?trino://(?:(?<account>[^?]*)@)?(?<host>\\[[0-9A-Fa-f:.]+]|[\\w.-]+)(?::(?<port>\\d{1,5}))?"
                    + "(?:/(?<catalog>[^/?;&=@\\s]+)(?:/(?<schema>[^/?;&=@\\s]+))?)?/?(?:\\?(?<parameters>.*))?");
    private static final int LAST_PORT = 65_535;
    private static final int USUAL_QUERY_LENGTH = 1_000_000;

    static TrinoAddress parse(Settings settings, Map<String, String> environment) {
        Matcher url = URL.matcher(settings.location().orElseThrow());
        if (!url.matches() || (url.group("port") != null && Integer.parseInt(url.group("port")) > LAST_PORT)) {
            throw malformed();
        }
        Map<String, String> properties = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        properties.put("source", "tufa");
        properties.put("user", System.getProperty("user.name"));
        // The driver knows this name only in capitals, and a later spelling keeps the first key.
        properties.put("SSL", "");
        read(url, properties);
        properties.putAll(settings.properties());
        properties.values().removeIf(String::isEmpty);
        String password = environment.getOrDefault("TUFA_PASSWORD", "");
        if (!password.isEmpty()
                && !properties.containsKey("accessToken")
                && !"false".equalsIgnoreCase(properties.get("SSL"))) {
            properties.putIfAbsent("password", password);
        }
        if (properties.containsKey("password") || properties.containsKey("accessToken")) {
            // Trino takes neither without TLS.
            properties.putIfAbsent("SSL", "true");
        }
        String port = Objects.requireNonNullElse(
                url.group("port"), Boolean.parseBoolean(properties.get("SSL")) ? "443" : "8080");
        List<String> scratchSchema = scratchSchema(properties.remove("scratchSchema"), properties.get("catalog"));
        Duration lifetime = Duration.ofSeconds(
                take(properties, "scratchLifetime", (int) Duration.ofDays(1).toSeconds()));
        int length = take(properties, "maxQueryLength", USUAL_QUERY_LENGTH);
        return new TrinoAddress(url.group("host") + ":" + port, properties, scratchSchema, lifetime, length);
    }

    private static void read(Matcher url, Map<String, String> properties) {
        if (url.group("account") != null) {
            String[] account = url.group("account").split(":", 2);
            properties.put("user", decode(account[0]));
            if (account.length > 1) {
                properties.put("password", decode(account[1]));
            }
        }
        for (String part : List.of("catalog", "schema")) {
            if (url.group(part) != null) {
                properties.put(part, decode(url.group(part)).toLowerCase(Locale.ROOT));
            }
        }
        for (String parameter :
                Objects.requireNonNullElse(url.group("parameters"), "").split("&")) {
            String[] parts = parameter.split("=", 2);
            if (parts.length == 2) {
                properties.put(decode(parts[0]), decode(parts[1]));
            } else if (!parameter.isEmpty()) {
                throw malformed();
            }
        }
    }

    private static List<String> scratchSchema(@Nullable String written, @Nullable String catalog) {
        if (written == null) {
            return List.of();
        }
        List<String> parts = List.of(written.toLowerCase(Locale.ROOT).split("\\.", -1));
        if (parts.contains("") || parts.size() > 2 || (parts.size() == 1 && catalog == null)) {
            throw new TufaException(
                    ErrorCode.INVALID_LOCATION,
                    "The Trino parameter 'scratchSchema' must have the form catalog.schema.");
        }
        return parts.size() == 2 ? parts : List.of(Objects.requireNonNull(catalog), parts.get(0));
    }

    /** Removes a number that is Tufa's own setting. */
    private static int take(Map<String, String> properties, String name, int usual) {
        String written = properties.remove(name);
        if (written != null && !written.matches("[1-9][0-9]{0,8}")) {
            throw new TufaException(
                    ErrorCode.INVALID_LOCATION,
                    "The Trino parameter '" + name + "' must be a number from 1 to 999999999.");
        }
        return written == null ? usual : Integer.parseInt(written);
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException badEscape) {
            throw malformed();
        }
    }

    /** It does not quote the URL, which may hold a password. */
    private static TufaException malformed() {
        return new TufaException(ErrorCode.INVALID_LOCATION, "The Trino URL is not well formed.")
                .withHint(
                        "Write trino://user@host:port/catalog, then optionally /schema and ?name=value, with percent escapes for special characters.");
    }

    String user() {
        return properties.getOrDefault("user", "");
    }

    @Override
    public String toString() {
        return "trino://" + server + (properties.containsKey("catalog") ? "/" + properties.get("catalog") : "");
    }
}
