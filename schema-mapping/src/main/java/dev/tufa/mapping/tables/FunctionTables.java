package dev.tufa.mapping.tables;

import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.FunctionTable;
import dev.tufa.translator.check.Checker;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.materialized.MaterializedFunction;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.StoredFunction;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tables of a schema's {@code @materialized} functions. Like {@link Designer}'s, these choices are part of the storage
 * format.
 *
 * @param status has a row for each function, and exists only if there is one
 */
public record FunctionTables(
        Map<FunctionName, FunctionTable> described,
        Map<FunctionName, StoredTable> stored,
        @Nullable StoredTable status) {
    /** The status table's key: the function's name. */
    public static final Column FUNCTION =
            new Column("function", new ColumnType.Native(ValueType.Primitive.STRING), false);

    /** Whether computing the function last failed, so that its table must not be read. */
    public static final Column SUSPENDED =
            new Column("suspended", new ColumnType.Native(ValueType.Primitive.BOOLEAN), false);

    static final FunctionTables NONE = new FunctionTables(Map.of(), Map.of(), null);

    private static final int MAX_CARRIED_POSITIONS = 4;

    static FunctionTables design(Schema schema, Names names, String sqlSchema) {
        Map<FunctionName, FunctionTable> described = new LinkedHashMap<>();
        Map<FunctionName, StoredTable> stored = new LinkedHashMap<>();
        for (MaterializedFunction function : functions(schema)) {
            List<FunctionTable.Position> positions = positions(function, schema);
            StoredTable table = table(function.name(), positions, names, sqlSchema);
            int keyed = function.single() ? function.typed().parameters().size() : positions.size();
            List<List<Column>> keys = keyed == 0 ? List.of() : List.of(columns(positions.subList(0, keyed)));
            stored.put(function.name(), table);
            described.put(
                    function.name(), new FunctionTable(function, table.describe(keys), InstanceTable.ID, positions));
        }
        if (stored.isEmpty()) {
            return NONE;
        }
        String key = "materialized";
        return new FunctionTables(
                described,
                stored,
                new StoredTable(
                        key,
                        sqlSchema,
                        names.systemTable(key),
                        List.of(FUNCTION, InstanceTable.VERSION, SUSPENDED),
                        List.of(FUNCTION),
                        List.of()));
    }

    List<StoredTable> tables() {
        return Stream.concat(stored.values().stream(), Stream.ofNullable(status))
                .toList();
    }

    /** A function reaches more functions than one that it calls, unless they are in a cycle. */
    private static List<MaterializedFunction> functions(Schema schema) {
        List<String> names = schema.functions().stream()
                .filter(StoredFunction::isMaterialized)
                .map(StoredFunction::name)
                .sorted()
                .toList();
        List<MaterializedFunction> functions = new ArrayList<>();
        if (!names.isEmpty()) {
            Checker checker = Checker.of(schema);
            names.forEach(name -> analyse(checker, name).ifPresent(functions::add));
            functions.sort(
                    Comparator.comparingInt(function -> function.functions().size()));
        }
        return functions;
    }

    /** A function may be faulty in the middle of a schema transaction. It has no table then, and cannot be committed. */
    private static Optional<MaterializedFunction> analyse(Checker checker, String name) {
        try {
            return Optional.of(MaterializedFunction.of(checker, name));
        } catch (TufaException fault) {
            if (fault.category() == ErrorCategory.LIMIT || fault.category() == ErrorCategory.INTERNAL) {
                throw fault;
            }
            return Optional.empty();
        }
    }

    private static List<FunctionTable.Position> positions(MaterializedFunction function, Schema schema) {
        int arguments = function.typed().parameters().size();
        List<FunctionTable.Position> positions = new ArrayList<>();
        for (Slot slot : function.positions()) {
            int index = positions.size();
            String name = index < arguments ? "argument_" + (index + 1) : "result_" + (index - arguments + 1);
            Set<TypeId> types = Sorts.types(slot.sort());
            Optional<ValueType> valueType = slot.sort() instanceof Sort.Values values
                    ? Optional.of(values.valueType())
                    : types.stream()
                            .filter(type -> schema.kind(type) == Kind.ATTRIBUTE)
                            .flatMap(type -> schema.valueType(type).stream())
                            .findFirst();
            positions.add(new FunctionTable.Position(
                    new Column(
                            name,
                            valueType.<ColumnType>map(ColumnType.Native::new).orElse(ColumnType.ID),
                            slot.optional()),
                    valueType.isPresent() && types.size() > 1
                            ? new Column(name + "_type", Columns.INTEGER, slot.optional())
                            : null));
        }
        return positions;
    }

    /** Each position leads an index, which carries the others if they are few, so that a call reads only the index. */
    private static StoredTable table(
            FunctionName function, List<FunctionTable.Position> positions, Names names, String sqlSchema) {
        String key = "function." + function.name();
        String name = names.table(key, function.name());
        List<Index> indexes = new ArrayList<>();
        for (FunctionTable.Position position : positions) {
            Set<Column> indexed = new LinkedHashSet<>(position.columns());
            if (positions.size() <= MAX_CARRIED_POSITIONS) {
                columns(positions).stream()
                        .filter(column -> !column.isUnbounded())
                        .forEach(indexed::add);
            }
            if (!(position.value().type() instanceof ColumnType.Native own
                    && (own.valueType() == ValueType.Primitive.BOOLEAN
                            || own.valueType() instanceof ValueType.Struct))) {
                List<Column> columns = List.copyOf(indexed);
                indexes.add(new Index(names.index(key, name, columns, false), columns, false));
            }
        }
        return new StoredTable(
                key,
                sqlSchema,
                name,
                Columns.concat(List.of(InstanceTable.ID), columns(positions)),
                List.of(InstanceTable.ID),
                indexes);
    }

    private static List<Column> columns(List<FunctionTable.Position> positions) {
        return positions.stream()
                .flatMap(position -> position.columns().stream())
                .toList();
    }
}
