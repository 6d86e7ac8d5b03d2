package dev.tufa.calcite.block;

import dev.tufa.calcite.algebra.Rex;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.plan.Placeholder;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.NativeIds;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Sort;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.calcite.rex.RexNode;

/**
 * Operations on {@link Binding}s: equality, tests of type and of presence, and conversion to and from the flat columns
 * of a {@link Shape}.
 */
public final class Bindings {
    private static final int MOST_RANGES = 3;

    private final Context context;

    /** Gives the placeholder for one column of one position of a row. */
    public interface CellPlaceholders {
        Placeholder of(int position, Shape shape, int column);
    }

    Bindings(Context context) {
        this.context = context;
    }

    /** A binding whose columns are all null. */
    public Binding empty(Sort sort) {
        Shape shape = context.shape(sort);
        return read(
                shape,
                shape.columns().stream()
                        .map(type -> context.rex.nullOf(type, shape.isList()))
                        .toList(),
                true);
    }

    /** The binding that the columns of a shape hold. */
    public Binding read(Shape shape, List<RexNode> columns, boolean nullable) {
        Map<IdentityShape, List<RexNode>> parts = new LinkedHashMap<>();
        shape.offsets()
                .forEach((identity, offset) -> parts.put(
                        identity,
                        List.copyOf(columns.subList(
                                offset, offset + Shape.columns(identity).size()))));
        Set<TypeId> types = Sorts.types(Shape.item(shape.sort()));
        UnaryOperator<RexNode> implied =
                first -> types.size() == 1 ? context.rex.tag(types.iterator().next()) : tagOfId(first);
        RexNode first = columns.get(0);
        Supplier<RexNode> tag = () -> shape.tagged()
                ? first
                : shape.isList() ? forEach(first, shape.columns().get(0), implied) : implied.apply(first);
        return new Binding(shape.sort(), tag, parts, nullable);
    }

    /** One row of a predicate, each of whose columns is a parameter. */
    public List<Binding> parameters(Predicate predicate, CellPlaceholders placeholders) {
        List<Binding> row = new ArrayList<>();
        for (Shape shape : context.shapes(predicate)) {
            int position = row.size();
            List<RexNode> columns = Predicate.positions(shape.width()).stream()
                    .map(column -> context.rex.parameter(
                            context.placeholder(placeholders.of(position, shape, column)),
                            shape.columns().get(column),
                            shape.isList()))
                    .toList();
            row.add(read(shape, columns, predicate.arguments().get(position).optional()));
        }
        return row;
    }

    public RexNode tagOfId(RexNode id) {
        return context.rex.arithmetic("type_of", "{0} / " + NativeIds.STRIDE, id);
    }

    /** The binding as the columns of a shape, which must cover its sort. */
    public List<RexNode> write(Binding binding, Shape shape) {
        List<RexNode> columns = new ArrayList<>();
        if (shape.tagged()) {
            boolean implied = binding.nullable() && !binding.parts().isEmpty();
            columns.add(context.rex.when(
                    implied ? present(binding) : context.rex.always,
                    binding.tag().get()));
        }
        for (IdentityShape identity : shape.offsets().keySet()) {
            List<RexNode> own = binding.parts().get(identity);
            columns.addAll(
                    own != null
                            ? own
                            : Shape.columns(identity).stream()
                                    .map(type -> absent(binding, type))
                                    .toList());
        }
        return columns;
    }

    private RexNode absent(Binding binding, ValueType type) {
        RexNode nothing = context.rex.nullOf(type, false);
        if (!binding.isList()) {
            return nothing;
        }
        return context.rex.cast(forEach(binding.first(), type, item -> nothing), type, true);
    }

    private RexNode forEach(RexNode list, ValueType itemType, UnaryOperator<RexNode> function) {
        return context.scalars.lists().map(list, Rex.column(itemType), function);
    }

    public Binding convert(Binding binding, Sort sort) {
        Shape shape = context.shape(sort);
        return read(shape, write(binding, shape), binding.nullable());
    }

    /** The condition that the binding is not empty. */
    public RexNode present(Binding binding) {
        if (!binding.nullable()) {
            return context.rex.always;
        }
        if (binding.parts().isEmpty() || binding.isList()) {
            return context.rex.isNotNull(binding.first());
        }
        return context.rex.or(binding.parts().values().stream()
                .map(columns -> context.rex.isNotNull(columns.get(0)))
                .toList());
    }

    /** The condition that two bindings hold the same instance, type or value. */
    public RexNode same(Binding left, Binding right) {
        Rex rex = context.rex;
        if (left.isList()) {
            Shape shape = context.shape(join(left.sort(), right.sort()));
            List<RexNode> first = write(left, shape);
            List<RexNode> second = write(right, shape);
            // With several identities the arrays hold nulls, which H2's = does not take as equal.
            boolean padded = shape.offsets().size() > 1;
            return rex.and(IntStream.range(0, first.size())
                    .mapToObj(index -> padded && index > 0
                            ? context.scalars.template(
                                    "same",
                                    "({0} IS NOT DISTINCT FROM {1})",
                                    rex.truth,
                                    List.of(first.get(index), second.get(index)))
                            : rex.equal(first.get(index), second.get(index)))
                    .toList());
        }
        if (left.sort() instanceof Sort.Types) {
            return rex.equal(left.first(), right.first());
        }
        List<RexNode> alternatives = new ArrayList<>();
        left.parts().forEach((identity, columns) -> {
            List<RexNode> others = right.parts().get(identity);
            if (others != null) {
                List<RexNode> equalities = new ArrayList<>();
                List<ValueType> types = Shape.columns(identity);
                for (int index = 0; index < columns.size(); index++) {
                    boolean trivial = columns.get(index).equals(others.get(index))
                            && !left.nullable()
                            && left.parts().size() == 1;
                    equalities.add(
                            trivial
                                    ? rex.always
                                    : context.scalars.same(columns.get(index), others.get(index), types.get(index)));
                }
                if (needsTag(identity, left.sort(), right.sort())) {
                    equalities.add(rex.equal(left.tag().get(), right.tag().get()));
                }
                alternatives.add(rex.and(equalities));
            }
        });
        return rex.or(alternatives);
    }

