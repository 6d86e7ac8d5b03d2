package dev.tufa.transfer.parquet;

import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.runtime.spi.ParquetWriter.Content;
import dev.tufa.runtime.spi.ParquetWriter.Field;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Declares the files as the external tables of a Hive metastore, which is how warehouses read them. */
record ExternalTables(String sqlSchema, Path folder) {
    /** The tables go into an SQL schema that is named after the folder. */
    static ExternalTables in(Path folder) {
        return new ExternalTables(new SqlNames().claim(String.valueOf(folder.getFileName())), folder);
    }

    String name(String table) {
        return Identifiers.qualified(sqlSchema, table);
    }

    String statements(Placements placements) {
        StringBuilder sql = new StringBuilder("CREATE SCHEMA IF NOT EXISTS " + Identifiers.quote(sqlSchema) + ";\n");
        if (placements.tables().values().stream()
                .flatMap(List::stream)
                .anyMatch(field -> field.content() == Content.TIMESTAMP)) {
            sql.append(
                            "\n-- A column must be declared with the session's precision. Change 'hive' if the catalog has another name.\n")
                    .append("SET SESSION hive.timestamp_precision = 'MILLISECONDS';\n");
        }
        placements
                .tables()
                .forEach((table, fields) -> sql.append(
                        "\nCREATE TABLE %s (\n  %s)\nWITH (format = 'PARQUET', external_location = 'file://%s');\n"
                                .formatted(
                                        name(table),
                                        fields.stream().map(Field::sql).collect(Collectors.joining(",\n  ")),
                                        folder.resolve(table).toUri().getPath().replace("'", "''"))));
        return sql.toString();
    }
}
