package dev.tufa.cli;

import dev.tufa.api.Database;
import dev.tufa.api.PreparedQuery;
import dev.tufa.api.TransactionType;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.Failures;
import dev.tufa.cli.io.TextFile;
import dev.tufa.cli.io.UsageException;
import dev.tufa.cli.load.Loader;
import dev.tufa.cli.load.Rejects;
import dev.tufa.cli.load.cells.ValueOptions;
import dev.tufa.cli.load.rows.FileOptions;
import dev.tufa.cli.load.rows.InputFormat;
import dev.tufa.cli.load.rows.RowFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tufa load}: runs a write query over the rows of a data file. */
@Command(
        description = "Feed the rows of a CSV, TSV, JSON or Excel file to a 'given' query.",
        footer = {
            "  tufa load people.csv --db ./hr -e 'given $name: string, $born: date?;",
            "    insert $p isa person, has name == $name; try { $p has born == $born; };'",
            "  tufa load big.jsonl --db ./hr --query insert.tql --batch 100000 --rejects bad.jsonl"
        })
final class LoadCommand implements Subcommand {
    @Parameters(
            paramLabel = "FILE",
            description = "The rows, perhaps in gzip. Columns are matched to variables by name. '-' is standard input.")
    private String file = "";

    @Option(
            names = {"-e", "--execute"},
            paramLabel = "QUERY",
            description = "A query that starts with 'given' and writes.")
    private @Nullable String query;

    @Option(names = "--query", paramLabel = "FILE", description = "A file that holds the query, in place of -e.")
    private @Nullable String queryFile;

    @Option(names = "--batch", paramLabel = "N", description = "Commit after every N rows. Default: all or nothing.")
    private long batch = Long.MAX_VALUE;

    @Option(
            names = "--resume-at",
            paramLabel = "LINE",
            description = "Pass over the rows before this line (in a JSON array, this element).")
    private long resumeAt;

    @Option(
            names = "--rejects",
            paramLabel = "FILE",
            description = "Write bad rows here, with their reasons, and load the rest.")
    private @Nullable String rejectsFile;

    @Option(
            names = "--input-format",
            paramLabel = "FORMAT",
            description = "csv, tsv, jsonl, json or xlsx. Default: detected.")
    private @Nullable InputFormat inputFormat;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The file's encoding. Default: detected.")
    private @Nullable Charset encoding;

    @Option(names = "--delimiter", paramLabel = "CHARACTER", description = "What separates cells. Default: detected.")
    private @Nullable Character delimiter;

    @Option(names = "--no-quotes", description = "Take quotes as ordinary characters.")
    private boolean noQuotes;

    @Option(names = "--no-trim", description = "Keep the whitespace around text in unquoted cells.")
    private boolean noTrim;

    @Option(
            names = "--column",
            paramLabel = "VARIABLE=COLUMN",
            description = "Fill a variable from the column with this name or position, counted from 1. Repeatable.")
    private Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--no-header",
            description = "The first row is data. Without --column, the variables take the columns in order.")
    private boolean noHeader;

    @Option(
            names = "--sheet",
            paramLabel = "NAME|N",
            description = "The sheet of a workbook. Default: the first whose header fits the variables best.")
    private @Nullable String sheet;

    @Option(
            names = "--max-cell-length",
            paramLabel = "N",
            description = "The most characters in one cell of CSV or TSV. Default: ${DEFAULT-VALUE}.")
    private int maxCellLength = FileOptions.DEFAULT.maxCellLength();

    @Option(
            names = "--null",
            paramLabel = "TEXT",
            description = "The cell that means 'no value'. Default: an empty one.")
    private String nullText = "";

    @Mixin
    private final SpellingOptions spelling = new SpellingOptions();

    @Override
    public boolean run(TufaCommand tufa) {
        Console console = tufa.console();
        if (batch < 1) {
            throw new UsageException("--batch takes a positive number of rows.");
        }
        if (maxCellLength < 1) {
            throw new UsageException("--max-cell-length takes a positive number of characters.");
        }
        String text = queryText(console);
        FileOptions fileOptions =
                new FileOptions(inputFormat, delimiter, !noQuotes, !noTrim, !noHeader, maxCellLength, sheet, columns);
        ValueOptions valueOptions = spelling.withNull(nullText);
        try (TextFile input = TextFile.of(file, encoding, console);
                Database database = tufa.database.open(console)) {
            PreparedQuery prepared = prepare(database, text);
            RowFile rows = RowFile.of(input, prepared.parameters(), fileOptions, console);
            try (Rejects rejects = new Rejects(rejectsPath(), rows, resumeAt > 0)) {
                Loader loader = new Loader(database, prepared, tufa.database.queryOptions(console), rejects, console);
                return loader.load(rows, valueOptions, batch, resumeAt, tufa.failures());
            }
        }
    }

    private String queryText(Console console) {
        if (query != null && queryFile == null) {
            return query;
        }
        if (query != null || queryFile == null) {
            throw new UsageException("Give the query once: with -e QUERY or with --query FILE.");
        }
        try (TextFile text = TextFile.of(queryFile, null, console)) {
            return text.readAll();
        }
    }

    private static PreparedQuery prepare(Database database, String text) {
        PreparedQuery prepared = database.prepare(text);
        if (prepared.parameters().isEmpty() || prepared.transactionType() != TransactionType.WRITE) {
            throw new UsageException(
                    "The query must start with 'given' and write, as in: given $name: string; insert $p isa person, has name == $name;");
        }
        return prepared;
    }

    private @Nullable Path rejectsPath() {
        if (rejectsFile == null) {
            return null;
        }
        Path path = TextFile.path(rejectsFile);
        try {
            if (!file.equals(TextFile.STANDARD_STREAM)
                    && Files.exists(path)
                    && Files.isSameFile(path, TextFile.path(file))) {
                throw new UsageException("--rejects names the file that is being loaded.");
            }
        } catch (IOException failure) {
            throw Failures.ofFile("Cannot write '" + rejectsFile + "'", failure);
        }
        return path;
    }
}
