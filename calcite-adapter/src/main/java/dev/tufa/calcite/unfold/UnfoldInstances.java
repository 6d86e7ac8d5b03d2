package dev.tufa.calcite.unfold;

import dev.tufa.calcite.algebra.Target;
import dev.tufa.calcite.block.Binding;
import dev.tufa.calcite.block.Block;
import dev.tufa.calcite.block.Context;
import dev.tufa.calcite.block.Derived;
import dev.tufa.calcite.block.Environment;
import dev.tufa.calcite.block.Scan;
import dev.tufa.calcite.block.Source;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.mapping.codec.Iids;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.NativeIds;
import dev.tufa.translator.datalog.Condition;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Identity;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.Value;
import dev.tufa.value.operation.Comparator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Replaces {@code isa}, {@code iid} and {@code has} literals by scans of the tables that store them. */
public final class UnfoldInstances {
    private static final int MOST_BRANCHES = 8;
    private static final int MOST_SEARCHED_BRANCHES = 200;

    private UnfoldInstances() {}

    public static void isa(Environment environment, Variable variable) {
        if (environment.find(variable) != null) {
            environment.present(variable);
            return;
        }
        Context context = environment.context;
        Map<Boolean, Set<TypeId>> byKind = Sorts.types(environment.sort(variable)).stream()
                .collect(Collectors.partitioningBy(
                        type -> context.schema.kind(type) == Kind.ATTRIBUTE, Collectors.toCollection(TreeSet::new)));
        Set<TypeId> attributes = byKind.getOrDefault(true, Set.of());
        Set<TypeId> objects = byKind.getOrDefault(false, Set.of());
        List<FragmentScans.Alternative> alternatives = new ArrayList<>();
        if (!objects.isEmpty()) {
            alternatives.add((block, subject) -> List.of(FragmentScans.objects(block, null, objects)));
        }
        if (!attributes.isEmpty()) {
            alternatives.add((block, subject) -> attributes(block, attributes));
        }
        environment.bind(
                variable,
                FragmentScans.any(
                                environment.block,
                                Map.of(),
                                alternatives,
                                List.of(environment.sort(variable)),
                                List.of())
                        .get(0));
    }

    /** The attributes of some types: those that are owned, and the independent ones, which have tables of their own. */
    private static List<Binding> attributes(Block block, Set<TypeId> types) {
        Context context = block.context;
        Set<TypeId> owners = new TreeSet<>();
        types.forEach(type -> owners.addAll(context.schema.owns().holders(type)));
        List<FragmentScans.Alternative> alternatives =
                FragmentScans.alternatives(FragmentScans.extents(context, types));
        Map<Fragment, Set<TypeId>> ownerships = ownerships(context.target, owners, types);
        for (FragmentScans.Alternative ownership : context.optimise && ownerships.size() > MOST_BRANCHES
                ? Unpivot.of(ownerships)
                : alternatives(ownerships, false)) {
            alternatives.add(
                    (branch, subject) -> List.of(ownership.lower(branch, null).get(1)));
        }
        List<Shape> shapes = List.of(context.shape(FragmentScans.instances(types)));
        List<Derived> branches = new ArrayList<>();
        for (FragmentScans.Alternative alternative : alternatives) {
            Block branch = new Block(context, null);
            branches.add(Derived.of(branch, alternative.lower(branch, null), shapes, List.of("value")));
        }
        return Derived.union(context, branches, shapes, true).addTo(block, Source.Placement.FREE);
    }

    public static void iid(Environment environment, Literal.Iid iid) {
        Context context = environment.context;
        if (iid.hex().equals(Constraint.Iid.ANY)) {
            Set<TypeId> all = Sorts.types(environment.sort(iid.instance()));
            environment.bind(
                    iid.instance(), FragmentScans.objects(environment.block, environment.find(iid.instance()), all));
            return;
        }
        Map<IdentityShape, List<Value>> identities = new LinkedHashMap<>();
        Set<TypeId> types = new TreeSet<>();
        OptionalLong id = NativeIds.parse(iid.hex());
        for (TypeId type : Sorts.types(environment.sort(iid.instance()))) {
            IdentityShape shape = context.layout.shape(type);
            Optional<List<Value>> values = shape instanceof IdentityShape.Key key
                    ? Iids.parse(iid.hex(), key).map(Identity.Key::values)
                    : id.stream()
                            .filter(each -> shape.equals(IdentityShape.NATIVE)
                                    && NativeIds.type(each).equals(type))
                            .mapToObj(each -> List.<Value>of(Value.of(each)))
                            .findFirst();
            values.ifPresent(found -> {
                identities.put(shape, found);
                types.add(type);
            });
        }
        Binding existing = FragmentScans.objects(environment.block, environment.find(iid.instance()), types);
        identities.forEach((shape, values) -> environment.block.equate(
                existing,
                new Binding(
                        existing.sort(),
                        existing.tag(),
                        Map.of(
                                shape,
                                values.stream().map(context.scalars::constant).toList()),
                        false),
                false));
        environment.bind(iid.instance(), existing);
    }

