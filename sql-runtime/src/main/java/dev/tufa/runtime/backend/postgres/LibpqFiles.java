package dev.tufa.runtime.backend.postgres;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads libpq's service and password files. */
final class LibpqFiles {
    private static final String FIELD = "((?:\\\\.|[^:\\\\])*+)";
    private static final Pattern ENTRY = Pattern.compile(String.join(":", Collections.nCopies(5, FIELD)));

    private LibpqFiles() {}

    /** A file of libpq's in the user's folder, by its names on Unix and on Windows. */
    static Path inHome(String unixName, String windowsName, Map<String, String> environment) {
        String appData = environment.get("APPDATA");
        return appData != null
                ? Path.of(appData, "postgresql", windowsName)
                : Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")), unixName);
    }

    /** The keywords of a service: from the user's file, or else from the system's. */
    static Map<String, String> service(String name, Map<String, String> environment) {
        Path own = Optional.ofNullable(environment.get("PGSERVICEFILE"))
                .map(Path::of)
                .orElseGet(() -> inHome(".pg_service.conf", ".pg_service.conf", environment));
        return Stream.concat(
                        Stream.of(own),
                        Stream.ofNullable(environment.get("PGSYSCONFDIR"))
                                .map(folder -> Path.of(folder, "pg_service.conf")))
                .flatMap(file -> section(file, name).stream())
                .findFirst()
                .orElseThrow(() -> new TufaException(
                        ErrorCode.INVALID_LOCATION,
                        "The PostgreSQL service '" + name + "' is not defined in " + own + "."));
    }

    private static Optional<Map<String, String>> section(Path file, String name) {
        List<String> lines = lines(file).stream()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
        int start = lines.indexOf("[" + name + "]");
        Map<String, String> keywords = new HashMap<>();
        for (int index = start + 1;
                start >= 0 && index < lines.size() && !lines.get(index).startsWith("[");
                index++) {
            String[] parts = lines.get(index).split("=", 2);
            if (parts.length < 2 || !parts[0].matches("\\w+") || parts[0].equals("service")) {
                throw new TufaException(
                        ErrorCode.INVALID_LOCATION,
                        "The service '" + name + "' in " + file + " has a line that is not keyword=value.");
            }
            keywords.putIfAbsent(parts[0], parts[1]);
        }
        return start < 0 ? Optional.empty() : Optional.of(keywords);
    }

    /** The password on the first line that matches a host, a port, a database and a user. */
    static Optional<String> password(Path file, List<String> wanted) {
        return lines(file).stream()
                .map(ENTRY::matcher)
                .filter(entry -> entry.lookingAt()
                        && IntStream.range(0, wanted.size())
                                .allMatch(field -> entry.group(field + 1).equals("*")
                                        || unescaped(entry.group(field + 1)).equals(wanted.get(field))))
                .map(entry -> unescaped(entry.group(5)))
                .findFirst();
    }

    private static String unescaped(String field) {
        return field.replaceAll("\\\\(.)", "$1");
    }

    /** The lines that are no comments. As for libpq, a file that is missing or unreadable has none. */
    private static List<String> lines(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.stripLeading().startsWith("#"))
                    .toList();
        } catch (IOException absent) {
            return List.of();
        }
    }
}
