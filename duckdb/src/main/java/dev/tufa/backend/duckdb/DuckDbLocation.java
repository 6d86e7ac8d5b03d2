package dev.tufa.backend.duckdb;

import dev.tufa.api.Settings;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code duckdb:} URL names.
 *
 * @param path a database file or a folder of data files, absolute; none for a database in memory
 * @param options DuckDB's own settings, from the URL's {@code ;name=value} and the connection's properties
 */
record DuckDbLocation(@Nullable Path path, Map<String, String> options, Optional<Path> schemaFolder) {
    private static final Pattern SCHEME = Pattern.compile("^(?:jdbc:)?duckdb:");

    static boolean isOne(String location) {
        return SCHEME.matcher(location).find();
    }

    static DuckDbLocation of(Settings settings) {
        if (settings.replicas().isPresent()) {
            throw new TufaException(ErrorCode.INVALID_LOCATION, "DuckDB has no replicas.");
        }
        List<String> parts = List.of(SCHEME.matcher(settings.location().orElseThrow())
                .replaceFirst("")
                .split("(?<!\\\\);", -1));
        Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        options.putAll(settings.properties());
        for (String option : parts.subList(1, parts.size())) {
            int equals = option.indexOf('=');
            if (equals > 0) {
                options.put(
                        option.substring(0, equals).strip(),
                        option.substring(equals + 1).strip());
            } else if (!option.isBlank()) {
                throw new TufaException(
                                ErrorCode.INVALID_LOCATION,
                                "In a DuckDB URL, each semicolon is followed by name=value.")
                        .withHint("Write \\; for a semicolon in the path.");
            }
        }
        // DuckDB has no accounts, but connection dialogs send one.
        options.remove("user");
        options.remove("password");
        String written = parts.get(0).replace("\\;", ";");
        try {
            return new DuckDbLocation(
                    written.isEmpty() || written.equals(":memory:") ? null : DataFiles.resolve(Path.of(""), written),
                    options,
                    settings.schemaFolder());
        } catch (InvalidPathException unfit) {
            throw new TufaException(ErrorCode.INVALID_LOCATION, "The DuckDB URL holds no valid path.", unfit);
        }
    }

    Optional<Path> folder() {
        return Optional.ofNullable(path).filter(Files::isDirectory);
    }

    /** The folders in which a relative path is tried, in order. */
    List<Path> bases() {
        return Stream.of(folder(), schemaFolder, Optional.of(Path.of("").toAbsolutePath()))
                .flatMap(Optional::stream)
                .distinct()
                .toList();
    }

    @Override
    public String toString() {
        return path == null ? "DuckDB in memory" : "'" + path + "'";
    }
}
