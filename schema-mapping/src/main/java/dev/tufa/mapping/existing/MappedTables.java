package dev.tufa.mapping.existing;

import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.layout.Carrier;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Extent;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.Link;
import dev.tufa.mapping.layout.Ownership;
import dev.tufa.mapping.layout.SqlType;
import dev.tufa.translator.schema.AnnotationKind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeDefinition;
import dev.tufa.translator.schema.TypeId;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The part of a layout that lies in a user's own tables, as they were when it was made. A mapping that does not fit its
 * table gives its error to whoever asks for its fragments, so the rest of the schema stays usable.
 */
public final class MappedTables implements Layout {
    /** The identity of rows whose table cannot be read. No statement gets far enough to use it. */
    private static final ColumnType UNKNOWN_KEY = new ColumnType.Mapped(SqlType.VARCHAR, "VARCHAR", 0, 0, true);

    private final Map<TypeId, Carrier> carriers = new HashMap<>();
    private final Map<TypeId, Outcome<List<Extent>>> extents = new LinkedHashMap<>();
    private final Map<Pair, Outcome<List<Ownership>>> ownerships = new LinkedHashMap<>();
    private final Map<Pair, Outcome<List<Link>>> links = new LinkedHashMap<>();

    private record Pair(TypeId type, TypeId target) {}

    private MappedTables(Schema schema, Sources sources) {
        FragmentReader reader = new FragmentReader(schema, sources);
        schema.types().stream().filter(schema::isMapped).forEach(type -> add(schema, reader, type));
    }

    /** Reads the tables that a schema maps, and refuses the schema if any of its mappings is not valid. */
    public static Layout resolve(Schema schema, Connection connection) throws SQLException {
        checkUnmappedTypes(schema);
        Layout layout = load(schema, connection);
        if (layout instanceof MappedTables mapped) {
            mapped.extents.values().forEach(Outcome::get);
            mapped.ownerships.values().forEach(Outcome::get);
            mapped.links.values().forEach(Outcome::get);
        }
        return layout;
    }

    /** Reads the tables that a stored schema maps; they may have changed since it was defined. */
    public static Layout load(Schema schema, Connection connection) throws SQLException {
        if (!schema.hasMappings()) {
            return Layout.NONE;
        }
        try {
            return new MappedTables(schema, new Sources(SqlCatalog.of(connection)));
        } catch (Sources.Failure failure) {
            throw failure.unwrap();
        }
    }

    /** A type without a table may name columns only for its subtypes to inherit. */
    private static void checkUnmappedTypes(Schema schema) {
        for (TypeId type : schema.types()) {
            TypeDefinition definition = schema.definition(type);
            boolean namesColumns = definition.capabilities().stream()
                    .anyMatch(found -> found.annotations().hasMapping());
            if (!schema.isMapped(type)
                    && (definition.annotations().hasMapping() || (namesColumns && !schema.isAbstract(type)))) {
                throw Sources.invalid(
                                "'%s' has mapping annotations, but no table for them to refer to.", schema.label(type))
                        .withHint("Give it, or a supertype, a @table or a @query.");
            }
        }
    }

    private void add(Schema schema, FragmentReader reader, TypeId type) {
        String label = schema.label(type);
        Outcome<Rows> rows = reader.rowsOf(type);
        Rows known = rows.value();
        carriers.put(type, known == null ? unknownCarrier(schema, RowsReader.rootOf(schema, type)) : known.carrier());
        extents.put(type, rows.then(label, found -> reader.extents(found, type)));
        if (schema.isAbstract(type)) {
            return;
        }
        for (TypeId attribute : schema.owns().concreteTargets(type)) {
            if (schema.isMapped(type, attribute)) {
                String subject = label + " owns " + schema.label(attribute);
                ownerships.put(
                        new Pair(type, attribute),
                        rows.then(subject, found -> reader.ownerships(found, type, attribute)));
            }
        }
        for (TypeId role : schema.relates().concreteTargets(type)) {
            links.put(
                    new Pair(type, role),
                    rows.then(label + " relates " + schema.name(role), found -> reader.links(found, role)));
        }
    }

    private static Carrier unknownCarrier(Schema schema, TypeId root) {
        int width =
                Math.max(1, schema.annotations(root).columns(AnnotationKind.ID).size());
        return new Carrier.Key(root, Collections.nCopies(width, UNKNOWN_KEY));
    }

    @Override
    public List<Extent> extents(TypeId type) {
        return fragments(extents.get(type));
    }

    @Override
    public List<Ownership> ownerships(TypeId owner, TypeId attribute) {
        return fragments(ownerships.get(new Pair(owner, attribute)));
    }

    @Override
    public List<Link> links(TypeId relation, TypeId role) {
        return fragments(links.get(new Pair(relation, role)));
    }

    private static <T> List<T> fragments(@Nullable Outcome<List<T>> outcome) {
        return outcome == null ? List.of() : outcome.get();
    }

    @Override
    public Carrier carrier(TypeId type) {
        return carriers.getOrDefault(type, Carrier.NATIVE);
    }

    @Override
    public Object version() {
        return this;
    }
}
