package dev.tufa.calcite.algebra;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.plan.Hole;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.calcite.scalar.Scalars;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.typed.Sort;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/**
 * What the lowering of one statement shares.
 *
 * <p>A block's tables and their columns are known only when it is complete, and a subquery can add to its parent's. So
 * expressions are first built over placeholders, numbered through the statement, which a {@link Scope} later resolves.
 */
final class Context {
    final Target target;
    final Schema schema;
    final Layout layout;
    final Dialect dialect;
    final boolean optimise;
    final RelOptCluster cluster;
    final Scalars scalars;
    final UnusedTypes unusedTypes;
    final Rex rex;
    final Bindings bindings;
    final List<Hole> holes = new ArrayList<>();
    /** The columns of derived relations, of which the backend has no statistics. */
    final Set<RexNode> unmeasured = new HashSet<>();

    /** The placeholders that have been resolved so far. */
    final Set<Integer> resolved = new HashSet<>();

    final List<ArrayRow> arrayRows = new ArrayList<>();

    private final Map<Integer, Function<Scope, RexNode>> subqueries = new HashMap<>();
    private final Map<Sort, Shape> shapes = new HashMap<>();
    private int placeholders;

    Context(Target target, RelOptCluster cluster, UnusedTypes unusedTypes) {
        this.unusedTypes = unusedTypes;
        this.target = target;
        this.schema = target.schema();
        this.layout = target.layout();
        this.dialect = target.dialect();
        this.optimise = target.optimise();
        this.cluster = cluster;
        this.scalars = new Scalars(dialect, cluster.getRexBuilder());
        this.rex = new Rex(cluster.getRexBuilder(), scalars);
        this.bindings = new Bindings(this);
    }

    RexInputRef placeholder(RelDataType type) {
        return new RexInputRef(placeholders++, type);
    }

    /** A placeholder for a subquery, which is built in the scope where it is used. */
    RexNode subquery(RelDataType type, Function<Scope, RexNode> build) {
        RexInputRef placeholder = placeholder(type);
        subqueries.put(placeholder.getIndex(), build);
        return placeholder;
    }

    @Nullable
    Function<Scope, RexNode> subquery(int placeholder) {
        return subqueries.get(placeholder);
    }

    boolean hasSubquery(RexNode expression) {
        return Rex.placeholders(expression).stream().anyMatch(subqueries::containsKey);
    }

    int hole(Hole hole) {
        holes.add(hole);
        return holes.size() - 1;
    }

    Shape shape(Sort sort) {
        return shapes.computeIfAbsent(sort, key -> Shape.of(sort, layout));
    }

    List<Shape> shapes(Predicate predicate) {
        return predicate.arguments().stream()
                .map(argument -> shape(argument.sort()))
                .toList();
    }

    RelDataType rowType(List<RelDataType> types, List<String> names) {
        return cluster.getTypeFactory().createStructType(types, names);
    }
}
