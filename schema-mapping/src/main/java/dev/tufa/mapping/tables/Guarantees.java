package dev.tufa.mapping.tables;

import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Table;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Derives keys and non-null columns from cardinalities. They hold for committed data only, since cardinality is checked
 * at commit.
 */
final class Guarantees {
    private final Schema schema;
    private final Map<StoredTable, Map<Column, List<TypeMember>>> contents = new HashMap<>();
    private final Design design;

    Guarantees(Schema schema, Design design) {
        this.schema = schema;
        this.design = design;
        design.placements().forEach((typeMember, placement) -> {
            if (placement instanceof Placement.Inline inline) {
                Map<Column, List<TypeMember>> columns =
                        contents.computeIfAbsent(inline.table(), key -> new LinkedHashMap<>());
                inline.columns()
                        .forEach(column -> columns.computeIfAbsent(column, key -> new ArrayList<>())
                                .add(typeMember));
            }
        });
    }

    /** An instance table, with the columns that every row fills, and the roles that no two rows give one player. */
    Table describe(InstanceTable instanceTable) {
        List<List<Column>> keys = new ArrayList<>();
        Set<Column> filled = new LinkedHashSet<>();
        contents.getOrDefault(instanceTable.table(), Map.of()).forEach((column, typeMembers) -> {
            if (typeMembers.size() == instanceTable.types().size()
                    && typeMembers.stream().allMatch(typeMember -> fills(typeMember, column))) {
                filled.add(column);
            }
            if (isPlayedOnce(typeMembers.get(0).target())) {
                keys.add(List.of(column));
            }
        });
        Table table = instanceTable.table().describe(keys);
        return new Table(table.source(), table.columns(), table.keys(), table.indexed(), filled);
    }

    /** Columns are filled from the left. */
    private boolean fills(TypeMember typeMember, Column column) {
        Placement.Inline inline =
                (Placement.Inline) Objects.requireNonNull(design.placements().get(typeMember));
        return schema.holding(typeMember.target())
                        .cardinality(typeMember.holder(), typeMember.target())
                        .min()
                > inline.columns().indexOf(column);
    }

    private boolean isPlayedOnce(TypeId target) {
        return schema.kind(target) == Kind.ROLE
                && schema.plays().holders(target).stream()
                        .allMatch(player ->
                                schema.plays().cardinality(player, target).max() <= 1);
    }
}
