package dev.tufa.calcite.lower;

import dev.tufa.calcite.algebra.Definition;
import dev.tufa.calcite.algebra.Leaf;
import dev.tufa.calcite.algebra.SqlNames;
import dev.tufa.calcite.block.Binding;
import dev.tufa.calcite.block.Block;
import dev.tufa.calcite.block.Context;
import dev.tufa.calcite.block.Derived;
import dev.tufa.calcite.block.Environment;
import dev.tufa.calcite.block.FromItems;
import dev.tufa.calcite.block.Scope;
import dev.tufa.calcite.block.Source;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.plan.Placeholder;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;

/**
 * Joins a finite derived relation to a block, in the form that {@link Materialisation} and the engine call for: as
 * parameters, as a feed, as a {@code WITH} item or as an inline subquery.
 */
final class Relations {
    final List<Definition> definitions = new ArrayList<>();
    final Feeds feeds;
    private final RuleLowering rules;
    private final Context context;
    private final Materialisation materialisation;
    private final SqlNames names = new SqlNames();
    private final Map<Predicate, Named> named = new HashMap<>();

    private record Named(String name, List<Boolean> nullable, List<List<Integer>> keys) {}

    Relations(RuleLowering rules, Materialisation materialisation, Feeds feeds) {
        this.rules = rules;
        this.context = rules.context;
        this.materialisation = materialisation;
        this.feeds = feeds;
    }

    /** Joins the atom's relation without conditions, and returns the binding of each position. */
    List<Binding> join(Block block, Literal.Atom atom, Environment environment) {
        List<Binding> row = read(block, atom, environment);
        row.forEach(binding -> context.withoutStatistics.add(binding.first()));
        return row;
    }

    private List<Binding> read(Block block, Literal.Atom atom, Environment environment) {
        Predicate predicate = atom.predicate();
        List<Shape> shapes = context.shapes(predicate);
        if (materialisation.isHeld(predicate)) {
            return feeds.join(block, atom, environment, keys(predicate));
        } else if (predicate.kind() == Predicate.Kind.INPUT) {
            return context.bindings.parameters(predicate, Placeholder.Input::new);
        } else if (!named.containsKey(predicate)
                && (context.dialect.has(Capability.NESTED_LOOPS_ONLY)
                        || rules.program.rules(predicate).isEmpty()
                        || savesPlanning(predicate))) {
            return whole(predicate).addTo(block, Source.Placement.FIXED);
        }
        Named subquery = named.containsKey(predicate) ? named.get(predicate) : define(predicate);
        Source source = FromItems.add(
                block,
                Leaf.Kind.TABLE,
                predicate.name(),
                context.dialect.quoteIdentifier(subquery.name()),
                List.of(),
                Derived.types(context, shapes));
        return Derived.read(context, source, source.fields, shapes, subquery.nullable(), subquery.keys());
    }

    /** An engine that plans a statement at every call does less work for a subquery than for a {@code WITH} item. */
    private boolean savesPlanning(Predicate predicate) {
        return context.dialect.has(Capability.PLANS_EVERY_CALL) && materialisation.feedsOnlyTheAnswer(predicate);
    }

    private Derived whole(Predicate predicate) {
        Derived rows = rules.relation(predicate, rules.program.rules(predicate), true);
        return rows.withKeys(
                Stream.concat(rows.keys().stream(), keys(predicate).stream()).toList());
    }

    private static List<List<Integer>> keys(Predicate predicate) {
        if (predicate.kind() == Predicate.Kind.INPUT) {
            return List.of(List.of(0));
        }
        return List.of(predicate.single() ? predicate.bound() : Predicate.positions(predicate.arity()));
    }

    private Named define(Predicate predicate) {
        // The prefix keeps a function from hiding a table that a mapping's SQL names.
        String name = names.next("tufa_" + predicate.name());
        List<Shape> shapes = context.shapes(predicate);
        List<String> columns = SqlNames.columns(List.of(), Math.max(1, Shape.width(shapes)));
        Scope root = Scope.root(context);
        if (!materialisation.strata.isRecursive(predicate)) {
            Derived rows = whole(predicate);
            boolean costly = rules.program.rules(predicate).stream().anyMatch(rule -> rule.modifier() != null);
            definitions.add(new Definition(
                    name,
                    columns,
                    rows.build().apply(root),
                    List.of(),
                    name,
                    costly && materialisation.isReread(predicate)
                            ? Definition.Kind.MATERIALISED
                            : Definition.Kind.PLAIN));
            return remember(predicate, new Named(name, rows.nullable(), rows.keys()));
        }
        Map<Boolean, List<Rule>> split = rules.program.rules(predicate).stream()
                .collect(Collectors.partitioningBy(rule ->
                        rule.atoms().stream().anyMatch(atom -> atom.predicate().equals(predicate))));
        List<Rule> stepRules = split.getOrDefault(true, List.of());
        String stepName = stepRules.size() == 1 ? name : names.next(name + "_new");
        List<Boolean> nullable = Feeds.nullable(predicate);
        remember(predicate, new Named(stepName, nullable, keys(predicate)));
        List<Derived> seeds = split.getOrDefault(false, List.of()).stream()
                .map(rule -> exactlyTyped(rule, shapes))
                .toList();
        RelNode seed = Derived.union(context, seeds, shapes, false).build().apply(root);
        List<RelNode> steps = stepRules.stream()
                .map(rule -> exactlyTyped(rule, shapes).build().apply(root))
                .toList();
        definitions.add(new Definition(name, columns, seed, steps, stepName, Definition.Kind.UNION));
        return remember(predicate, new Named(name, nullable, keys(predicate)));
    }

    private Named remember(Predicate predicate, Named subquery) {
        named.put(predicate, subquery);
        return subquery;
    }

    /** Makes later atoms of the predicate read the recursive {@code WITH} item of this name, whose rows may repeat. */
    void nameStep(Predicate predicate, String name) {
        remember(predicate, new Named(name, Feeds.nullable(predicate), List.of()));
    }

    private Derived exactlyTyped(Rule rule, List<Shape> shapes) {
        Environment rows = rules.body(rule, null, List.of());
        return exactlyTyped(rows.block, rows.get(rule.head()), shapes);
    }

    /**
     * The rows with each column cast, since the branches of a recursive union must agree in precision and collation.
     */
    static Derived exactlyTyped(Block block, List<Binding> row, List<Shape> shapes) {
        Context context = block.context;
        List<Binding> head = new ArrayList<>();
        for (Shape shape : shapes) {
            Binding binding = context.bindings.convert(row.get(head.size()), shape.sort());
            boolean integers =
                    !shape.isList() && shape.columns().stream().allMatch(ValueType.Primitive.INTEGER::equals);
            boolean ids = !shape.tagged() && shape.offsets().keySet().equals(Set.of(IdentityShape.NATIVE));
            head.add(
                    ids || (integers && context.dialect.has(Capability.NESTED_LOOPS_ONLY))
                            ? binding
                            : binding.map(
                                    binding.sort(),
                                    binding.nullable(),
                                    (column, type) -> context.rex.cast(column, type, shape.isList())));
        }
        return Derived.of(block, head, shapes, List.of());
    }
}
