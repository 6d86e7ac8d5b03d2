package dev.tufa.runtime.write;

import dev.tufa.mapping.existing.MappedTables;
import dev.tufa.mapping.existing.RowLink;
import dev.tufa.mapping.existing.WritableType;
import dev.tufa.mapping.layout.Column;
import dev.tufa.runtime.mapped.MappedBuffer;
import dev.tufa.runtime.mapped.MappedFacts;
import dev.tufa.runtime.tables.Facts;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Deletes mapped instances, with their links. A link that is a nullable column becomes null, and a row that only links
 * two players is deleted. Any other row that refers to a deleted one is left to the table's own foreign key, and so is
 * each whose key has an {@code ON DELETE} rule.
 */
final class MappedDeleter {
    private final Store store;
    private final MappedWrites writes;
    private final MappedFacts facts;
    private final Schema schema;
    private final Set<Datum.Instance> deleted = new LinkedHashSet<>();
    private final List<Facts.Fact> unlinked = new ArrayList<>();

    MappedDeleter(Store store) {
        this.store = store;
        this.writes = store.mapped();
        this.facts = writes.facts();
        this.schema = facts.schema();
    }

    /** A foreign key that nothing else depends on stays in the buffer, so that a later stage can put another in its place. */
    void delete(Collection<Datum.Instance> instances) {
        if (instances.stream().noneMatch(MappedBuffer::isPending)
                && instances.stream().map(Datum.Instance::type).distinct().allMatch(this::isBareForeignKey)) {
            instances.forEach(instance ->
                    writes.buffer().delete(MappedWrites.settled(instance), facts.writable(instance.type())));
            return;
        }
        store.flush();
        collect(instances.stream().map(MappedWrites::settled).toList());
        for (Datum.Instance instance : deleted) {
            writes.buffer().delete(instance, facts.writable(instance.type()));
        }
        for (Facts.Fact link : unlinked) {
            if (writes.covers(link.holder(), link.target())) {
                writes.remove(link.holder(), link.target(), link.member());
            } else {
                store.buffer().remove(link.holder(), link.target(), link.member());
            }
        }
        store.flush();
        deleted.stream()
                .filter(instance -> store.plan().instanceTables().containsKey(instance.type()))
                .forEach(store.buffer()::delete);
        store.flush();
    }

    private boolean isBareForeignKey(TypeId type) {
        return facts.writable(type).hostRole() != null && !hasDependants(type);
    }

    private boolean hasDependants(TypeId type) {
        return !schema.plays().targets(type).isEmpty()
                || store.plan().instanceTables().containsKey(type);
    }

    private void collect(List<Datum.Instance> instances) {
        Map<TypeId, List<Datum.Instance>> byType = instances.stream()
                .filter(deleted::add)
                .collect(Collectors.groupingBy(Datum.Instance::type, TreeMap::new, Collectors.toList()));
        byType.forEach((type, players) -> {
            for (TypeId role : schema.plays().concreteTargets(type)) {
                unlinked.addAll(store.facts().linksToRows(role, players));
                schema.relates().holders(role).stream()
                        .filter(relation -> schema.relates().isConcrete(relation, role))
                        .flatMap(relation -> MappedTables.writable(facts.layout(), relation).stream())
                        .forEach(relation -> follow(relation, role, players));
            }
        });
    }

    private void follow(WritableType relation, TypeId role, List<Datum.Instance> players) {
        RowLink link = relation.roles()
                .getOrDefault(role, Map.of())
                .get(facts.root(players.get(0).type()));
        if (link == null || (link.hasDeleteRule() && !role.equals(relation.hostRole()))) {
            return;
        }
        boolean isNullable = relation.unlinking(role).stream().anyMatch(Column::nullable);
        boolean deletesRelation;
        if (role.equals(relation.hostRole())) {
            // The relation is part of the deleted row, so only its facts in other tables need deleting.
            deletesRelation = hasDependants(relation.type())
                    || relation.attributes().values().stream().anyMatch(owned -> owned.side() != null);
        } else {
            deletesRelation = relation.hostRole() == null ? relation.isPlainLink() : isNullable;
        }
        if (deletesRelation) {
            collect(List.copyOf(facts.holders(relation.type(), role, players).keySet()));
        } else if (isNullable) {
            facts.holders(relation.type(), role, players)
                    .forEach(
                            (holder, own) -> own.forEach(player -> unlinked.add(new Facts.Fact(holder, role, player))));
        }
    }
}
