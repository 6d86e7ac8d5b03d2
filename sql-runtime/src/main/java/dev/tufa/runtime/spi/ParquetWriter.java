package dev.tufa.runtime.spi;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Identifiers;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;

/**
 * An embedded SQL engine in which rows are gathered, joined and sorted, and then written as Parquet files. It takes bounded
 * memory. All its SQL is standard.
 */
public interface ParquetWriter extends AutoCloseable {
    /** Found by {@link ServiceLoader}, and cheap to create. */
    interface Provider {
        /** @param scratch a folder that it may make, for the rows that do not fit its memory */
        ParquetWriter open(Path scratch);

        /** The location of a database through which a mapping can read the files. */
        String location();
    }

    static Provider provider() {
        return ServiceLoader.load(Provider.class, ParquetWriter.class.getClassLoader())
                .findFirst()
                .orElseThrow(() ->
                        new TufaException(ErrorCode.NOT_EXPORTABLE, "No backend on the class path writes Parquet."));
    }

    /** The types of columns, which every reader of Parquet has. Their cells are the objects that JDBC 4.2 gives. */
    enum Content {
        BOOLEAN("BOOLEAN"),
        INTEGER("BIGINT"),
        DOUBLE("DOUBLE"),
        DECIMAL("DECIMAL(38, 19)"),
        WIDE_INTEGER("DECIMAL(38, 0)"),
        TEXT("VARCHAR"),
        DATE("DATE"),
        TIMESTAMP("TIMESTAMP");

        private final String sql;

        Content(String sql) {
            this.sql = sql;
        }

        public String sql() {
            return sql;
        }
    }

    record Field(String name, Content content) {
        /** The column as {@code CREATE TABLE} declares it. */
        public String sql() {
            return Identifiers.quote(name) + " " + content.sql();
        }
    }

    /** Takes a table's rows, which have no nulls. Statements see them once it is closed. */
    interface Rows extends AutoCloseable {
        void add(Object... cells);

        @Override
        void close();
    }

    Rows create(String table, List<Field> fields);

    void execute(String sql);

    boolean hasRows(String select);

    void write(String select, Path file);

    /** Stops the running statement, from another thread. */
    void interrupt();

    @Override
    void close();
}
