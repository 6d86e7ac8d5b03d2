package dev.tufa.runtime.proof;

import dev.tufa.api.Concept;
import dev.tufa.runtime.answer.Concepts;
import dev.tufa.runtime.pipeline.Compilation;
import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.runtime.pipeline.ReadStatement;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Names entities and relations by their keys, or failing those by their unique attributes, with a read for each key. */
final class InstanceNames {
    private final Compilation compilation;
    private final Schema schema;
    private final Fresh fresh;
    private final Concepts concepts;

    InstanceNames(Compilation compilation, Fresh fresh, Concepts concepts) {
        this.compilation = compilation;
        this.fresh = fresh;
        this.concepts = concepts;
        schema = compilation.schema();
    }

    /** The identifying attributes of those of the instances that have any. */
    Map<Concept.Instance, List<Concept.Attribute>> of(Set<Datum.Instance> instances, Execution execution) {
        Map<Concept.Instance, List<Concept.Attribute>> names = new LinkedHashMap<>();
        instances.stream()
                .collect(Collectors.groupingBy(Datum.Instance::type, LinkedHashMap::new, Collectors.toList()))
                .forEach((type, owners) -> {
                    List<Datum[]> input =
                            owners.stream().map(owner -> new Datum[] {owner}).toList();
                    for (TypeId key : keys(type)) {
                        Iterator<List<Datum[]>> found =
                                read(type, key).forEach(execution, input).iterator();
                        for (Datum.Instance owner : owners) {
                            found.next()
                                    .forEach(row -> names.computeIfAbsent(
                                                    (Concept.Instance) concepts.of(owner), same -> new ArrayList<>())
                                            .add((Concept.Attribute) concepts.of(row[0])));
                        }
                    }
                });
        return Collections.unmodifiableMap(names);
    }

    private Collection<TypeId> keys(TypeId owner) {
        Set<TypeId> keys = owned(owner, Capability::isKey);
        schema.compositeKeys(owner)
                .forEach(key ->
                        keys.addAll(owned(owner, owns -> key.attributes().contains(owns.target()))));
        return keys.isEmpty() ? owned(owner, Capability::isUnique) : keys;
    }

    private Set<TypeId> owned(TypeId owner, Predicate<Capability> identifies) {
        return schema.owns().concreteTargets(owner).stream()
                .filter(attribute -> !schema.isAbstract(attribute)
                        && schema.owns().governing(owner, attribute).stream().anyMatch(identifies))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private ReadStatement read(TypeId ownerType, TypeId key) {
        Slot owner = new Slot(fresh.variable(), new Sort.Instances(new TreeSet<>(Set.of(ownerType))), false);
        Slot attribute = new Slot(fresh.variable(), new Sort.Instances(new TreeSet<>(Set.of(key))), false);
        Conjunction has = new Conjunction(
                List.of(new Constraint.Has(owner.variable(), attribute.variable())),
                new TreeMap<>(Map.of(owner.variable(), owner.sort(), attribute.variable(), attribute.sort())));
        return compilation.perRow(
                new RowType(List.of(owner)),
                List.of(new Stage.Match(has, new RowType(List.of(owner, attribute)))),
                new RowType(List.of(attribute)));
    }
}
