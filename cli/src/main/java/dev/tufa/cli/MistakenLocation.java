package dev.tufa.cli;

import java.io.File;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** Recognises a path that is taken for a new H2 database, but names files that DuckDB reads. */
final class MistakenLocation {
    private static final Pattern DATA_FILE = Pattern.compile("(?is).*\\.(parquet|parq|pq|[ct]sv(\\.gz|\\.zst)?)");

    private MistakenLocation() {}

    /** What to give instead, if the path is a DuckDB file, a data file or a folder of data files. */
    static Optional<String> advice(String path) {
        File file = new File(path);
        if (file.isFile() && isDataFile(path)) {
            return Optional.of("To query '" + path
                    + "', give its folder as --db duckdb:FOLDER; to copy its rows, use 'tufa load'.");
        }
        String[] names = file.list();
        boolean holdsData = names != null && Arrays.stream(names).anyMatch(MistakenLocation::isDataFile);
        return holdsData || (file.isFile() && path.endsWith(".duckdb"))
                ? Optional.of("To query what is in '" + path + "', give --db duckdb:" + path + ".")
                : Optional.empty();
    }

    private static boolean isDataFile(String name) {
        return DATA_FILE.matcher(name).matches();
    }
}
