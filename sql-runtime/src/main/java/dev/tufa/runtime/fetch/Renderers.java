package dev.tufa.runtime.fetch;

import dev.tufa.runtime.answer.Concepts;
import dev.tufa.runtime.pipeline.Compilation;
import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.runtime.read.NestedRead;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Evaluator;
import dev.tufa.translator.typed.Fetch;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compiles the nodes of a fetch over one kind of row. */
final class Renderers {
    private final Compilation compilation;
    private final Concepts concepts;
    private final boolean folds;
    private final List<Subread> reads;

    /** @param reads takes the reads that the nodes do for each row */
    Renderers(Compilation compilation, Concepts concepts, boolean folds, List<Subread> reads) {
        this.compilation = compilation;
        this.concepts = concepts;
        this.folds = folds;
        this.reads = reads;
    }

    FoldSingles.Folded fold(List<Stage> stages, RowType row, Fetch.Node item) {
        return folds
                ? FoldSingles.apply(stages, row, item, compilation.schema())
                : new FoldSingles.Folded(stages, row, item);
    }

    Renderer of(Fetch.Node node, RowType row) {
        if (node instanceof Fetch.Document document) {
            return document(document, row);
        }
        if (node instanceof Fetch.Cell cell) {
            int column = row.indexOf(cell.variable());
            return (execution, rows) -> each(rows, one -> concepts.field(one.cells()[column], execution.keepsTypes()));
        }
        if (node instanceof Fetch.Computed computed) {
            return (execution, rows) -> {
                Evaluator evaluator = new Evaluator(execution.literals(), concepts::iid);
                return each(
                        rows,
                        one -> concepts.field(
                                evaluator.evaluate(
                                        computed.expression(), variable -> one.cells()[row.indexOf(variable)]),
                                execution.keepsTypes()));
            };
        }
        if (node instanceof Fetch.Tuple tuple) {
            List<Integer> columns = tuple.variables().stream().map(row::indexOf).toList();
            return (execution, rows) -> each(
                    rows, one -> each(columns, column -> concepts.field(one.cells()[column], execution.keepsTypes())));
        }
        if (node instanceof Fetch.Single single) {
            return single(single, row);
        }
        if (node instanceof Fetch.Many many) {
            return many(many, row);
        }
        return allAttributes((Fetch.AllAttributes) node, row);
    }

    private Renderer document(Fetch.Document document, RowType row) {
        List<String> keys = document.entries().stream().map(Fetch.Entry::key).toList();
        List<Renderer> parts =
                document.entries().stream().map(entry -> of(entry.value(), row)).toList();
        return (execution, rows) -> {
            @Nullable Object[][] values = new Object[rows.size()][keys.size()];
            for (int key = 0; key < keys.size(); key++) {
                List<@Nullable Object> column = parts.get(key).render(execution, rows);
                for (int index = 0; index < values.length; index++) {
                    values[index][key] = column.get(index);
                }
            }
            return each(Arrays.asList(values), fields -> new Fields(keys, fields));
        };
    }

    private Renderer single(Fetch.Single single, RowType row) {
        Nested nested = new Nested(single.subquery(), single.item(), row, true);
        return (execution, rows) -> each(nested.items(execution, rows), items -> items.isEmpty() ? null : items.get(0));
    }

    private Renderer many(Fetch.Many many, RowType row) {
        Nested nested = new Nested(many.subquery(), many.item(), row, false);
        return (execution, rows) -> new ArrayList<@Nullable Object>(nested.items(execution, rows));
    }

