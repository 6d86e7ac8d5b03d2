package dev.tufa.runtime.write;

import dev.tufa.calcite.plan.Shape;
import dev.tufa.calcite.plan.SqlStatement;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.NativeIds;
import dev.tufa.mapping.tables.InstanceTable;
import dev.tufa.mapping.tables.Placement;
import dev.tufa.mapping.tables.StoredTable;
import dev.tufa.runtime.constraint.TypeRules;
import dev.tufa.runtime.tables.Sql;
import dev.tufa.runtime.tables.StorageDialect;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Writes a {@link SetWrite} as one statement, whose {@code WITH} items read the matches and change the tables. */
record SetWriteSql(SetWrite write) {
    private static final String ROWS = "tufa_matched";
    private static final String SEQUENCE = "sequence";

    SqlStatement around(SqlStatement read) {
        List<String> columns = IntStream.rangeClosed(1, Math.max(1, Shape.width(read.shapes())))
                .mapToObj(index -> "c" + index)
                .toList();
        List<Shape> shapes = new ArrayList<>(read.shapes().subList(0, write.input.size()));
        List<String> returned = new ArrayList<>(columns.subList(0, Shape.width(shapes)));
        String before = "WITH " + ROWS + " AS MATERIALIZED (\n";
        String after = "\n) AS matched (" + String.join(", ", columns) + ")";
        if (write.made.isEmpty()) {
            before += "SELECT * FROM (\n";
        } else {
            // Blocks of ids are handed out in ascending order, so the greatest so far is this row's.
            before +=
                    "SELECT *, MAX(CASE WHEN n %% %1$s = 0 THEN %2$s END) OVER (ROWS UNBOUNDED PRECEDING) + n %% %1$s AS "
                                    .formatted(
                                            StorageDialect.ID_BLOCK,
                                            write.tables.dialect().nextIdBlockSql())
                            + SEQUENCE + "\nFROM (SELECT *, ROW_NUMBER() OVER () - 1 AS n FROM (\n";
            after += ") AS numbered";
            returned.add(SEQUENCE);
            shapes.add(Shape.of(Sort.Values.INTEGER, write.tables.rules().plan().layout()));
        }
        StringBuilder rest = new StringBuilder(after + ")");
        List<String> changes = changes(read.shapes());
        for (int index = 0; index < changes.size(); index++) {
            rest.append(",\ntufa_write_")
                    .append(index + 1)
                    .append(" AS (")
                    .append(changes.get(index))
                    .append(")");
        }
        rest.append("\nSELECT ").append(String.join(", ", returned)).append(" FROM " + ROWS);
        return new SqlStatement(read.sql().between(before, rest.toString()), List.of(), shapes, false, read.algebra());
    }

    private List<String> changes(List<Shape> shapes) {
        Function<Variable, String> cell = variable -> write.made.containsKey(variable)
                ? NativeIds.first(write.made.get(variable)) + " + " + SEQUENCE
                : "m.c" + Shape.width(shapes.subList(0, new RowType(write.slots).indexOf(variable) + 1));
        List<String> changes = new ArrayList<>();
        write.made.forEach((variable, type) -> changes.addAll(inserts(variable, type, cell)));
        if (write.made.isEmpty()) {
            write.members.forEach((holder, values) -> changes.add(update(holder, values, cell)));
        }
        write.deleted.forEach(variable -> changes.addAll(deletes(variable, cell)));
        return changes;
    }

    private List<String> inserts(Variable variable, TypeId type, Function<Variable, String> cell) {
        List<String> inserts = new ArrayList<>();
        Map<Column, String> row = new LinkedHashMap<>(Map.of(InstanceTable.ID, cell.apply(variable)));
        write.members.getOrDefault(variable, Map.of()).forEach((target, member) -> {
            if (write.placement(type, target) instanceof Placement.SideTables aside) {
                StoredTable side = aside.sides().get(0).table();
                inserts.add(insert(side, side.columns(), List.of(cell.apply(variable), cell.apply(member))));
            } else {
                row.put(
                        ((Placement.Inline) write.placement(type, target))
                                .columns()
                                .get(0),
                        cell.apply(member));
            }
        });
        inserts.add(
                0,
                insert(
                        write.tables.rules().plan().instanceTable(type).table(),
                        List.copyOf(row.keySet()),
                        row.values()));
        return inserts;
    }

    private static String insert(StoredTable table, List<Column> columns, Collection<String> cells) {
        return Sql.insertInto(table, columns) + "SELECT " + String.join(", ", cells) + " FROM " + ROWS + " AS m";
    }

    private String update(Variable holder, Map<TypeId, Variable> values, Function<Variable, String> cell) {
        TypeId type = write.types(holder).get(0);
        StringJoiner settings =
                new StringJoiner(", ").add("%1$s = COALESCE(t.%1$s, 0) + 1".formatted(Sql.name(InstanceTable.VERSION)));
        values.forEach((target, member) ->
                settings.add(Sql.name(((Placement.Inline) write.placement(type, target))
                                .columns()
                                .get(0)) + " = " + cell.apply(member)));
        return "UPDATE "
                + write.tables.rules().plan().instanceTable(type).table().sql() + " AS t SET " + settings + " FROM "
                + ROWS + " AS m WHERE t." + Sql.name(InstanceTable.ID) + " = " + cell.apply(holder);
    }

    private List<String> deletes(Variable variable, Function<Variable, String> cell) {
        Map<StoredTable, Column> holders = new LinkedHashMap<>();
        for (TypeId type : write.types(variable)) {
            holders.put(write.tables.rules().plan().instanceTable(type).table(), InstanceTable.ID);
            for (TypeRules.Target target : write.tables.rules().of(type).targets()) {
                if (target.placement() instanceof Placement.SideTables aside) {
                    aside.sides()
                            .forEach(side ->
                                    holders.put(side.table(), side.holder().get(0)));
                }
            }
        }
        return holders.entrySet().stream()
                .map(entry -> "DELETE FROM " + entry.getKey().sql() + " AS t USING " + ROWS + " AS m WHERE t."
                        + Sql.name(entry.getValue()) + " = " + cell.apply(variable))
                .toList();
    }
}
