package dev.tufa.backend.duckdb;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the Parquet and CSV files that names in single quotes stand for. Such a name is a file, a folder of files or a glob. */
record DataFiles(Path base) {
    private static final Pattern FILE =
            Pattern.compile("(?is)(.*)\\.(?:(parquet|parq|pq)|(?:csv|tsv)(?:\\.gz|\\.zst)?)");

    /** The folders of Hive's partitions, and the numbered parts that Spark, Hive and DuckDB write. */
    private static final Pattern PART =
            Pattern.compile("(?is)[^=]+=.*|(?:part|data)(?:[-_.]?\\d.*|\\.[a-z.]+)|\\d+(?:_\\d+)?\\.[a-z.]+");

    private static final Pattern FIXED_PARTITION = Pattern.compile("([^/\\\\=*?]+)=[^/\\\\*?]*(?=[/\\\\])");

    enum Format {
        PARQUET,
        CSV;

        String reader() {
            return "read_" + name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * The files of one table.
     *
     * @param patterns absolute paths or globs, as DuckDB reads them
     */
    record Found(Format format, List<String> patterns, boolean isOneFile, boolean isPartitioned) {
        /** The names, in lower case, of the {@code name=value} folders that the patterns spell out. */
        Set<String> fixedPartitions() {
            return patterns.stream()
                    .flatMap(pattern -> FIXED_PARTITION.matcher(pattern).results())
                    .map(folder -> folder.group(1).toLowerCase(Locale.ROOT))
                    .collect(Collectors.toSet());
        }
    }

    static Optional<Format> formatOf(String name) {
        Matcher file = FILE.matcher(name);
        return file.matches() ? Optional.of(file.group(2) == null ? Format.CSV : Format.PARQUET) : Optional.empty();
    }

    static Path resolve(Path base, String path) {
        return (path.startsWith("~/")
                        ? Path.of(System.getProperty("user.home"), path.substring(2))
                        : base.resolve(path))
                .toAbsolutePath();
    }

    static String quote(String path) {
        return "'" + path.replace("'", "''") + "'";
    }

    static String unquote(String name) {
        return name.substring(1, name.length() - 1).replace("''", "'");
    }

    /** The file or folder at a path, if there is one. */
    Optional<Path> existing(String path) {
        try {
            return Optional.of(resolve(base, path)).filter(Files::exists);
        } catch (InvalidPathException glob) {
            return Optional.empty();
        }
    }

    static boolean isGlob(String path) {
        return path.contains("*") || path.contains("?") || path.contains("[");
    }

    /** A path that exists is taken as it stands, even if it looks like a glob. */
    Found find(String path) {
        Path found = existing(path).orElse(null);
        if (found != null && Files.isDirectory(found)) {
            return inFolder(path, found);
        }
        Format format = formatOf(path)
                .orElseThrow(() -> invalid(
                                found == null && !isGlob(path)
                                        ? "There is no file or folder '%s'."
                                        : "The name '%s' does not end in .parquet or .csv.",
                                path)
                        .withHint("For another format, call DuckDB's reader in a @query."));
        if (found != null) {
            return new Found(format, List.of(escape(found)), true, false);
        }
        if (!path.contains("://") && !isGlob(path)) {
            throw invalid("There is no file '%s'.", path)
                    .withHint("A relative path starts at '" + base.toAbsolutePath() + "'.");
        }
        return new Found(format, List.of(glob(path)), !isGlob(path), true);
    }

    /** A glob or a URL, made absolute. */
    String glob(String path) {
        return path.contains("://") || path.matches("(?s)(~?/|[A-Za-z]:).*") ? path : escape(base) + "/" + path;
    }

    private static Found inFolder(String path, Path folder) {
        List<Path> files = below(folder);
        Set<Format> formats = files.stream()
                .flatMap(file -> formatOf(file.toString()).stream())
                .collect(Collectors.toSet());
        if (formats.size() != 1) {
            throw invalid(
                            formats.isEmpty()
                                    ? "The folder '%s' holds no Parquet or CSV file."
                                    : "The folder '%s' holds both Parquet and CSV files.",
                            path)
                    .withHint("Name the files with a glob, such as 'orders/*.parquet'.");
        }
        boolean partitioned = files.stream()
                .anyMatch(file -> folder.relativize(file).getNameCount() > 1
                        && folder.relativize(file).getName(0).toString().contains("="));
        List<String> globs =
                files.stream().map(file -> globFor(folder, file)).distinct().toList();
        return new Found(formats.iterator().next(), globs, false, partitioned);
    }

    /** A glob for a file and for those that come later at its depth. {@code **} would take hidden files too, and enter no linked folder. */
    private static String globFor(Path folder, Path file) {
        StringBuilder glob = new StringBuilder(escape(folder));
        for (Path name : folder.relativize(file)) {
            glob.append(name.toString().startsWith("_") ? "/_*=*" : "/[!._]*");
        }
        return glob + ending(file);
    }

    /** The tables under a path: each data file, and each folder that holds the parts of one table. */
    List<Table.Named> tables(String path) {
        List<String> paths = new ArrayList<>();
        existing(path).ifPresentOrElse(found -> collect(path, found, paths), () -> paths.add(path));
        return paths.stream()
                .map(each -> new Table.Named(List.of(quote(each), shortName(each))))
                .toList();
    }

    private static void collect(String path, Path found, List<String> paths) {
        List<Path> children = Files.isDirectory(found) ? children(found) : List.of();
        if (children.isEmpty() ? isDataFile(found) : children.stream().allMatch(DataFiles::isPart)) {
            paths.add(path);
            return;
        }
        String prefix = path.equals(".") ? "" : path.endsWith("/") ? path : path + "/";
        children.forEach(child -> collect(prefix + child.getFileName(), requireNoLoop(child), paths));
    }

    private static boolean isPart(Path child) {
        String name = child.getFileName().toString();
        return PART.matcher(name).matches() && Files.isDirectory(child) == name.contains("=");
    }

    /** The last part of a path that is no glob, without its ending. */
    String shortName(String path) {
        Optional<Path> found = existing(path);
        List<String> parts = found.map(
                        each -> List.of(String.valueOf(each.normalize().getFileName())))
                .orElseGet(() -> Stream.of(path.split("/", -1))
                        .takeWhile(part -> !part.startsWith("*") && !part.contains("="))
                        .toList());
        String last = parts.isEmpty() ? "file" : parts.get(parts.size() - 1);
        return FILE.matcher(last).replaceFirst("$1");
    }

    private static String ending(Path file) {
        String name = file.getFileName().toString();
        return name.substring(FILE.matcher(name).replaceFirst("$1").length());
    }

    private static boolean isDataFile(Path file) {
        return Files.isRegularFile(file) && formatOf(file.toString()).isPresent();
    }

    private static List<Path> below(Path folder) {
        return children(folder).stream()
                .flatMap(child -> Files.isDirectory(child) ? below(requireNoLoop(child)).stream() : Stream.of(child))
                .toList();
    }

    /** A link to a folder above it would repeat the rows. */
    private static Path requireNoLoop(Path folder) {
        try {
            for (Path above = folder.normalize().getParent(); above != null; above = above.getParent()) {
                if (Files.isSymbolicLink(folder) && Files.isSameFile(above, folder)) {
                    throw invalid("The link '%s' leads back to a folder that holds it.", folder.toString());
                }
            }
            return folder;
        } catch (IOException unreadable) {
            throw unreadable(folder, unreadable);
        }
    }

    /** The data files and folders in a folder. By Hadoop's convention, a name that starts with a dot or an underscore is not data. */
    private static List<Path> children(Path folder) {
        try (Stream<Path> children = Files.list(folder)) {
            return children.filter(child -> !child.getFileName().toString().matches("(?s)\\..*|_[^=]*"))
                    .filter(child -> Files.isDirectory(child) || isDataFile(child))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException unreadable) {
            throw unreadable(folder, unreadable);
        }
    }

    private static String escape(Path path) {
        return path.toString().replaceAll("[*?\\[]", "[$0]");
    }

    private static TufaException unreadable(Path folder, Exception cause) {
        return new TufaException(ErrorCode.FILE_FAILED, "The folder '" + folder + "' cannot be read.", cause);
    }

    private static TufaException invalid(String template, String path) {
        return new TufaException(ErrorCode.INVALID_MAPPING, template.replace("%s", path));
    }
}
