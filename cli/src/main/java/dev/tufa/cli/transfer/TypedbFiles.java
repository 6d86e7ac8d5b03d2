package dev.tufa.cli.transfer;

import dev.tufa.api.Database;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.Gzip;
import dev.tufa.cli.io.TextFile;
import dev.tufa.cli.io.UsageException;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.Source;
import dev.tufa.error.TufaException;
import dev.tufa.transfer.typedb.ItemReader;
import dev.tufa.transfer.typedb.TypedbExport;
import dev.tufa.transfer.typedb.TypedbImport;
import dev.tufa.transfer.wire.Item;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The two files of a TypeDB export, as a command line names them. */
public record TypedbFiles(String schemaFile, String dataFile) {
    /** Whether a file starts as an export's data does. A pipe is not looked into. */
    public static boolean isDataFile(String name) {
        if (!Files.isRegularFile(TextFile.path(name))) {
            return false;
        }
        try (InputStream file = Files.newInputStream(TextFile.path(name));
                InputStream bytes = Gzip.decompress(file)) {
            Item first = new ItemReader(bytes, name).next();
            return first != null && first.hasHeader();
        } catch (IOException | TufaException other) {
            return false;
        }
    }

    /** Refuses files that cannot be imported, before a database is made for them. */
    public void checkSources() {
        if (schemaFile.equals(TextFile.STANDARD_STREAM) && dataFile.equals(TextFile.STANDARD_STREAM)) {
            throw new UsageException("Only one of the two files can be standard input.");
        }
        Stream.of(schemaFile, dataFile)
                .filter(name -> !name.equals(TextFile.STANDARD_STREAM))
                .forEach(TextFile::readable);
    }

    /** Fills a schema transaction, which the caller commits. It returns the number of instances. */
    public long importInto(Transaction transaction, QueryOptions options, Console console) {
        if (isDataFile(schemaFile)) {
            throw new TufaException(ErrorCode.BAD_EXPORT_FILE, schemaFile + " is the data file of an export.")
                    .withHint("Give the schema file first, and then the data file.");
        }
        try (TextFile schema = TextFile.of(schemaFile, null, console);
                TypedbImport target =
                        new TypedbImport(transaction, Source.named(schema.name(), schema.readAll()), options);
                InputStream file = ExportFiles.open(dataFile, console);
                InputStream bytes = Gzip.decompress(file)) {
            ItemReader items = new ItemReader(bytes, dataFile);
            for (Item item = items.next(); item != null; item = items.next()) {
                target.add(item);
            }
            return target.finish();
        } catch (IOException failure) {
            throw ExportFiles.unreadable(dataFile, failure);
        }
    }

    /** Refuses names that cannot be exported to. */
    public void checkTargets() {
        for (String name : List.of(schemaFile, dataFile)) {
            if (name.equals(TextFile.STANDARD_STREAM)) {
                throw new UsageException("An export to two files cannot go to standard output.");
            }
            ExportFiles.checkTarget(name);
        }
        if (resolved(schemaFile).equals(resolved(dataFile))) {
            throw new UsageException("The schema and the data need two different files.");
        }
    }

    /** The path without links, as far as it exists. */
    private static Path resolved(String name) {
        Path path = TextFile.path(name).toAbsolutePath();
        try {
            return Files.exists(path)
                    ? path.toRealPath()
                    : Objects.requireNonNull(path.getParent()).toRealPath().resolve(path.getFileName());
        } catch (IOException missing) {
            return path.normalize();
        }
    }

    /** Replaces both files or neither, and returns the number of instances. */
    public long exportFrom(Database database, String name, QueryOptions options) {
        try (Replacement schema = new Replacement(TextFile.path(schemaFile));
                Replacement data = new Replacement(TextFile.path(dataFile));
                Transaction read = database.begin(TransactionType.READ)) {
            long instances = data.write(bytes ->
                    TypedbExport.write(read, name, options, text -> write(text, schema), item -> write(item, bytes)));
            schema.installWith(data);
            return instances;
        }
    }

    private static void write(String text, Replacement file) {
        file.write(bytes -> {
            bytes.write(text.getBytes(StandardCharsets.UTF_8));
            return 1;
        });
    }

    private static void write(Item item, OutputStream bytes) {
        try {
            item.writeDelimitedTo(bytes);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
