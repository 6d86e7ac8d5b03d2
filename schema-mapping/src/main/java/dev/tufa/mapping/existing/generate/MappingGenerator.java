package dev.tufa.mapping.existing.generate;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Table;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a {@code define} query that maps the tables of one SQL schema. */
public final class MappingGenerator {
    private MappingGenerator() {}

    /** @param sqlSchema as SQL would name it, quoted or not; null for the connection's current schema */
    public static String generate(SqlCatalog catalog, @Nullable String sqlSchema) throws SQLException {

        String schema = findSchema(catalog, sqlSchema);
        Omissions omissions = new Omissions(catalog.names());
        List<SqlTable> tables = new ArrayList<>();
        for (Table.Named name : catalog.tables(schema)) {
            try {
                Optional<SqlTable> table = catalog.table(name.qualifiedName());
                if (table.isPresent()) {
                    catalog.probe(List.of("SELECT * FROM " + name.fromItem()));
                    tables.add(table.get());
                }
            } catch (SQLException failure) {
                if (!catalog.isRefusal(failure)) {
                    throw failure;
                }
                omissions.table(name, "this account cannot read all of it");
            }
        }
        return new MappingWriter(catalog.names(), TablePlan.of(tables, omissions), omissions).write(schema);
    }

    private static String findSchema(SqlCatalog catalog, @Nullable String written) throws SQLException {
        if (written == null) {
            return catalog.currentSchema()
                    .orElseThrow(() -> new TufaException(
                                    ErrorCode.INVALID_MAPPING, "The connection has no current SQL schema.")
                            .withHint("Name the one to map."));
        }
        List<String> schemas = catalog.schemas();
        String folded = String.join(".", catalog.names().parse(written));
        // A shell strips the quotes from a name in mixed case, so the name as it stands is tried too.
        return Stream.of(folded, written)
                .flatMap(name ->
                        schemas.stream().filter(schema -> catalog.names().matches(schema, name)))
                .findFirst()
                .orElseThrow(() -> new TufaException(
                                ErrorCode.INVALID_MAPPING, "There is no SQL schema '%s'.".formatted(written))
                        .suggesting(
                                written,
                                schemas.stream().map(catalog.names()::write).toList()));
    }
}
