package dev.tufa.jdbc.driver;

import dev.tufa.api.Limits;
import dev.tufa.api.Settings;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.backend.Backend;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * A {@code jdbc:tufa:} URL and its properties, split into Tufa's own settings and the backend's.
 *
 * @param shown the URL without any password, token or other secret
 */
public record ConnectionUrl(String shown, Settings settings, boolean usesLocalFiles) {
    public static final String PREFIX = "jdbc:tufa:";

    /** As the runtime reads it: the account ends at the last {@code @} before the parameters. */
    private static final Pattern USER_INFO = Pattern.compile("^(jdbc:tufa:\\w+://[^:?]*):[^?]*@");

    private static final Pattern SECRET = Pattern.compile("(?i)password|token|secret|credential");
    private static final List<String> OWN =
            List.of("database", "schemaFile", "replicas", "role", "slowQueryMillis", "syncCommits");
    private static final String SETTING = "set.";

    /** The backend that a URL names. */
    public static Backend backend(String url) {
        Backend backend = Backend.at(location(url));
        if (!backend.accepts(location(url))) {
            throw new TufaException(ErrorCode.CONNECTION_FAILED, "The URL names no backend that Tufa knows.")
                    .withHint(
                            "Write jdbc:tufa:h2:./path, jdbc:tufa:h2:mem:NAME, jdbc:tufa:postgresql://host:port/db, jdbc:tufa:duckdb:PATH or jdbc:tufa:trino://host:port/catalog.");
        }
        return backend;
    }

    private static String location(String url) {
        return "jdbc:" + url.substring(PREFIX.length());
    }

    /** Reads a URL. Its own parameters win over {@code info}. */
    public static ConnectionUrl parse(String url, Properties info) {
        Backend backend = backend(url);
        boolean escaped = backend.hasUriSyntax();
        Map<String, String> properties = new TreeMap<>();
        info.stringPropertyNames().forEach(name -> properties.put(name, info.getProperty(name)));
        Parts parts = Parts.of(location(url), escaped);
        List<String> passed = new ArrayList<>();
        for (String parameter : parts.parameters()) {
            String name = nameOf(parameter);
            if (parameter.contains("=")
                    && (OWN.contains(name) || Limits.NAMES.contains(name) || name.startsWith(SETTING))) {
                String value = parameter.substring(name.length() + 1);
                properties.put(name, escaped ? decode(name, value) : value);
            } else {
                passed.add(parameter);
            }
        }
        Settings settings = Settings.at(parts.join(passed)).withoutPool();
        for (Map.Entry<String, String> property : properties.entrySet()) {
            settings = apply(settings, property.getKey(), property.getValue());
        }
        List<String> harmless = parts.parameters().stream()
                .filter(parameter -> !SECRET.matcher(nameOf(parameter)).find())
                .toList();
        String shown = PREFIX + parts.join(harmless).substring("jdbc:".length());
        return new ConnectionUrl(
                USER_INFO.matcher(shown).replaceFirst("$1@"), settings, backend.usesLocalFiles(location(url)));
    }

    private static String nameOf(String parameter) {
        int equals = parameter.indexOf('=');
        return equals < 0 ? parameter : parameter.substring(0, equals);
    }

    private static String decode(String name, String value) {
        try {
            return URLDecoder.decode(value, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException malformed) {
            throw new TufaException(ErrorCode.CONNECTION_FAILED, "The URL's '" + name + "' has a broken % escape.");
        }
    }

    private static Settings apply(Settings settings, String name, String value) {
        if (Limits.NAMES.contains(name)) {
            try {
                return settings.withLimits(settings.limits().with(name, Long.parseLong(value.strip())));
            } catch (IllegalArgumentException unfit) {
                throw new TufaException(
                        ErrorCode.CONNECTION_FAILED, "The property '" + name + "' must be a positive whole number.");
            }
        }
        // Connection dialogs send the fields that were left blank as empty text.
        if (value.isEmpty() && (OWN.contains(name) || name.equals("user") || name.equals("password"))) {
            return settings;
        }
        if (name.startsWith(SETTING)) {
            return settings.withAccess(settings.access().withSetting(name.substring(SETTING.length()), value));
        }
        try {
            return applyNamed(settings, name, value);
        } catch (IllegalArgumentException unfit) {
            throw new TufaException(
                    ErrorCode.CONNECTION_FAILED, "The property '" + name + "' has a value that it cannot take.");
        }
    }

    private static Settings applyNamed(Settings settings, String name, String value) {
        return switch (name) {
            case "role" -> settings.withAccess(settings.access().withRole(value));
            case "slowQueryMillis" -> settings.withSlowQueryThreshold(Duration.ofMillis(Long.parseLong(value.strip())));
            case "syncCommits" -> settings.withSyncCommits(flag(value));
            case "database" -> settings.withDatabase(value);
            case "schemaFile" -> settings.withTransientSchema(read(value), Path.of(value));
            case "replicas" -> settings.withReplicas(value);
            default -> settings.withProperty(name, value);
        };
    }

    /** A mistyped value is an error, where {@link Boolean#parseBoolean} would take it as false. */
    private static boolean flag(String value) {
        return switch (value.strip().toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw new IllegalArgumentException();
        };
    }

    private static String read(String file) {
        try {
            return Files.readString(Path.of(file));
        } catch (IOException | IllegalArgumentException unreadable) {
            throw new TufaException(
                    ErrorCode.CONNECTION_FAILED, "The schemaFile '" + file + "' could not be read.", unreadable);
        }
    }

    /** A backend URL as an address and parameters, in the syntax of a URI or with semicolons. */
    private record Parts(String address, List<String> parameters, String lead, String separator) {
        static Parts of(String url, boolean query) {
            String lead = query ? "?" : ";";
            String separator = query ? "&" : ";";
            int start = url.indexOf(lead);
            if (start < 0) {
                return new Parts(url, List.of(), lead, separator);
            }
            List<String> parameters = List.of(url.substring(start + 1).split("(?<!\\\\)" + separator, -1));
            return new Parts(url.substring(0, start), parameters, lead, separator);
        }

        String join(List<String> kept) {
            return kept.isEmpty() ? address : address + lead + String.join(separator, kept);
        }
    }
}