    public static void has(Environment environment, Literal.Has has) {
        List<Sort> sorts = List.of(environment.sort(has.owner()), environment.sort(has.attribute()));
        Map<Fragment, Set<TypeId>> ownerships =
                ownerships(environment.context.target, Sorts.types(sorts.get(0)), Sorts.types(sorts.get(1)));
        List<Binding> bindings = FragmentScans.any(
                environment.block,
                FragmentScans.subject(environment.find(has.owner())),
                isWide(environment, has, ownerships) ? Unpivot.of(ownerships) : alternatives(ownerships, false),
                sorts,
                keys(ownerships));
        environment.bind(has.variables(), bindings);
    }

    /** Whether there are too many fragments for a union. More are allowed where each can find the attribute by its index. */
    private static boolean isWide(Environment environment, Literal.Has has, Map<Fragment, Set<TypeId>> ownerships) {
        boolean searched = environment.find(has.owner()) == null
                && (environment.find(has.attribute()) != null
                        || environment.rule.body().stream()
                                .anyMatch(literal -> literal instanceof Literal.Test test
                                        && test.condition().equals(new Condition.Compares(Comparator.EQUAL))
                                        && test.variables().contains(has.attribute())));
        return environment.context.optimise && ownerships.size() > (searched ? MOST_SEARCHED_BRANCHES : MOST_BRANCHES);
    }

    /** The fragments that store these ownerships, each with the wanted owner types that it serves. */
    public static Map<Fragment, Set<TypeId>> ownerships(Target target, Set<TypeId> owners, Set<TypeId> attributes) {
        Map<Fragment, Set<TypeId>> ownerships = new LinkedHashMap<>();
        for (TypeId owner : owners) {
            for (TypeId attribute : target.schema().owns().targets(owner)) {
                if (attributes.contains(attribute)) {
                    target.layout()
                            .fragments(owner, attribute)
                            .forEach(ownership -> ownerships
                                    .computeIfAbsent(ownership, key -> new TreeSet<>())
                                    .add(owner));
                }
            }
        }
        return ownerships;
    }

    /** Alternatives that bind the owner, the attribute and, if asked, its position. */
    public static List<FragmentScans.Alternative> alternatives(
            Map<Fragment, Set<TypeId>> ownerships, boolean positions) {
        List<FragmentScans.Alternative> alternatives = new ArrayList<>();
        ownerships.forEach((ownership, owners) -> alternatives.add((block, subject) -> {
            Scan scan = block.scan(ownership.table(), ownership.holder(), subject);
            Set<TypeId> type = Set.of(ownership.target());
            // A native owner that is known needs no filter on its type: only the right types have rows here.
            boolean filtered = subject == null || !ownership.holder().shape().equals(IdentityShape.NATIVE);
            Binding owner = FragmentScans.at(
                    block,
                    scan,
                    ownership.holder(),
                    ownership.holderTypes(),
                    filtered ? owners : ownership.holderTypes());
            Binding attribute = FragmentScans.at(block, scan, ownership.member(), type, type);
            return positions
                    ? List.of(owner, attribute, FragmentScans.position(block, scan, ownership.position()))
                    : List.of(owner, attribute);
        }));
        return alternatives;
    }

    /** Fragments are disjoint, so what is a key of each is a key of all; the owner alone is if no two share an owner. */
    private static List<List<Integer>> keys(Map<Fragment, Set<TypeId>> ownerships) {
        Set<TypeId> seen = new HashSet<>();
        boolean byOwner = true;
        for (Map.Entry<Fragment, Set<TypeId>> entry : ownerships.entrySet()) {
            Fragment ownership = entry.getKey();
            List<Column> columns = new ArrayList<>(ownership.holder().columns());
            byOwner &= ownership.table().isKey(columns) && Collections.disjoint(seen, entry.getValue());
            seen.addAll(entry.getValue());
            columns.addAll(ownership.member().columns());
            if (!ownership.table().isKey(columns)) {
                return List.of();
            }
        }
        return List.of(byOwner ? List.of(0) : List.of(0, 1));
    }
}
