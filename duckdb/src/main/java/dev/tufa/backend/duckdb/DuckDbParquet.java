package dev.tufa.backend.duckdb;

import dev.tufa.runtime.spi.ParquetWriter;
import java.nio.file.Path;

/** Offers DuckDB as the writer of Parquet files, and loads its driver only when one is opened. */
public final class DuckDbParquet implements ParquetWriter.Provider {
    @Override
    public ParquetWriter open(Path scratch) {
        return new DuckDbParquetWriter(scratch);
    }

    @Override
    public String location() {
        return "duckdb:;memory_limit=" + DuckDbParquetWriter.MEMORY_LIMIT + ";threads="
                + DuckDbParquetWriter.MOST_THREADS;
    }
}
