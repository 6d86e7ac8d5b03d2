package dev.tufa.calcite.block;

import dev.tufa.calcite.algebra.Rex;
import dev.tufa.calcite.algebra.Target;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.plan.Placeholder;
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
 * The state that all the blocks of one statement share.
 *
 * <p>The position of a column in a join is known only when the block is complete, and a subquery can still add columns
 * to the block around it. So an expression first refers to each column or subquery by a symbol: a {@link RexInputRef}
 * whose index is unique in the statement. A {@link Scope} later resolves symbols to positions.
 */
public final class Context {
    public final Target target;
    public final Schema schema;
    public final Layout layout;
    public final Dialect dialect;
    public final boolean optimise;
    public final RelOptCluster cluster;
    public final Scalars scalars;
    final UnusedTypes unusedTypes;
    public final Rex rex;
    public final Bindings bindings;
    public final TextIndexes textIndexes;
    public final List<Placeholder> placeholders = new ArrayList<>();
    /** The columns of derived relations, of which the backend has no statistics. */
    public final Set<RexNode> withoutStatistics = new HashSet<>();

    /** The symbols that have been resolved so far. */
    final Set<Integer> resolved = new HashSet<>();

    public final List<ArrayRow> arrayRows = new ArrayList<>();

    private final Map<Integer, Function<Scope, RexNode>> subqueries = new HashMap<>();
    private final Map<Sort, Shape> shapes = new HashMap<>();
    private int symbols;

    public Context(Target target, RelOptCluster cluster, UnusedTypes unusedTypes) {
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
        this.textIndexes = new TextIndexes(this);
    }

    RexInputRef symbol(RelDataType type) {
        return new RexInputRef(symbols++, type);
    }

    /** A symbol for a subquery, which is built in the scope where it is used. */
    RexNode subquery(RelDataType type, Function<Scope, RexNode> build) {
        RexInputRef symbol = symbol(type);
        subqueries.put(symbol.getIndex(), build);
        return symbol;
    }

    @Nullable
    Function<Scope, RexNode> subquery(int symbol) {
        return subqueries.get(symbol);
    }

    public boolean hasSubquery(RexNode expression) {
        return Rex.symbols(expression).stream().anyMatch(subqueries::containsKey);
    }

    public int placeholder(Placeholder placeholder) {
        placeholders.add(placeholder);
        return placeholders.size() - 1;
    }

    /** A {@code ?} without a cast. */
    public RexNode untypedParameter(Placeholder placeholder) {
        return cluster.getRexBuilder().makeDynamicParam(rex.integer, placeholder(placeholder));
    }

    public Shape shape(Sort sort) {
        return shapes.computeIfAbsent(sort, key -> Shape.of(sort, layout));
    }

    public List<Shape> shapes(Predicate predicate) {
        return predicate.arguments().stream()
                .map(argument -> shape(argument.sort()))
                .toList();
    }

    RelDataType rowType(List<RelDataType> types, List<String> names) {
        return cluster.getTypeFactory().createStructType(types, names);
    }
}
