package dev.tufa.mapping.existing;

import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Extent;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.FunctionTable;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.translator.schema.AnnotationKind;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeDefinition;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.FunctionName;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a layout that lies in a user's own tables, as they were when it was made. A mapping that does not fit its
 * table gives its error to whoever asks for its fragments, so the rest of the schema stays usable.
 */
public final class MappedTables implements Layout {
    private final Map<TypeId, IdentityShape> shapes = new HashMap<>();
    private final SortedMap<TypeId, List<Column>> keys = new TreeMap<>();
    private final Set<TypeId> rekeyed = new HashSet<>();
    private final Map<TypeId, Outcome<List<Extent>>> extents = new LinkedHashMap<>();
    private final Map<Pair, Outcome<List<Fragment>>> fragments = new LinkedHashMap<>();

    private final Map<TypeId, Outcome<WritableType>> writable = new LinkedHashMap<>();
    private final boolean hidesTables;

    private record Pair(TypeId type, TypeId target) {}

    private MappedTables(
            Schema schema, SqlCatalog catalog, Sources sources, UnaryOperator<Hierarchy> check, RowKeys earlier) {
        FragmentReader reader = new FragmentReader(schema, sources, check);
        for (TypeId type : schema.types()) {
            if (schema.isMapped(type)) {
                addKey(
                        type,
                        HierarchyReader.rootOf(schema, type),
                        reader.rowsOf(type).value(),
                        earlier);
                addFragments(schema, reader, type);
            } else if (listsValues(schema, type)) {
                extents.put(type, Outcome.of(schema.label(type), () -> reader.listedValues(type)));
            }
        }
        hidesTables = catalog.hidesTables();
    }

    /**
     * Reads the tables that a changed schema maps, and refuses it if a mapping is not valid. Faults that {@code
     * previous} has too are let through, so that mappings of changed tables can be mended one at a time.
     */
    public static Layout resolve(Schema schema, SqlCatalog catalog, Layout previous) throws SQLException {
        checkUnmappedTypes(schema);
        schema.types().stream()
                .filter(type -> listsValues(schema, type))
                .findFirst()
                .ifPresent(type -> {
                    throw Sources.invalid(
                                    "The attribute type '%s' can have a table only in a schema file.",
                                    schema.label(type))
                            .withHint(
                                    "A stored schema keeps independent attributes in Tufa's own tables. Put the @column of an owned one on its 'owns'.");
                });
        Layout layout = read(schema, catalog, RowKeys.of(previous), rows -> rows);
        Optional<TufaException> fault = newFault(layout, previous);
        if (fault.isPresent()) {
            throw fault.get();
        }
        return layout;
    }

    /** Reads the tables that a stored schema maps; they may have changed since {@code earlier} was stored. */
    public static Layout load(Schema schema, SqlCatalog catalog, RowKeys earlier) throws SQLException {
        return read(schema, catalog, earlier, rows -> {
            if (earlier.areOutdatedBy(rows) && hasNativeFacts(schema, rows)) {
                throw Sources.invalid(
                                "The key of %s has changed, and Tufa stores facts under the old one.",
                                rows.table().source().fromItem())
                        .withHint("Name the old key's columns with @id.");
            }
            return rows;
        });
    }

    private static Layout read(Schema schema, SqlCatalog catalog, RowKeys earlier, UnaryOperator<Hierarchy> check)
            throws SQLException {
        if (!schema.hasMappings()) {
            return Layout.NONE;
        }
        try {
            // Usually nothing is wrong, and one statement can show that. If not, each mapping is checked by itself.
            Sources deferring = new Sources(catalog, true);
            deferring.prefetch(schema);
            Layout layout = new MappedTables(schema, catalog, deferring, check, earlier);
            return deferring.deferredChecksPass()
                    ? layout
                    : new MappedTables(schema, catalog, new Sources(catalog, false), check, earlier);
        } catch (Sources.Failure failure) {
            throw failure.unwrap();
        }
    }

    /** Whether a type is an attribute type whose values without an owner are in a user's table. */
    public static boolean listsValues(Schema schema, TypeId type) {
        return schema.kind(type) == Kind.ATTRIBUTE && schema.annotations(type).hasMapping();
    }

    private static boolean hasNativeFacts(Schema schema, Hierarchy rows) {
        return rows.types().keySet().stream()
                .anyMatch(type -> !nativeTargets(schema, type).isEmpty());
    }

    /** The attribute types and roles through which Tufa's own tables can hold facts about a mapped type's rows. */
    public static List<TypeId> nativeTargets(Schema schema, TypeId type) {
        return Stream.concat(
                        schema.owns().concreteTargets(type).stream()
                                .filter(attribute -> !schema.isMapped(type, attribute)),
                        schema.plays().concreteTargets(type).stream()
                                .filter(role -> schema.relates().holders(role).stream()
                                        .anyMatch(relation ->
                                                !schema.isMapped(relation) && !schema.isAbstract(relation))))
                .toList();
    }

