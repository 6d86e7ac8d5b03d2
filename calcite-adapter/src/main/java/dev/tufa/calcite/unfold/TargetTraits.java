package dev.tufa.calcite.unfold;

import dev.tufa.calcite.algebra.Target;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.scalar.Scalars;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.datalog.cost.Statistics;
import dev.tufa.translator.datalog.rewrite.EngineTraits;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.Sort;
import dev.tufa.value.regex.Regex;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.calcite.rex.RexBuilder;

/** What the Datalog rewrites need to know of a target's layout and dialect. */
public record TargetTraits(Target target, Statistics statistics, Scalars scalars) implements EngineTraits {
    public TargetTraits(Target target, RexBuilder builder) {
        this(target, new LayoutStatistics(target), new Scalars(target.dialect(), builder));
    }

    @Override
    public boolean identifies(Sort owners, Sort attributes) {
        return new LayoutKeys(target).identifies(owners, attributes);
    }

    @Override
    public boolean lateral() {
        return target.dialect().probesLaterally();
    }

    @Override
    public boolean correlatesDeeply() {
        return !target.dialect().has(Capability.SHALLOW_CORRELATION_ONLY);
    }

    @Override
    public boolean stopsAtFirstMatch() {
        return !target.dialect().has(Capability.COLUMNAR);
    }

    @Override
    public boolean hashJoins() {
        return !target.dialect().has(Capability.NESTED_LOOPS_ONLY);
    }

    @Override
    public boolean probesDerivedTables(Sort instances) {
        List<Sort> spaces = identitySpaces(instances);
        if (hashJoins()
                || !target.optimise()
                || spaces.size() != 1
                || !spaces.get(0).equals(instances)) {
            return false;
        }
        return !(target.layout().shape(Sorts.types(instances).first()) instanceof IdentityShape.Key key)
                || key.columns().stream().allMatch(Scalars::isFaithful);
    }

    @Override
    public List<Sort> identitySpaces(Sort sort) {
        Map<IdentityShape, Set<TypeId>> spaces = new LinkedHashMap<>();
        for (TypeId type : sort instanceof Sort.Instances ? Sorts.types(sort) : Set.<TypeId>of()) {
            if (target.schema().kind(type) == Kind.ATTRIBUTE) {
                return List.of();
            }
            spaces.computeIfAbsent(target.layout().shape(type), key -> new TreeSet<>())
                    .add(type);
        }
        return spaces.values().stream().map(FragmentScans::instances).toList();
    }

    @Override
    public boolean repeatsPlayers(Literal.Links links, Rule rule) {
        return UnfoldLinks.repeatsPlayers(target, links, rule);
    }

    @Override
    public boolean computes(Expression expression) {
        return expression instanceof Expression.Apply apply
                ? scalars.canApply(apply.operation())
                : !(expression instanceof Expression.IidOf);
    }

    @Override
    public boolean matches(String regex) {
        return scalars.canPush(Regex.compile(regex));
    }

    @Override
    public Set<FunctionName> materialized() {
        return target.layout().currentFunctions();
    }
}
