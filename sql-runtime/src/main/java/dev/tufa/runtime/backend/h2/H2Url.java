package dev.tufa.runtime.backend.h2;

import dev.tufa.api.Settings;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** The JDBC URL of an H2 database, and the properties that go with it. Either may hold a password. */
record H2Url(String text, Map<String, String> properties) {
    static final String PREFIX = "jdbc:h2:";
    private static final String UNNAMED = PREFIX + "mem:";
    private static final String FILE_SUFFIX = ".mv.db";

    static H2Url of(Settings settings) {
        String url = settings.location()
                .map(location -> location.startsWith(PREFIX) ? location : fileUrl(location))
                .orElse(UNNAMED);
        if (url.equals(UNNAMED) || url.startsWith(UNNAMED + ";")) {
            // Each connection to a database without a name would get another.
            url = UNNAMED + "tufa-"
                    + Long.toHexString(ThreadLocalRandom.current().nextLong()) + url.substring(UNNAMED.length());
        }
        return new H2Url(url, settings.properties());
    }

    /** The database's file, if the location is a path. */
    static Optional<Path> file(String location) {
        return isUrl(location) ? Optional.empty() : Optional.of(Path.of(absolutePath(location) + FILE_SUFFIX));
    }

    private static boolean isUrl(String location) {
        return location.startsWith("jdbc:") || location.contains("://");
    }

    private static String fileUrl(String location) {
        if (isUrl(location)) {
            throw new TufaException(ErrorCode.INVALID_LOCATION, "The URL names no backend that Tufa knows.")
                    .withHint(
                            "Give a path, postgresql://user@host:port/database, a jdbc:h2: or jdbc:postgresql: URL, duckdb:PATH or trino://user@host:port/catalog.");
        }
        return PREFIX + "file:" + absolutePath(location) + ";TRACE_LEVEL_FILE=0";
    }

    /** The absolute path of a database, without the suffix of its file. */
    private static String absolutePath(String location) {
        try {
            String name = location.endsWith(FILE_SUFFIX)
                    ? location.substring(0, location.length() - FILE_SUFFIX.length())
                    : location;
            boolean inHome = name.startsWith("~/");
            Path path = inHome ? Path.of(System.getProperty("user.home"), name.substring(2)) : Path.of(name);
            String absolute = path.toAbsolutePath().normalize().toString();
            // H2 would read whatever follows a semicolon as settings, which can run code.
            if (name.isBlank() || absolute.contains(";")) {
                throw new TufaException(
                        ErrorCode.INVALID_LOCATION, "The path of a database cannot be empty or hold ';'.");
            }
            return absolute;
        } catch (InvalidPathException failure) {
            throw new TufaException(ErrorCode.INVALID_LOCATION, "The path of the database is not valid.");
        }
    }

    /** The URL without its prefix and its settings, for messages. */
    String describe() {
        String name = text.substring(PREFIX.length()).split(";", 2)[0];
        return name.startsWith("file:") ? name.substring("file:".length()) : name;
    }

    boolean isInMemory() {
        return describe().startsWith("mem:");
    }

    boolean isRemote() {
        return text.startsWith(PREFIX + "tcp:") || text.startsWith(PREFIX + "ssl:");
    }

    boolean hasSetting(String name) {
        return text.toUpperCase(Locale.ROOT).contains(";" + name + "=")
                || properties.keySet().stream().anyMatch(name::equalsIgnoreCase);
    }

    @Override
    public String toString() {
        return describe();
    }
}
