package dev.tufa.translator.check.describe;

import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.structure.FetchShape;
import dev.tufa.translator.typed.Fetch;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Sort;
import dev.tufa.value.ValueType;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds what each part of a {@code fetch}'s documents can be. */
final class FetchDescriber {
    private static final Comparator<ValueType> PRIMITIVES_FIRST = Comparator.<ValueType>comparingInt(
                    type -> type instanceof ValueType.Primitive primitive ? primitive.ordinal() : Integer.MAX_VALUE)
            .thenComparing(ValueType::label);

    private final Schema schema;

    FetchDescriber(Schema schema) {
        this.schema = schema;
    }

    FetchShape describe(Fetch.Node node, RowType row) {
        if (node instanceof Fetch.Document document) {
            Map<String, FetchShape> fields = new LinkedHashMap<>();
            document.entries().forEach(entry -> fields.put(entry.key(), describe(entry.value(), row)));
            return new FetchShape.Fields(Collections.unmodifiableMap(fields));
        } else if (node instanceof Fetch.Cell cell) {
            return of(row.slot(cell.variable()).sort());
        } else if (node instanceof Fetch.Computed computed) {
            return of(computed.expression().sort());
        } else if (node instanceof Fetch.Tuple tuple) {
            return new FetchShape.Items(leaf(tuple.variables().stream()
                    .flatMap(variable -> valueTypes(row.slot(variable).sort()))));
        } else if (node instanceof Fetch.Single single) {
            return describe(single.item(), single.subquery().output());
        } else if (node instanceof Fetch.Many many) {
            return new FetchShape.Items(describe(many.item(), many.subquery().output()));
        }
        return allAttributes((Fetch.AllAttributes) node, row);
    }

    /** A key is an array if it is one for any type of the owner. */
    private FetchShape allAttributes(Fetch.AllAttributes all, RowType row) {
        SortedSet<TypeId> owners = row.slot(all.owner()).sort().schemaTypes();
        Map<String, FetchShape> fields = new TreeMap<>();
        for (TypeId type :
                all.attributes().output().slot(all.attribute()).sort().schemaTypes()) {
            FetchShape value = leaf(schema.valueType(type).stream());
            boolean many = all.lists().containsKey(type)
                    || owners.stream()
                            .anyMatch(owner -> schema.owns().isConcrete(owner, type)
                                    && schema.owns().cardinality(owner, type).max() > 1);
            fields.put(schema.label(type), many ? new FetchShape.Items(value) : value);
        }
        return new FetchShape.Fields(Collections.unmodifiableMap(fields));
    }

    private FetchShape of(Sort sort) {
        FetchShape leaf = leaf(valueTypes(sort));
        return sort instanceof Sort.ListOf ? new FetchShape.Items(leaf) : leaf;
    }

    private Stream<ValueType> valueTypes(Sort sort) {
        if (sort instanceof Sort.ListOf list) {
            return valueTypes(list.element());
        } else if (sort instanceof Sort.Instances instances) {
            return instances.types().stream().flatMap(type -> schema.valueType(type).stream());
        }
        return sort instanceof Sort.Values values ? Stream.of(values.valueType()) : Stream.empty();
    }

    private static FetchShape leaf(Stream<ValueType> valueTypes) {
        return new FetchShape.Leaf(
                valueTypes.distinct().sorted(PRIMITIVES_FIRST).toList());
    }
}
