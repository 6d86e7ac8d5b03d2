package dev.tufa.transfer.parquet;

import dev.tufa.api.Database;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Settings;
import dev.tufa.api.Transaction;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.spi.CancellationSignal;
import dev.tufa.runtime.spi.ParquetWriter;
import dev.tufa.transfer.core.Contents;
import dev.tufa.translator.schema.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Writes one snapshot as Parquet files, with the schema files that read them. */
public final class ParquetExport {
    /** The mapping that names the files themselves. */
    public static final String SCHEMA_FILE = "schema.tql";

    private static final String TABLES_FILE = "tables.sql";
    private static final String TABLES_SCHEMA_FILE = "tables.tql";
    private static final Pattern IID = Pattern.compile("\\biid\\s+0x");

    /** @param warnings a sentence for each way in which the files may answer differently, or more slowly */
    public record Summary(long records, List<String> warnings) {}

    private ParquetExport() {}

    /**
     * @param folder an empty folder to write in
     * @param home the absolute path that the folder will have when it is complete
     */
    public static Summary write(Transaction read, QueryOptions options, Path folder, Path home) throws IOException {
        ParquetWriter.Provider provider = ParquetWriter.provider();
        Contents contents = new Contents(read, options);
        Schema schema = contents.schema();
        if (schema.types().isEmpty()) {
            throw new TufaException(
                    ErrorCode.NOT_EXPORTABLE, "The database has no types, so there is nothing to write.");
        }
        CancellationSignal signal = options.cancellation() == null
                ? new CancellationSignal()
                : CancellationSignal.of(options.cancellation());
        Placements placements;
        long records;
        try (ParquetWriter writer = provider.open(folder.resolve(".spilled"))) {
            Runnable interrupt = writer::interrupt;
            signal.listen(interrupt);
            try {
                DataFiles files = new DataFiles(contents, writer, folder);
                placements = files.write();
                records = files.records();
            } finally {
                signal.forget(interrupt);
            }
        }
        List<String> warnings = new ArrayList<>();
        boolean trusted = verify(schema, placements, Settings.at(provider.location()), folder, warnings);
        ExternalTables tables = ExternalTables.in(home);
        Files.writeString(folder.resolve(TABLES_FILE), tables.statements(placements));
        Files.writeString(
                folder.resolve(TABLES_SCHEMA_FILE), ExportedSchema.print(schema, placements, tables::name, trusted));
        Files.writeString(folder.resolve(SCHEMA_FILE), ofFiles(schema, placements, trusted));
        schema.functions().stream()
                .filter(function -> IID.matcher(function.source()).find())
                .forEach(function -> warnings.add("The function '" + function.name()
                        + "' names an iid, and the instances in the files have new ones."));
        if (signal.isCancelled()) {
            throw new TufaException(ErrorCode.CANCELLED, "The export was cancelled.");
        }
        return new Summary(records, List.copyOf(warnings));
    }

    private static String ofFiles(Schema schema, Placements placements, boolean trusted) {
        return ExportedSchema.print(schema, placements, table -> "'" + Placements.file(table) + "'", trusted);
    }

    /** Reads the files back, and says whether the mapping can vouch for them. Only the rows of a mapped table may break the schema. */
    private static boolean verify(
            Schema schema, Placements placements, Settings reader, Path folder, List<String> warnings) {
        List<String> findings;
        try (Database files = Tufa.open(reader.withoutPool()
                .withTransientSchema(ofFiles(schema, placements, true), folder.resolve(SCHEMA_FILE)))) {
            findings = files.checkMapping();
        }
        if (!findings.isEmpty() && !schema.hasMappings()) {
            throw new TufaException(
                    ErrorCode.NOT_EXPORTABLE, "Parquet files cannot hold this database. " + findings.get(0));
        } else if (!findings.isEmpty()) {
            warnings.add(
                    "Some mapped rows break the schema, so the files are not @trusted and are read more slowly. 'tufa check' lists the breaches.");
        }
        return findings.isEmpty();
    }
}
