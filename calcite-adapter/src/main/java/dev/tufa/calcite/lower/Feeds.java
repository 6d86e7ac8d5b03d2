package dev.tufa.calcite.lower;

import dev.tufa.calcite.algebra.Leaf;
import dev.tufa.calcite.algebra.Rex;
import dev.tufa.calcite.block.Binding;
import dev.tufa.calcite.block.Block;
import dev.tufa.calcite.block.Context;
import dev.tufa.calcite.block.Derived;
import dev.tufa.calcite.block.Environment;
import dev.tufa.calcite.block.FromItems;
import dev.tufa.calcite.block.KeyInference;
import dev.tufa.calcite.block.Source;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.plan.Feed;
import dev.tufa.calcite.plan.Placeholder;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.calcite.scalar.TemplateText;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/**
 * Joins the {@link Feed feeds} of one statement: the relations whose rows the runtime holds in memory and sends with
 * it. They travel as array parameters or as {@code VALUES}. Neither needs a temporary table, so this works in a
 * read-only transaction and on a standby.
 */
final class Feeds {
    final List<Feed> all = new ArrayList<>();
    private final Context context;
    private final @Nullable Delta delta;
    private final List<Feed.Form> forms;
    private @Nullable Rule deltaRule;

    /**
     * The atom that reads the delta of semi-naive evaluation: the rows that are new since the last round.
     *
     * @param batched whether the statement is sent at most {@link Feed#BATCH} of them, which fit in one array on every
     *     engine
     */
    record Delta(Literal.Atom atom, boolean batched) {}

    /** @param forms the form of each feed, in the order in which they are joined; empty for the usual ones */
    Feeds(Context context, @Nullable Delta delta, List<Feed.Form> forms) {
        this.context = context;
        this.delta = delta;
        this.forms = forms;
    }

    List<Binding> join(Block block, Literal.Atom atom, Environment environment, List<List<Integer>> keys) {
        Predicate predicate = atom.predicate();
        List<Shape> shapes = context.shapes(predicate);
        // The delta is its rule's first literal, and that rule is the first to be lowered.
        boolean isDelta = deltaRule == null && delta != null && atom.equals(delta.atom());
        if (isDelta) {
            deltaRule = environment.rule;
        }
        int feed = all.size();
        Feed.Form form = forms.isEmpty() ? usualForm(isDelta, shapes) : forms.get(feed);
        boolean indexed = form == Feed.Form.INDEXED || form == Feed.Form.CHUNKED;
        Map<Feed.Cell, RexNode> probes =
                indexed && !isReadOnce(block) ? IndexedFeed.probes(atom, environment) : Map.of();
        all.add(new Feed(
                predicate,
                shapes,
                isDelta,
                form,
                isDelta || (atom.isPositive() && context.dialect.has(Capability.NESTED_LOOPS_ONLY)),
                atom.isPositive() && environment.rule.equals(deltaRule) && environment.rule.modifier() == null,
                List.copyOf(probes.keySet()),
                isDelta ? order(atom, environment.rule) : null,
                isDelta ? List.of() : restriction(atom, environment)));
        if (form == Feed.Form.PARAMETERS) {
            return parameters(predicate, feed);
        }
        List<RexNode> columns = indexed
                ? new IndexedFeed(block, feed, shapes, form == Feed.Form.CHUNKED).join(probes)
                : scanned(block, feed, predicate, form);
        Source source = block.lastSource();
        return Derived.read(context, source, columns, shapes, nullable(predicate), keys);
    }

    static List<Boolean> nullable(Predicate predicate) {
        return predicate.arguments().stream().map(Predicate.Argument::optional).toList();
    }

    /**
     * Whether the block has at most one row so far. The feed is then scanned once, which is cheaper than hashing it.
     */
    private static boolean isReadOnce(Block block) {
        return block.outer == null && new KeyInference(block).isKeyWith(List.of());
    }

    /** Adds a delta of exactly one row that belongs to no atom, and returns its parameters. */
    List<Binding> onlyRow(Predicate predicate) {
        List<Shape> shapes = context.shapes(predicate);
        all.add(new Feed(predicate, shapes, true, Feed.Form.PARAMETERS, false, true, List.of(), null, List.of()));
        return parameters(predicate, all.size() - 1);
    }

    private List<Binding> parameters(Predicate predicate, int feed) {
        return context.bindings.parameters(
                predicate, (position, shape, column) -> new Placeholder.Cell(feed, position, shape, column));
    }