    private Renderer allAttributes(Fetch.AllAttributes all, RowType row) {
        int ownerColumn = row.indexOf(all.owner());
        Fetch.Subquery subquery = all.attributes();
        RowType output = subquery.output().keeping(all.attribute()::equals);
        Subread attributes =
                new Subread(compilation.perRow(subquery.input(), subquery.stages(), output), row, false, reads);
        Map<TypeId, Renderer> lists = new TreeMap<>();
        all.lists().forEach((type, list) -> lists.put(type, single(list, row)));
        return (execution, rows) -> {
            List<List<NestedRead.Row>> owned = attributes.rows(execution, rows);
            Map<TypeId, List<@Nullable Object>> ordered = new TreeMap<>();
            lists.forEach((type, list) -> ordered.put(type, list.render(execution, rows)));
            List<@Nullable Object> objects = new ArrayList<>(rows.size());
            for (int index = 0; index < rows.size(); index++) {
                SortedMap<TypeId, Object> fields =
                        attributeFields(rows.get(index).cells()[ownerColumn], owned.get(index));
                for (Map.Entry<TypeId, List<@Nullable Object>> list : ordered.entrySet()) {
                    Object items = list.getValue().get(index);
                    if (items != null) {
                        fields.put(list.getKey(), items);
                    }
                }
                List<String> labels = fields.keySet().stream()
                        .map(compilation.schema()::label)
                        .toList();
                objects.add(
                        rows.get(index).cells()[ownerColumn] == null
                                ? null
                                : new Fields(labels, fields.values().toArray()));
            }
            return objects;
        };
    }

    private SortedMap<TypeId, Object> attributeFields(@Nullable Datum owner, List<NestedRead.Row> attributes) {
        SortedMap<TypeId, Object> fields = new TreeMap<>();
        if (owner instanceof Datum.Instance instance) {
            Map<TypeId, List<Value>> byType = new TreeMap<>();
            for (NestedRead.Row found : attributes) {
                Datum.Attribute attribute = (Datum.Attribute) found.cells()[0];
                byType.computeIfAbsent(attribute.type(), type -> new ArrayList<>())
                        .add(attribute.value());
            }
            byType.forEach((type, values) -> {
                boolean single = compilation
                                .schema()
                                .owns()
                                .cardinality(instance.type(), type)
                                .max()
                        <= 1;
                fields.put(type, single && values.size() == 1 ? values.get(0) : List.copyOf(values));
            });
        }
        return fields;
    }

    private static <T> List<@Nullable Object> each(List<T> items, Function<T, @Nullable Object> function) {
        List<@Nullable Object> results = new ArrayList<>(items.size());
        for (T item : items) {
            results.add(function.apply(item));
        }
        return results;
    }

    /** The variables of the row that a node reads. */
    private static void collect(Fetch.Node node, Set<Variable> used) {
        if (node instanceof Fetch.Document document) {
            document.entries().forEach(entry -> collect(entry.value(), used));
        } else if (node instanceof Fetch.Cell cell) {
            used.add(cell.variable());
        } else if (node instanceof Fetch.Computed computed) {
            used.addAll(computed.expression().variables());
        } else if (node instanceof Fetch.Tuple tuple) {
            used.addAll(tuple.variables());
        } else if (node instanceof Fetch.Single single) {
            used.addAll(single.subquery().input().variables());
        } else if (node instanceof Fetch.Many many) {
            used.addAll(many.subquery().input().variables());
        } else if (node instanceof Fetch.AllAttributes all) {
            used.add(all.owner());
        }
    }

    /** A subquery and the item that each of its rows becomes. */
    private final class Nested {
        private final Subread read;
        private final Renderer item;

        Nested(Fetch.Subquery subquery, Fetch.Node node, RowType enclosing, boolean first) {
            FoldSingles.Folded folded = fold(subquery.stages(), subquery.output(), node);
            Set<Variable> used = new HashSet<>();
            collect(folded.item(), used);
            RowType output = folded.row().keeping(used::contains);
            read = new Subread(compilation.perRow(subquery.input(), folded.stages(), output), enclosing, first, reads);
            item = new Renderers(compilation, concepts, folds, read.inner).of(folded.item(), output);
        }

        /** For each enclosing row, its items. */
        List<List<@Nullable Object>> items(Execution execution, List<NestedRead.Row> rows) {
            List<List<NestedRead.Row>> groups = read.rows(execution, rows);
            List<NestedRead.Row> all = new ArrayList<>();
            groups.forEach(all::addAll);
            List<@Nullable Object> rendered = Collections.unmodifiableList(item.render(execution, all));
            List<List<@Nullable Object>> items = new ArrayList<>(groups.size());
            int start = 0;
            for (List<NestedRead.Row> group : groups) {
                items.add(rendered.subList(start, start + group.size()));
                start += group.size();
            }
            return items;
        }
    }
}
