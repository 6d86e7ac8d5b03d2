package dev.tufa.runtime.write;

import dev.tufa.mapping.tables.StoredTable;
import dev.tufa.runtime.constraint.Counts;
import dev.tufa.runtime.tables.Facts;
import dev.tufa.runtime.tables.Ids;
import dev.tufa.runtime.tables.Instances;
import dev.tufa.runtime.tables.Tuple;
import dev.tufa.translator.schema.CapabilityKind;
import dev.tufa.translator.schema.Cardinality;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Deletes instances, together with the ownerships and links that lead to them. */
record Deleter(Store store) {
    private static final Cardinality SOME = new Cardinality(1, Cardinality.UNBOUNDED);

    /** Deletes entities and relations. Those that are gone already are passed over. */
    void deleteObjects(Ids objects) {
        objects.forEachRun((type, ids) -> delete(ids));
    }

    private void delete(long[] ids) {
        store.flush();
        remove(store.facts().linksTo(ids));
        for (long id : ids) {
            store.buffer().delete(Instances.withId(id));
        }
        store.flush();
    }

    void deleteAttributes(Collection<Datum.Attribute> attributes) {
        SortedMap<TypeId, List<Tuple>> byType = new TreeMap<>();
        attributes.forEach(attribute -> byType.computeIfAbsent(attribute.type(), type -> new ArrayList<>())
                .add(Tuple.of(attribute)));
        byType.forEach((type, values) -> {
            store.flush();
            Facts facts = store.facts();
            Schema schema = facts.plan().schema();
            for (TypeId owner : schema.owns().holders(type)) {
                if (schema.isMapped(owner, type) && !schema.isAbstract(owner)) {
                    MappedWrites mapped = store.mapped();
                    List<Datum.Attribute> owned = values.stream()
                            .map(value -> new Datum.Attribute(type, value.value(0)))
                            .toList();
                    mapped.facts()
                            .holders(owner, type, owned)
                            .forEach((holder, own) -> own.forEach(attribute -> mapped.remove(holder, type, attribute)));
                }
            }
            remove(facts.about(type, values));
            store.flush();
            StoredTable unowned = facts.plan().unowned().get(type);
            if (unowned != null) {
                facts.rows().delete(unowned, unowned.columns(), values);
                store.changedUnowned(type);
            }
        });
    }

    private void remove(List<Facts.Fact> facts) {
        for (Facts.Fact fact : facts) {
            store.buffer().remove(fact.holder(), fact.target(), fact.member());
            store.flushIfFull();
        }
    }

    /** Deletes the relations that have no player left, and then those that this in turn leaves so. */
    void deleteEmptyRelations(Ids possiblyEmpty) {
        while (possiblyEmpty.size() > 0) {
            Ids empty = new Ids();
            possiblyEmpty.forEachRun((type, ids) -> findEmpty(type, Ids.cells(ids), empty));
            possiblyEmpty.truncate(0);
            deleteObjects(empty);
        }
    }

    private void findEmpty(TypeId type, List<Tuple> relations, Ids empty) {
        Facts facts = store.facts();
        if (facts.plan().instanceTables().containsKey(type)) {
            List<TypeId> roles = facts.plan().schema().relates().concreteTargets(type);
            new Counts(facts)
                    .outside(type, CapabilityKind.RELATES, roles, SOME, relations)
                    .keySet()
                    .forEach(relation -> empty.add(Instances.id(relation)));
        }
    }
}
