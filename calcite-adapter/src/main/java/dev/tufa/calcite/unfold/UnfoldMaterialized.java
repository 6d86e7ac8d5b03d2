package dev.tufa.calcite.unfold;

import dev.tufa.calcite.block.Binding;
import dev.tufa.calcite.block.Context;
import dev.tufa.calcite.block.Environment;
import dev.tufa.calcite.block.Scan;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.FunctionTable;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.Tag;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.calcite.rex.RexNode;

/** Replaces the rows of a {@code @materialized} function by a scan of its table. */
public final class UnfoldMaterialized {
    private UnfoldMaterialized() {}

    public static void lower(Environment environment, Literal.Materialized rows) {
        Context context = environment.context;
        FunctionTable table =
                Objects.requireNonNull(context.layout.functionTables().get(rows.function()));
        Scan scan = environment.block.scan(
                table.table(), new Place(IdentityShape.NATIVE, List.of(table.id()), Tag.IN_ID, true), null);
        List<Binding> bindings = new ArrayList<>();
        for (FunctionTable.Position position : table.positions()) {
            bindings.add(
                    read(context, scan, position, table.function().positions().get(bindings.size())));
        }
        if (rows.variables().size() > bindings.size()) {
            bindings.add(Binding.ofValue(Sort.Values.INTEGER, scan.raw(table.id()), false));
        }
        environment.bind(rows.variables(), bindings);
    }

    private static Binding read(Context context, Scan scan, FunctionTable.Position position, Slot slot) {
        RexNode value = scan.raw(position.value());
        if (slot.sort() instanceof Sort.Values) {
            return Binding.ofValue(slot.sort(), value, slot.optional());
        }
        if (!(position.value().type() instanceof ColumnType.Native attribute)) {
            return new Binding(
                    slot.sort(),
                    () -> context.bindings.tagOfId(value),
                    Map.of(IdentityShape.NATIVE, List.of(value)),
                    slot.optional());
        }
        RexNode tag = position.type() == null
                ? context.rex.tag(Sorts.types(slot.sort()).first())
                : scan.raw(position.type());
        return new Binding(
                slot.sort(),
                () -> tag,
                Map.of(new IdentityShape.OfValue(attribute.valueType()), List.of(value)),
                slot.optional());
    }
}
