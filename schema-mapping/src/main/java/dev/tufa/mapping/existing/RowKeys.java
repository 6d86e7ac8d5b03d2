package dev.tufa.mapping.existing;

import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.SqlType;
import dev.tufa.translator.schema.TypeId;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The columns that identify each mapped hierarchy's rows. Native facts about those rows are stored under these keys, so
 * the catalog remembers them: Tufa's own tables must keep their shape when a user's table changes or goes.
 */
public record RowKeys(SortedMap<TypeId, List<Column>> byRoot) {
    public static final RowKeys NONE = new RowKeys(new TreeMap<>());

    public RowKeys {
        byRoot = Collections.unmodifiableSortedMap(new TreeMap<>(byRoot));
    }

    /** The keys of a layout that {@link MappedTables} made. */
    public static RowKeys of(Layout mapped) {
        return mapped instanceof MappedTables tables ? tables.keys() : NONE;
    }

    /** Reads what {@link #encode} wrote. */
    public static RowKeys decode(String text) {
        SortedMap<TypeId, List<Column>> keys = new TreeMap<>();
        for (String line : text.lines().toList()) {
            List<String> fields = Arrays.stream(line.split(" ", -1))
                    .map(field -> URLDecoder.decode(field, StandardCharsets.UTF_8))
                    .toList();
            ColumnType type = new ColumnType.Mapped(
                    SqlType.valueOf(fields.get(2)),
                    fields.get(3),
                    Integer.parseInt(fields.get(4)),
                    Integer.parseInt(fields.get(5)),
                    Boolean.parseBoolean(fields.get(6)));
            keys.computeIfAbsent(new TypeId(Integer.parseInt(fields.get(0))), root -> new ArrayList<>())
                    .add(new Column(fields.get(1), type, Boolean.parseBoolean(fields.get(7))));
        }
        return new RowKeys(keys);
    }

    /** A line for each column, with its fields percent-encoded. */
    public String encode() {
        StringJoiner lines = new StringJoiner("\n");
        byRoot.forEach((root, columns) -> columns.forEach(column -> {
            ColumnType.Mapped type = (ColumnType.Mapped) column.type();
            lines.add(Stream.of(
                            root.value(),
                            column.name(),
                            type.sqlType(),
                            type.typeName(),
                            type.precision(),
                            type.scale(),
                            type.exactEquality(),
                            column.nullable())
                    .map(field -> URLEncoder.encode(field.toString(), StandardCharsets.UTF_8))
                    .collect(Collectors.joining(" ")));
        }));
        return lines.toString();
    }

    /** Whether keys stored earlier would now name other rows, or none. A column that is renamed or widened keeps them. */
    boolean areOutdatedBy(Hierarchy rows) {
        List<Column> earlier = byRoot.get(rows.root());
        if (earlier == null) {
            return false;
        }
        List<String> names = Tables.names(earlier);
        boolean replaced = !names.equals(Tables.names(rows.identity()))
                && names.stream().allMatch(name -> rows.table().column(name).isPresent());
        return replaced || !ColumnFit.agree(earlier, rows.identity());
    }
}
