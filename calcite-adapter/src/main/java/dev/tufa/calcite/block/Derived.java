package dev.tufa.calcite.block;

import dev.tufa.calcite.algebra.Slicing;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Predicate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * A derived table: a subquery that can be joined to a block. Its algebra is built later, once the enclosing
 * {@link Scope} is known.
 *
 * @param shapes the columns of each position
 * @param nullable for each position, whether it can be empty
 * @param keys the sets of positions that are unique among its rows
 */
public record Derived(
        Function<Scope, RelNode> build, List<Shape> shapes, List<Boolean> nullable, List<List<Integer>> keys) {
    /** The rows of a block, duplicates kept. */
    public static Derived of(Block block, List<Binding> bindings, List<Shape> shapes, List<String> names) {
        List<RexNode> columns = columns(block.context, bindings, shapes);
        boolean unique = new KeyInference(block).isKeyWith(columns);
        return new Derived(
                scope -> BlockAlgebra.project(block, scope, columns, columnNames(names, shapes)),
                shapes,
                bindings.stream().map(Binding::nullable).toList(),
                unique ? List.of(Predicate.positions(shapes.size())) : List.of());
    }

    public static List<RexNode> columns(Context context, List<Binding> bindings, List<Shape> shapes) {
        List<RexNode> columns = new ArrayList<>();
        for (int position = 0; position < shapes.size(); position++) {
            columns.addAll(context.bindings.write(bindings.get(position), shapes.get(position)));
        }
        return columns;
    }

    public static List<String> columnNames(List<String> names, List<Shape> shapes) {
        return IntStream.range(0, names.size())
                .boxed()
                .flatMap(position -> Collections.nCopies(shapes.get(position).width(), names.get(position)).stream())
                .toList();
    }

    public static List<RelDataType> types(Context context, List<Shape> shapes) {
        return shapes.stream()
                .flatMap(shape -> shape.columns().stream().map(type -> context.rex.type(type, shape.isList())))
                .toList();
    }

    /** The rows of all the branches, which have the same shapes: without duplicates if {@code distinct}. */
    public static Derived union(Context context, List<Derived> branches, List<Shape> shapes, boolean distinct) {
        if (branches.isEmpty()) {
            Block none = new Block(context, null);
            none.require(context.rex.never);
            return of(
                    none,
                    shapes.stream()
                            .map(shape -> context.bindings.empty(shape.sort()).withNullable(false))
                            .toList(),
                    shapes,
                    List.of());
        } else if (branches.size() == 1) {
            return distinct ? branches.get(0).distinct() : branches.get(0);
        }
        List<Boolean> nullable = Predicate.positions(shapes.size()).stream()
                .map(position ->
                        branches.stream().anyMatch(branch -> branch.nullable().get(position)))
                .toList();
        return new Derived(
                scope -> LogicalUnion.create(
                        branches.stream()
                                .map(branch -> branch.build().apply(scope))
                                .toList(),
                        !distinct),
                shapes,
                nullable,
                distinct ? List.of(Predicate.positions(shapes.size())) : List.of());
    }

    public Derived distinct() {
        if (!keys.isEmpty()) {
            return this;
        }
        return new Derived(
                build.andThen(Derived::distinct), shapes, nullable, List.of(Predicate.positions(shapes.size())));
    }

    public static RelNode distinct(RelNode input) {
        return LogicalAggregate.create(
                input, List.of(), ImmutableBitSet.range(input.getRowType().getFieldCount()), null, List.of());
    }

    public Derived slice(Modifier.Slice slice) {
        return slice.equals(Modifier.Slice.ALL)
                ? this
                : new Derived(
                        build.andThen(input -> new Slicing(input, RelCollations.EMPTY, slice)), shapes, nullable, keys);
    }

    public Derived withKeys(List<List<Integer>> newKeys) {
        return new Derived(build, shapes, nullable, newKeys);
    }

    /** Joins this to a block, and returns the binding of each position. */
    public List<Binding> addTo(Block block, Source.Placement placement) {
        Context context = block.context;
        Source source = new Source(placement, build);
        types(context, shapes).forEach(type -> source.addField(context, type));
        if (shapes.isEmpty()) {
            source.addField(context, context.rex.integer);
        }
        block.add(source);
        return read(context, source, source.fields, shapes, nullable, keys);
    }

    /** Groups a source's columns into a binding for each position, and records the keys on the source. */
    public static List<Binding> read(
            Context context,
            Source source,
            List<? extends RexNode> columns,
            List<Shape> shapes,
            List<Boolean> nullable,
            List<List<Integer>> keys) {
        List<Binding> bindings = new ArrayList<>();
        List<List<RexNode>> identities = new ArrayList<>();
        int offset = 0;
        for (Shape shape : shapes) {
            List<RexNode> own = List.copyOf(columns.subList(offset, offset + shape.width()));
            Binding binding = context.bindings.read(shape, own, nullable.get(bindings.size()));
            bindings.add(binding);
            identities.add(context.bindings.distinguishing(binding));
            offset += shape.width();
        }
        keys.forEach(key -> source.keys.add(key.stream()
                .flatMap(position -> identities.get(position).stream())
                .toList()));
        return bindings;
    }
}
