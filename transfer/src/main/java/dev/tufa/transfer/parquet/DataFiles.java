package dev.tufa.transfer.parquet;

import static dev.tufa.transfer.parquet.Placements.ID;
import static dev.tufa.transfer.parquet.Placements.POSITION;
import static dev.tufa.transfer.parquet.Placements.TYPE;

import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.runtime.spi.ParquetWriter;
import dev.tufa.runtime.spi.ParquetWriter.Content;
import dev.tufa.runtime.spi.ParquetWriter.Field;
import dev.tufa.transfer.core.Contents;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Writes a file for each hierarchy, with the members of which an instance has one. Each other member, and each independent
 * attribute type, has a file of its own.
 */
final class DataFiles {
    private final Contents contents;
    private final Schema schema;
    private final ParquetWriter writer;
    private final Path folder;
    private final Snapshot snapshot;
    private final Placements placements = new Placements();
    private final SqlNames tableNames = new SqlNames();
    private final List<TypeId> roots;

    DataFiles(Contents contents, ParquetWriter writer, Path folder) {
        this.contents = contents;
        this.schema = contents.schema();
        this.writer = writer;
        this.folder = folder;
        this.roots = schema.types().stream()
                .filter(type ->
                        schema.kind(type).isObject() && schema.supertype(type).isEmpty())
                .toList();
        this.snapshot = new Snapshot(contents, writer, roots);
    }

    Placements write() throws IOException {
        roots.forEach(root -> placements.roots().put(root, tableNames.claim(schema.label(root))));
        for (TypeId root : roots) {
            hierarchy(root);
            snapshot.dropFacts();
        }
        for (TypeId attribute : contents.concreteTypes(Kind.ATTRIBUTE)) {
            if (schema.isIndependent(attribute)) {
                values(attribute);
                snapshot.dropFacts();
            }
        }
        return placements;
    }

    long records() {
        return snapshot.records();
    }

    private void hierarchy(TypeId root) throws IOException {
        SqlNames columnNames = new SqlNames(ID, TYPE);
        List<Field> fields = new ArrayList<>(List.of(new Field(ID, Content.INTEGER), new Field(TYPE, Content.TEXT)));
        StringBuilder select = new StringBuilder("SELECT here.id, here.type");
        StringBuilder from = new StringBuilder(" FROM " + snapshot.instances(root) + " AS here");
        for (Members members : Members.of(contents, root)) {
            Snapshot.Facts facts = snapshot.copy(members);
            Placements.Place place;
            if (fitsTheRow(members, facts)) {
                place = new Placements.Place(
                        null,
                        columnNames.claim(schema.name(members.target())),
                        facts.form().encoded());
                String alias = "member" + fields.size();
                fields.add(new Field(place.column(), facts.form().content()));
                select.append(", %s.item AS %s".formatted(alias, Identifiers.quote(place.column())));
                from.append(" LEFT JOIN %1$s AS %2$s ON %2$s.id = here.id".formatted(facts.from(), alias));
            } else {
                place = side(members, facts);
            }
            members.declarations().forEach(declaration -> placements.members().put(declaration, place));
        }
        write(
                Objects.requireNonNull(placements.roots().get(root)),
                fields,
                select + from.toString() + " ORDER BY here.type, here.id");
    }

    /** The rows decide, since a mapped table's may break the schema, and a relation's row needs a player in each role column. */
    private boolean fitsTheRow(Members members, Snapshot.Facts facts) {
        long holders = members.declarations().stream()
                .flatMap(declaration -> Members.holders(schema, declaration).stream())
                .mapToLong(snapshot::count)
                .sum();
        return members.single()
                && (!members.isRole() || facts.count() == holders)
                && !writer.hasRows("SELECT id FROM " + facts.from() + " AS facts GROUP BY id HAVING COUNT(*) > 1");
    }

    private Placements.Place side(Members members, Snapshot.Facts facts) throws IOException {
        String name = schema.name(members.target());
        String table =
                tableNames.claim(schema.label(members.declarations().get(0).source()) + "-" + name);
        String column = new SqlNames(ID, POSITION).claim(name);
        List<Field> fields = new ArrayList<>(List.of(
                new Field(ID, Content.INTEGER), new Field(column, facts.form().content())));
        String position = members.isOrdered() ? ", " + Identifiers.quote(POSITION) : "";
        if (members.isOrdered()) {
            fields.add(new Field(POSITION, Content.INTEGER));
        }
        write(
                table,
                fields,
                "SELECT id, item AS %1$s%2$s FROM %3$s AS facts ORDER BY id%2$s"
                        .formatted(Identifiers.quote(column), position, facts.from()));
        return new Placements.Place(table, column, facts.form().encoded());
    }

    private void values(TypeId attribute) throws IOException {
        Snapshot.Facts facts = snapshot.copyValues(attribute);
        String table = tableNames.claim(schema.label(attribute));
        write(
                table,
                List.of(new Field(table, facts.form().content())),
                "SELECT item AS " + Identifiers.quote(table) + " FROM " + facts.from());
        placements
                .values()
                .put(attribute, new Placements.Place(table, table, facts.form().encoded()));
    }

    private void write(String table, List<Field> fields, String select) throws IOException {
        Files.createDirectory(folder.resolve(table));
        writer.write(select, folder.resolve(Placements.file(table)));
        placements.tables().put(table, fields);
    }
}
