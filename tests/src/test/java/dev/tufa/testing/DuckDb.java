package dev.tufa.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** DuckDB, with each database in a file of its own. */
public final class DuckDb implements Product {
    public static final DuckDb FILE = new DuckDb();

    /** Makes or changes a database file, or with no file runs the statements in memory. */
    public static void execute(String file, String... statements) {
        TestDatabase.executeAt("jdbc:duckdb:" + file + ";autoinstall_known_extensions=false", statements);
    }

    @Override
    public Tables create(List<String> statements) {
        Path folder = Folders.createTemporary();
        String file = folder.resolve("tables.duckdb").toString();
        execute(
                file,
                Stream.of(List.of("BEGIN"), statements, List.of("COMMIT"))
                        .flatMap(List::stream)
                        .toArray(String[]::new));
        return new Tables("duckdb:" + file, () -> Folders.delete(folder));
    }

    @Override
    public String toString() {
        return "DuckDB";
    }
}