    private Feed.Form usualForm(boolean isDelta, List<Shape> shapes) {
        if (!context.dialect.has(Capability.ARRAY_PARAMETERS)) {
            return Feed.Form.VALUES;
        }
        // A batch of new rows is the outermost loop of its join, so it is scanned once and needs no buckets.
        boolean drives = isDelta
                && Objects.requireNonNull(delta).batched()
                && shapes.stream().noneMatch(Shape::isList);
        return context.dialect.has(Capability.NESTED_LOOPS_ONLY) && !drives ? Feed.Form.INDEXED : Feed.Form.UNNESTED;
    }

    /** The column to sort the delta by: the integer with which it first probes a stored table. */
    private Feed.@Nullable Cell order(Literal.Atom atom, Rule rule) {
        List<Shape> shapes = context.shapes(atom.predicate());
        return rule.body().stream()
                .filter(literal -> literal instanceof Literal.Links || literal instanceof Literal.Has)
                .flatMap(literal -> literal.variables().stream())
                .map(atom.arguments()::indexOf)
                .filter(position -> position >= 0 && !shapes.get(position).isList())
                .map(position -> new Feed.Cell(position, shapes.get(position).width() - 1))
                .filter(cell -> shapes.get(cell.position()).columns().get(cell.column()) == ValueType.Primitive.INTEGER)
                .findFirst()
                .orElse(null);
    }

    private List<Feed.Match> restriction(Literal.Atom atom, Environment environment) {
        if (delta == null || !environment.rule.equals(deltaRule)) {
            return List.of();
        }
        return joinedPositions(atom).stream()
                .filter(position ->
                        delta.atom().arguments().contains(atom.arguments().get(position)))
                .map(position -> new Feed.Match(
                        position,
                        delta.atom().arguments().indexOf(atom.arguments().get(position))))
                .toList();
    }

    static List<Integer> joinedPositions(Literal.Atom atom) {
        return atom.isPositive()
                ? Predicate.positions(atom.arguments().size())
                : atom.predicate().bound();
    }

    /** Joins all of a feed's rows, and returns their columns. */
    private List<RexNode> scanned(Block block, int feed, Predicate predicate, Feed.Form form) {
        List<Shape> shapes = context.shapes(predicate);
        if (shapes.isEmpty()) {
            rowNumber(block, feed);
            return List.of();
        } else if (form == Feed.Form.VALUES) {
            List<RexNode> rows = List.of(context.untypedParameter(new Placeholder.Values(feed)));
            List<RelDataType> types = Derived.types(context, shapes);
            return List.copyOf(FromItems.add(block, Leaf.Kind.FUNCTION, predicate.name(), "({0})", rows, types).fields);
        }
        Rex rex = context.rex;
        List<RexNode> arrays = new ArrayList<>();
        List<RelDataType> types = new ArrayList<>();
        forEachColumn(shapes, (cell, type) -> {
            // UNNEST flattens an array of arrays, so a list travels as its text.
            ValueType sent = shapes.get(cell.position()).isList() ? ValueType.Primitive.STRING : type;
            arrays.add(rex.parameter(
                    context.placeholder(new Placeholder.Rows(feed, cell.position(), cell.column())), sent, true));
            types.add(rex.type(sent, false));
        });
        String unnest = context.dialect.unnest(TemplateText.placeholders(arrays.size()));
        Source source = FromItems.add(block, Leaf.Kind.FUNCTION, predicate.name(), unnest, arrays, types);
        List<RexNode> columns = new ArrayList<>();
        forEachColumn(shapes, (cell, type) -> {
            RexNode field = source.fields.get(columns.size());
            columns.add(shapes.get(cell.position()).isList() ? rex.cast(field, type, true) : field);
        });
        return columns;
    }

    /** Joins the numbers of a feed's rows, from 1. */
    static RexNode rowNumber(Block block, int feed) {
        Context context = block.context;
        int count = context.placeholder(new Placeholder.RowCount(feed));
        return FromItems.upTo(block, context.rex.parameter(count, ValueType.Primitive.INTEGER, false));
    }

    static void forEachColumn(List<Shape> shapes, BiConsumer<Feed.Cell, ValueType> action) {
        for (int position = 0; position < shapes.size(); position++) {
            for (int column = 0; column < shapes.get(position).width(); column++) {
                action.accept(
                        new Feed.Cell(position, column),
                        shapes.get(position).columns().get(column));
            }
        }
    }
}