    /** As {@link #same}, and also true when both are empty. */
    RexNode sameOrEmpty(Binding left, Binding right) {
        Rex rex = context.rex;
        RexNode exact = rex.or(
                List.of(same(left, right), rex.and(List.of(rex.fails(present(left)), rex.fails(present(right))))));
        List<ValueType> columns = left.parts().keySet().stream()
                .flatMap(shape -> Shape.columns(shape).stream())
                .toList();
        if (!context.dialect.has(Capability.HASHES_ONLY_EQUALITY)
                || left.isList()
                || columns.size() != 1
                || !left.parts().keySet().equals(right.parts().keySet())) {
            return exact;
        }
        RexNode zero = rex.cast(rex.number(0), columns.get(0), false);
        return rex.and(List.of(rex.equal(rex.coalesce(left.first(), zero), rex.coalesce(right.first(), zero)), exact));
    }

    /** The fewest columns that are equal only when the values are. */
    public List<RexNode> distinguishing(Binding binding) {
        boolean tagMatters = binding.isList()
                || binding.parts().keySet().stream()
                        .anyMatch(identity -> needsTag(identity, binding.sort(), binding.sort()));
        return tagMatters ? write(binding.withNullable(false), context.shape(binding.sort())) : binding.identity();
    }

    public List<RexNode> distinguishing(List<Binding> bindings) {
        return bindings.stream()
                .flatMap(binding -> distinguishing(binding).stream())
                .toList();
    }

    /**
     * Attributes of different types can have equal values, so only the tag tells them apart. Ids and keys need no tag.
     */
    private boolean needsTag(IdentityShape identity, Sort first, Sort second) {
        return identity instanceof IdentityShape.OfValue
                && Sorts.types(join(first, second)).stream()
                                .filter(type -> context.layout.shape(type).equals(identity))
                                .count()
                        > 1;
    }

    /** The smallest sort that covers both. */
    public static Sort join(Sort first, Sort second) {
        if (first instanceof Sort.ListOf list) {
            return new Sort.ListOf(join(list.element(), Shape.item(second)));
        }
        if (Sorts.covers(first, second)) {
            return first;
        }
        SortedSet<TypeId> types = new TreeSet<>(Sorts.types(first));
        types.addAll(Sorts.types(second));
        return first instanceof Sort.Types ? new Sort.Types(types) : new Sort.Instances(types);
    }

    /** The binding with its sort and columns reduced to what is possible once {@link #within} holds. */
    public Binding narrow(Binding binding, Sort sort) {
        if (Sorts.covers(sort, binding.sort())) {
            return binding;
        }
        Sort narrowed = Sorts.meet(binding.sort(), sort);
        if (narrowed.isEmpty()) {
            return empty(narrowed);
        }
        Map<IdentityShape, List<RexNode>> parts = new LinkedHashMap<>(binding.parts());
        parts.keySet().retainAll(context.shape(narrowed).offsets().keySet());
        Set<TypeId> types = Sorts.types(narrowed);
        Supplier<RexNode> tag = types.size() == 1 && !parts.isEmpty()
                ? () -> context.rex.tag(types.iterator().next())
                : binding.tag();
        return new Binding(narrowed, tag, parts, binding.nullable());
    }

    /** Whether the binding is of the sort, or empty. */
    public RexNode within(Binding binding, Sort sort) {
        Rex rex = context.rex;
        if (Sorts.covers(sort, binding.sort())) {
            return rex.always;
        }
        SortedSet<TypeId> wanted = Sorts.types(Sorts.meet(binding.sort(), sort));
        List<RexNode> ranges =
                binding.parts().keySet().equals(Set.of(IdentityShape.NATIVE)) ? ranges(binding, wanted) : List.of();
        RexNode matches = ranges.isEmpty() || ranges.size() > MOST_RANGES
                ? rex.among(binding.tag().get(), wanted)
                : rex.or(ranges);
        // Without statistics, PostgreSQL expects a range to keep one row in 200, and an opaque test to keep half.
        RexNode test = context.withoutStatistics.contains(binding.first()) ? rex.opaque(matches) : matches;
        return rex.or(List.of(test, rex.fails(present(binding))));
    }

    private List<RexNode> ranges(Binding binding, Set<TypeId> wanted) {
        return NativeIds.ranges(List.copyOf(Sorts.types(binding.sort())), wanted).stream()
                .map(range -> context.rex.between(
                        binding.first(), context.rex.number(range.first()), context.rex.number(range.last())))
                .toList();
    }
}
