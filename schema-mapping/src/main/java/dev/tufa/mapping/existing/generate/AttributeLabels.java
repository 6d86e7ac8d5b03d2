package dev.tufa.mapping.existing.generate;

import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.value.ValueType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The attribute types of a mapping. Columns of one name and value type share one; where a name has several value types,
 * or is a table's too, each column's type is named after its table as well.
 */
final class AttributeLabels {
    private final Map<List<String>, String> labelsByColumn = new HashMap<>();
    private final SortedMap<String, ValueType> types = new TreeMap<>();

    private record Use(TablePlan plan, SqlColumn column) {
        ValueType valueType() {
            return Objects.requireNonNull(column.content()).valueType();
        }
    }

    AttributeLabels(List<TablePlan> plans, Labels labels) {
        Map<String, List<Use>> uses = plans.stream()
                .flatMap(plan -> plan.attributes().stream().map(column -> new Use(plan, column)))
                .collect(Collectors.groupingBy(
                        use -> Labels.words(use.column().name()), TreeMap::new, Collectors.toList()));
        Map<String, List<Use>> ambiguous = new TreeMap<>();
        uses.forEach((name, group) -> {
            boolean oneType = group.stream().map(Use::valueType).distinct().count() == 1;
            boolean onceInEachTable =
                    group.stream().map(use -> use.plan().name()).distinct().count() == group.size();
            if (oneType && onceInEachTable && !labels.isTaken(name)) {
                String label = labels.claim(name, "value");
                group.forEach(use -> assign(use, label));
            } else {
                ambiguous.put(name, group);
            }
        });
        ambiguous.forEach((name, group) -> group.forEach(use ->
                assign(use, labels.claim(Labels.words(use.plan().shortName() + "-" + name), "value"))));
    }

    private void assign(Use use, String label) {
        labelsByColumn.put(List.of(use.plan().shortName(), use.column().name()), label);
        types.put(label, use.valueType());
    }

    String of(TablePlan plan, SqlColumn column) {
        return Objects.requireNonNull(labelsByColumn.get(List.of(plan.shortName(), column.name())));
    }

    SortedMap<String, ValueType> types() {
        return types;
    }
}