    /** A type without a table may name columns only for its subtypes to inherit. */
    public static void checkUnmappedTypes(Schema schema) {
        for (TypeId type : schema.types()) {
            TypeDefinition definition = schema.definition(type);
            boolean namesColumns = definition.annotations().has(AnnotationKind.WRITABLE)
                    || definition.annotations().has(AnnotationKind.TRUSTED)
                    || definition.capabilities().stream()
                            .anyMatch(found -> found.annotations().hasMapping());
            if (!schema.isMapped(type)
                    && !listsValues(schema, type)
                    && (definition.annotations().hasMapping() || (namesColumns && !schema.isAbstract(type)))) {
                throw Sources.invalid(
                                "'%s' has mapping annotations, but no table for them to refer to.", schema.label(type))
                        .withHint("Give it, or a supertype, a @table or a @query.");
            }
        }
    }

    private void addKey(TypeId type, TypeId root, @Nullable Hierarchy rows, RowKeys earlier) {
        List<Column> key = rows == null ? earlier.byRoot().getOrDefault(root, List.of()) : rows.identity();
        keys.put(root, key);
        shapes.put(
                type, new IdentityShape.Key(root, key.stream().map(Column::type).toList()));
        if (rows != null && earlier.areOutdatedBy(rows)) {
            rekeyed.add(type);
        }
    }

    private void addFragments(Schema schema, FragmentReader reader, TypeId type) {
        String label = schema.label(type);
        Outcome<Hierarchy> rows = reader.rowsOf(type);
        extents.put(type, rows.then(label, found -> reader.extents(found, type)));
        if (schema.isAbstract(type)) {
            return;
        }
        for (TypeId attribute : schema.owns().concreteTargets(type)) {
            if (schema.isMapped(type, attribute)) {
                String subject = label + " owns " + schema.label(attribute);
                fragments.put(
                        new Pair(type, attribute),
                        rows.then(subject, found -> reader.ownerships(found, type, attribute)));
            }
        }
        for (TypeId role : schema.relates().concreteTargets(type)) {
            fragments.put(
                    new Pair(type, role),
                    rows.then(label + " relates " + schema.name(role), found -> reader.links(found, type, role)));
        }
        if (schema.isWritable(type)) {
            writable.put(type, rows.then(label, found -> reader.writable(found, type)));
        }
    }

    /** The first fault of one layout that another does not have. */
    public static Optional<TufaException> newFault(Layout layout, Layout previous) {
        Set<String> known = faults(previous).map(TufaException::getMessage).collect(Collectors.toSet());
        return faults(layout)
                .filter(fault -> !known.contains(fault.getMessage()))
                .findFirst();
    }

    /** Fails if the rows of no mapped type can be found, as when a mapping is opened on another database. */
    public static void checkSomeTypeFits(Layout layout) {
        if (layout instanceof MappedTables tables
                && tables.extents.values().stream().allMatch(outcome -> outcome.value() == null)) {
            tables.extents.values().forEach(Outcome::get);
        }
    }

    static Stream<TufaException> faults(Layout layout) {
        return outcomes(layout).flatMap(outcome -> Stream.ofNullable(outcome.fault()));
    }

    private static Stream<Outcome<?>> outcomes(Layout layout) {
        List<Outcome<?>> all = new ArrayList<>();
        if (layout instanceof MappedTables tables) {
            all.addAll(tables.extents.values());

            all.addAll(tables.fragments.values());
            all.addAll(tables.writable.values());
        }
        return all.stream();
    }

    /** Whether two readings of one schema's tables found the same. */
    public static boolean areAlike(Layout first, Layout second) {
        return outcomes(first)
                .map(Outcome::content)
                .toList()
                .equals(outcomes(second).map(Outcome::content).toList());
    }

    /** How a type is stored, if it is concrete and {@code @writable}. It fails if the mapping no longer fits. */
    public static Optional<WritableType> writable(Layout layout, TypeId type) {
        return layout instanceof MappedTables tables
                ? Optional.ofNullable(tables.writable.get(type)).map(Outcome::get)
                : Optional.empty();
    }

    /** All such types whose mappings fit. */
    public static List<WritableType> writable(Layout layout) {
        return layout instanceof MappedTables tables
                ? tables.writable.values().stream()
                        .flatMap(outcome -> Stream.ofNullable(outcome.value()))
                        .toList()
                : List.of();
    }

    /** Whether a single statement over the layout might not read all its tables at one moment. */
    public static boolean hidesTables(Layout layout) {
        return layout instanceof MappedTables tables && tables.hidesTables;
    }

    /** Whether the schema change that made this layout gave the type's rows another identity. */
    public static boolean isRekeyed(Layout layout, TypeId type) {
        return layout instanceof MappedTables tables && tables.rekeyed.contains(type);
    }

    RowKeys keys() {
        return new RowKeys(keys);
    }

    @Override
    public List<Extent> extents(TypeId type) {
        return valueOf(extents.get(type));
    }

    @Override
    public List<Fragment> fragments(TypeId holder, TypeId target) {
        return valueOf(fragments.get(new Pair(holder, target)));
    }

    private static <T> List<T> valueOf(@Nullable Outcome<List<T>> outcome) {
        return outcome == null ? List.of() : outcome.get();
    }

    @Override
    public IdentityShape shape(TypeId type) {
        return shapes.getOrDefault(type, IdentityShape.NATIVE);
    }

    @Override
    public boolean indexesPrefixes() {
        return false;
    }

    @Override
    public Object version() {
        return this;
    }

    @Override
    public Map<FunctionName, FunctionTable> functionTables() {
        return Map.of();
    }

    @Override
    public Set<FunctionName> currentFunctions() {
        return Set.of();
    }
}
