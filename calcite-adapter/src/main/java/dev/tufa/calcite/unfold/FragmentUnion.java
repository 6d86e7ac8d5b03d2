package dev.tufa.calcite.unfold;

import dev.tufa.calcite.block.BareColumns;
import dev.tufa.calcite.block.Binding;
import dev.tufa.calcite.block.Bindings;
import dev.tufa.calcite.block.Block;
import dev.tufa.calcite.block.Context;
import dev.tufa.calcite.block.Derived;
import dev.tufa.calcite.block.Scope;
import dev.tufa.calcite.block.Source;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.typed.Sort;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;

/**
 * Joins the {@code UNION ALL} of a base predicate's fragments, in a form that lets the database push the join condition
 * into each branch and use its index.
 */
final class FragmentUnion {
    private final Block block;
    private final Context context;
    private final Map<Integer, Binding> known;
    private final List<Block> branches = new ArrayList<>();
    private final List<List<Binding>> rows = new ArrayList<>();
    private final List<Shape> shapes = new ArrayList<>();

    /** For each column that is added to the union, the condition that the block puts on it. */
    private final List<UnaryOperator<RexNode>> conditions = new ArrayList<>();

    /** @param known the positions that are bound in the block */
    FragmentUnion(Block block, Map<Integer, Binding> known, List<FragmentScans.Alternative> alternatives) {
        this.block = block;
        this.context = block.context;
        this.known = known;
        for (FragmentScans.Alternative alternative : alternatives) {
            Block branch = new Block(context, null);
            branches.add(branch);
            rows.add(new ArrayList<>(alternative.lower(branch, null)));
        }
        for (int position : Predicate.positions(rows.get(0).size())) {
            shapes.add(context.shape(
                    column(position).map(Binding::sort).reduce(Bindings::join).orElseThrow()));
        }
    }

    /** Returns the binding of each position. */
    List<Binding> join(List<List<Integer>> keys) {
        int arity = shapes.size();
        boolean lateral = context.dialect.probesLaterally() && block.outer == null && hidesIndexes();
        if (lateral) {
            known.forEach(this::correlate);
        } else if (context.dialect.has(Capability.PROBES_FILTERED_UNIONS)) {
            known.forEach(this::addSharedKey);
        } else if (branches.stream().anyMatch(branch -> !branch.conditions.isEmpty())) {
            hoistConditions();
        }
        List<UnaryOperator<Binding>> conversions = Predicate.positions(arity).stream()
                .map(position -> BareColumns.strip(rows, position))
                .toList();
        List<Derived> queries = Predicate.positions(branches.size()).stream()
                .map(index -> Derived.of(branches.get(index), rows.get(index), shapes, List.of()))
                .toList();
        AtomicReference<Source> source = new AtomicReference<>();
        Derived whole = Derived.union(context, queries, shapes, false);
        Function<Scope, RelNode> build = scope -> Derived.union(
                        context,
                        queries.stream()
                                .map(query -> query.slice(Objects.requireNonNull(source.get()).enough))
                                .toList(),
                        shapes,
                        false)
                .build()
                .apply(scope);
        List<Binding> united = new Derived(build, shapes, whole.nullable(), keys)
                .addTo(block, lateral ? Source.Placement.LATERAL : Source.Placement.FREE);
        source.set(block.lastSource());
        for (int position : Predicate.positions(arity)) {
            Map<IdentityShape, List<RexNode>> parts = united.get(position).parts();
            parts.forEach((shape, columns) -> context.textIndexes.noteUnion(
                    columns.get(0),
                    column(position)
                            .flatMap(binding -> binding.parts().getOrDefault(shape, List.of()).stream())
                            .toList()));
        }
        for (int index = 0; index < conditions.size(); index++) {
            block.require(conditions.get(index).apply(united.get(arity + index).first()));
        }
        return Predicate.positions(arity).stream()
                .map(position -> conversions.get(position).apply(united.get(position)))
                .toList();
    }

    /**
     * Whether a plain union would go without indexes. PostgreSQL pushes a join condition into a branch only if the
     * branch is one table and the condition is one equality.
     */
    private boolean hidesIndexes() {
        return !known.isEmpty()
                && (branches.stream().anyMatch(branch -> branch.items.size() > 1)
                        || known.keySet().stream().anyMatch(this::hasSeveralIdentityShapes));
    }

    private boolean hasSeveralIdentityShapes(int position) {
        return shapes.get(position).offsets().size() > 1;
    }

    private void correlate(int position, Binding value) {
        for (int index = 0; index < branches.size(); index++) {
            branches.get(index)
                    .require(context.bindings.same(value, rows.get(index).get(position)));
        }
    }

    /**
     * Equality over several identity shapes is an {@code OR}, which H2 does not push into a union. If each shape starts
     * with an integer, this adds a column that holds that integer, and a redundant equality on it that H2 does push.
     */
    private void addSharedKey(int position, Binding value) {
        boolean integers = Stream.concat(column(position), Stream.of(value))
                .flatMap(binding -> binding.parts().keySet().stream())
                .allMatch(shape -> Shape.columns(shape).get(0) == ValueType.Primitive.INTEGER);
        if (hasSeveralIdentityShapes(position)
                && integers
                && !value.parts().isEmpty()
                && column(position).allMatch(binding -> binding.parts().size() == 1)) {
            RexNode wanted = value.parts().values().stream()
                    .map(columns -> columns.get(0))
                    .reduce(context.rex::coalesce)
                    .orElseThrow();
            addColumn(
                    Sort.Values.INTEGER,
                    index -> context.scalars.bareInteger(
                            rows.get(index).get(position).first()),
                    shared -> context.rex.equal(shared, wanted));
        }
    }

    /** PostgreSQL probes a union's branches by index only if they have no {@code WHERE}, so theirs becomes a column. */
    private void hoistConditions() {
        addColumn(
                new Sort.Values(ValueType.Primitive.BOOLEAN),
                index -> branches.get(index).condition(),
                UnaryOperator.identity());
        branches.forEach(branch -> branch.conditions.clear());
    }

    private void addColumn(Sort sort, IntFunction<RexNode> content, UnaryOperator<RexNode> condition) {
        for (int index = 0; index < rows.size(); index++) {
            rows.get(index).add(Binding.ofValue(sort, content.apply(index), true));
        }
        shapes.add(context.shape(sort));
        conditions.add(condition);
    }

    private Stream<Binding> column(int position) {
        return rows.stream().map(row -> row.get(position));
    }
}
