package dev.tufa.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Settings;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.testing.Product;
import dev.tufa.transfer.parquet.ParquetExport;
import dev.tufa.trino.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A Parquet export, declared by its own {@code tables.sql}, gives on Trino the answers of its source. It needs {@code tests/run-trino}. */
class TrinoExportCheck {
    @Test
    void everyKindOfFactAndValueIsKept(@TempDir Path parent) throws IOException {
        Path files = Files.createDirectory(parent.resolve(Cluster.newName()));
        try (Database source = Tufa.open(Settings.inMemory())) {
            source.execute(ParquetExportTest.EVERYTHING);
            source.execute(ParquetExportTest.EXTREMES);
            try (Transaction read = source.begin(TransactionType.READ)) {
                ParquetExport.write(read, QueryOptions.DEFAULT, files, files);
            }
            List<String> statements =
                    List.of(Files.readString(files.resolve("tables.sql")).split(";\n"));
            try (Product.Tables hive = Cluster.create("hive", statements);
                    Database trino = Tufa.open(
                            hive.settings().withTransientSchema(Files.readString(files.resolve("tables.tql"))))) {
                assertThat(ParquetExportTest.graph(trino)).hasSize(9).isEqualTo(ParquetExportTest.graph(source));
                ParquetExportTest.assertSame(
                        source,
                        trino,
                        "match $x has $a;",
                        "match $x has position[] $l;",
                        "match $r links (stop[]: $l), has id $i;",
                        "match $r isa route, has id $i; not { $r links (guide: $_); };",
                        "match $b isa being; let $n in ids($b);",
                        "match $m isa stamp; let $n = $m + PT0.000000001S;",
                        "match $z isa zoned; $z > 2024-01-01T00:00:00Z; let $later = $z + P1D;",
                        "match $p isa spot; let $x = $p.x;");
                assertThat(trino.checkMapping()).isEmpty();
            } finally {
                Cluster.drop("hive." + files.getFileName());
            }
        }
    }
}
