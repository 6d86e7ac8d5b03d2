package dev.tufa.calcite.block;

import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.Sizes;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.Tag;
import dev.tufa.translator.typed.Sort;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/**
 * A query block under construction: the {@code FROM} items and {@code WHERE} conditions of one {@code SELECT}. A block
 * with an outer block is a subquery, and may refer to that block's columns.
 */
public final class Block {
    public final Context context;
    public final @Nullable Block outer;
    public final List<Item> items = new ArrayList<>();
    public final Set<RexNode> conditions = new LinkedHashSet<>();
    public final List<Scan> scans = new ArrayList<>();
    /** Pairs of expressions that are equal in every row. */
    public final List<List<RexNode>> equalities = new ArrayList<>();

    private final Map<Row, Scan> rows = new HashMap<>();
    private @Nullable ArrayRow arrays;

    /** The columns by which the rows are sorted or looked up from outside. */
    final Set<RexNode> wanted = new HashSet<>();

    private boolean probed;

    /** An item of {@code FROM}: an inner-joined source, or a block that is left-joined on its conditions. */
    sealed interface Item {}

    record Inner(Source source) implements Item {}

    public record Left(Block block) implements Item {}

    /** Identifies a row of a table by the values of a key. */
    private record Row(Table table, List<Column> key, List<RexNode> values) {}

    public Block(Context context, @Nullable Block outer) {
        this.context = context;
        this.outer = outer;
    }

    void add(Source source) {
        items.add(new Inner(source));
    }

    /** Notes the first key by which the rows will be sorted. */
    public void sortBy(RexNode key) {
        wanted.add(key);
    }

    /** Notes a column for which an enclosing join will give a value. */
    public void probeBy(RexNode column) {
        wanted.add(column);
        probed = true;
    }

    public boolean isProbed() {
        return probed;
    }

    /** Whether the first item is a table with an index on the column. */
    public boolean leadsWithIndexOn(RexNode column) {
        return !scans.isEmpty()
                && joined().get(0).equals(new Inner(scans.get(0).source))
                && scans.get(0).isIndexed(column);
    }

    /**
     * Whether an engine that joins only by nested loops must keep the items in their order. That order was chosen by
     * cost, but the engine knows more of views and queries.
     */
    boolean isOrdered() {
        Sizes sizes = context.target.sizes();
        return sources().stream().anyMatch(source -> source.placement != Source.Placement.FREE)
                || (context.optimise
                        && scans.stream()
                                .allMatch(scan -> scan.isPlain()
                                        && (sizes.tables().isEmpty()
                                                || sizes.of(scan.table).isPresent())));
    }

    /** The source that was added last. */
    public Source lastSource() {
        return ((Inner) items.get(items.size() - 1)).source();
    }

    public void require(RexNode condition) {
        if (condition.isA(SqlKind.AND)) {
            ((RexCall) condition).getOperands().forEach(this::require);
        } else if (!condition.equals(context.rex.always)) {
            conditions.add(condition);
        }
    }

    public RexNode condition() {
        return context.rex.and(List.copyOf(conditions));
    }

    /** Requires that two bindings are the same, and notes it for {@link KeyInference}. */
    public void equate(Binding first, Binding second, boolean emptyMatches) {
        require(emptyMatches ? context.bindings.sameOrEmpty(first, second) : context.bindings.same(first, second));
        if (first.sort() instanceof Sort.Types) {
            equalities.add(List.of(first.first(), second.first()));
        } else if (first.parts().keySet().equals(second.parts().keySet())) {
            first.parts().forEach((shape, columns) -> {
                List<RexNode> others = Objects.requireNonNull(second.parts().get(shape));
                IntStream.range(0, columns.size())
                        .forEach(index -> equalities.add(List.of(columns.get(index), others.get(index))));
            });
        }
    }

    /**
     * A scan of the table that holds some facts about one instance. This removes self-joins: if the instance's columns
     * are a key of the table, and this block or an outer one already scans its row, that scan is reused.
     *
     * @param known the instance, if it is already bound
     */
    public Scan scan(Table table, Place place, @Nullable Binding known) {
        List<RexNode> values = known == null ? null : known.parts().get(place.shape());
        for (Block block = this; block != null && values != null && context.optimise; block = block.outer) {
            Scan shared = block.rows.get(new Row(table, place.columns(), values));
            // Without a key, a scan that has only shown that the instance exists can still stand for any of its rows.
            if (shared != null
                    && (table.isKey(place.columns())
                            || (block.equals(this)
                                    && !(place.tag() instanceof Tag.InColumn)
                                    && shared.readsOnly(place.columns())))) {
                return shared;
            }
        }
        Scan scan = new Scan(context, table);
        scans.add(scan);
        add(scan.source);
        scan.filter().forEach(this::require);
        if (values != null) {
            identify(scan, place, values);
        }
        return scan;
    }

    /** Records the values of the scan's key columns, so that {@link #scan} can reuse it. */
    public void identify(Scan scan, Place place, List<RexNode> values) {
        if (scan.table.isKey(place.columns()) || (scans.contains(scan) && place.shape() instanceof IdentityShape.Key)) {
            rows.putIfAbsent(new Row(scan.table, place.columns(), values), scan);
        }
    }

    /** The subquery of array parameters. The outermost block joins it once, for all the blocks inside. */
    public ArrayRow arrays() {
        if (outer != null) {
            return outer.arrays();
        }
        if (arrays == null) {
            arrays = new ArrayRow(context);
        }
        return arrays;
    }

    /** Whether some source is a subquery that must be probed by index: a union of fragments, or a mapping's own SQL. */
    public boolean probesSubqueries() {
        long free = sources().stream()
                .filter(source -> source.placement == Source.Placement.FREE)
                .count();
        return free > scans.stream().filter(Scan::isPlain).count();
    }

    /** The items in the order in which they are joined. */
    List<Item> joined() {
        return arrays == null || arrays.source.fields.isEmpty()
                ? items
                : Stream.concat(Stream.of(new Inner(arrays.source)), items.stream())
                        .toList();
    }

    /** The sources, those of left joins included. */
    public List<Source> sources() {
        return joined().stream()
                .flatMap(item -> item instanceof Left left
                        ? left.block().sources().stream()
                        : Stream.of(((Inner) item).source()))
                .toList();
    }
}
