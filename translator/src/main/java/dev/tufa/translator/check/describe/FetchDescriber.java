package dev.tufa.translator.check.describe;

import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.stop.Checkpoint;
import dev.tufa.translator.check.elaborate.Observer;
import dev.tufa.translator.check.infer.Typing;
import dev.tufa.translator.check.infer.TypeSets;
import dev.tufa.translator.check.infer.Universe;
import dev.tufa.translator.check.infer.SchemaRule;
import dev.tufa.translator.check.infer.TypeRelation;
import org.jspecify.annotations.Nullable;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Reducer;
import java.util.stream.Stream;
import java.util.function.Supplier;
import java.util.List;
import java.util.ArrayList;
import java.util.Map;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.TreeMap;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Optional;
import java.util.Objects;
import java.util.BitSet;
import java.util.Comparator;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.check.scope.Step;
import dev.tufa.translator.check.scope.Binding;
import dev.tufa.translator.check.scope.Category;
import dev.tufa.translator.check.scope.Connective;
import dev.tufa.translator.check.scope.ScopedTerm;
import dev.tufa.translator.check.scope.TypeTerm;
import dev.tufa.translator.check.scope.Variables;
import dev.tufa.translator.check.scope.ScopedQuery;
import dev.tufa.translator.check.scope.ScopedFunction;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import dev.tufa.translator.typed.Write;
import dev.tufa.translator.typed.TypedQuery;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Fetch;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.schema.Kind;
import dev.tufa.syntax.tree.Clause;
import dev.tufa.syntax.tree.Label;
import dev.tufa.syntax.tree.Node;
import dev.tufa.syntax.tree.Statement;
import dev.tufa.syntax.tree.Term;
import dev.tufa.syntax.tree.TypeConstraint;
import dev.tufa.syntax.tree.Return;
import dev.tufa.syntax.tree.KindKeyword;
import dev.tufa.translator.structure.Analysis;
import dev.tufa.translator.structure.BlockConstraint;
import dev.tufa.translator.structure.FetchShape;
import dev.tufa.translator.structure.Inferred;
import dev.tufa.translator.structure.PipelineStage;
import dev.tufa.translator.structure.Place;
import dev.tufa.translator.structure.Structure;
import dev.tufa.translator.structure.Vertex;
import dev.tufa.translator.structure.Wording;

/** Finds what each part of a {@code fetch}'s documents can be. */
final class FetchDescriber {
    private static final Comparator<ValueType> PRIMITIVES_FIRST = Comparator.<ValueType>comparingInt(
            type -> type instanceof ValueType.Primitive primitive ? primitive.ordinal() : Integer.MAX_VALUE).thenComparing(ValueType::label);

    private final Schema schema;

    FetchDescriber(Schema schema) { this.schema = schema; }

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
            return new FetchShape.Items(leaf(tuple.variables().stream().flatMap(variable -> valueTypes(row.slot(variable).sort()))));
        } else if (node instanceof Fetch.Single single) {
            return describe(single.item(), single.subquery().output());
        } else if (node instanceof Fetch.Many many) {
            return new FetchShape.Items(describe(many.item(), many.subquery().output()));
        }
        return allAttributes((Fetch.AllAttributes) node, row);
    }

    /** A key is an array if it is one for any type of the owner. */
    private FetchShape allAttributes(Fetch.AllAttributes all, RowType row) {
        SortedSet<TypeId> owners = TypeSets.typesOf(row.slot(all.owner()).sort());
        Map<String, FetchShape> fields = new TreeMap<>();
        for (TypeId type : TypeSets.typesOf(all.attributes().output().slot(all.attribute()).sort())) {
            FetchShape value = leaf(schema.valueType(type).stream());
            boolean many = all.lists().containsKey(type) || owners.stream().anyMatch(owner -> schema.owns().isConcrete(owner, type) && schema.owns().cardinality(owner, type).max() > 1);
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
        return new FetchShape.Leaf(valueTypes.distinct().sorted(PRIMITIVES_FIRST).toList());
    }
}
