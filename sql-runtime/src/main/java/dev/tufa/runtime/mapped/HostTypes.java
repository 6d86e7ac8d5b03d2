package dev.tufa.runtime.mapped;

import dev.tufa.mapping.existing.WritableType;
import dev.tufa.mapping.layout.Table;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Identity;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The types of the stored instances whose foreign keys a flush changes, on which a {@code @where} may depend. */
final class HostTypes {
    private final MappedFacts facts;
    private final Map<TypeId, List<Datum.Instance>> before = new LinkedHashMap<>();

    private record Row(Table.Source table, Identity identity) {}

    /** Reads the types, before anything is written. */
    HostTypes(MappedFacts facts, Collection<MappedBuffer.Change> changes, Collection<RowChange> rows) {
        this.facts = facts;
        Set<Row> deleted = rows.stream()
                .filter(row -> row.deleted)
                .map(row -> new Row(row.type.table().source(), row.instance.identity()))
                .collect(Collectors.toSet());
        List<MappedBuffer.Change> hosted = changes.stream()
                .filter(change -> change.type.hostRole() != null)
                .toList();
        for (List<MappedBuffer.Change> group : RowWriter.groups(hosted, change -> change.type.type())) {
            WritableType relation = group.get(0).type;
            TypeId role = Objects.requireNonNull(relation.hostRole());
            List<TypeId> types = facts.schema().plays().holders(role).stream()
                    .filter(this::isConditional)
                    .toList();
            if (types.isEmpty()) {
                continue;
            }
            List<Datum.Instance> hosts = hosts(group, role)
                    .filter(host -> !deleted.contains(new Row(relation.table().source(), host.identity())))
                    .toList();
            for (TypeId type : types) {
                List<Datum.Instance> present = hosts.stream()
                        .filter(host -> Objects.equals(facts.root(type), facts.root(host.type())))
                        .map(host -> new Datum.Instance(type, host.identity()))
                        .collect(Collectors.toCollection(ArrayList::new));
                present.removeAll(Set.copyOf(facts.absent(type, present)));
                before.computeIfAbsent(type, key -> new ArrayList<>()).addAll(present);
            }
        }
    }

    private boolean isConditional(TypeId type) {
        return facts.layout().extents(type).stream()
                .anyMatch(extent -> extent.types().size() > 1
                        || (extent.table().source() instanceof Table.Query query
                                && query.selection() != null
                                && !query.selection().filter().isEmpty()));
    }

    private Stream<Datum.Instance> hosts(List<MappedBuffer.Change> relations, TypeId role) {
        Stream<Datum> ofNew = relations.stream()
                .filter(MappedBuffer.Change::isNew)
                .flatMap(change -> Objects.requireNonNull(change.members.get(role)).after(List.of()).stream());
        List<Datum.Instance> stored = relations.stream()
                .filter(change -> !change.isNew())
                .map(change -> change.instance)
                .toList();
        return Stream.concat(
                        ofNew,
                        facts.members(relations.get(0).type.type(), role, stored).stream()
                                .flatMap(List::stream))
                .filter(host -> !MappedBuffer.isPending(host))
                .map(Datum.Instance.class::cast);
    }

    boolean isEmpty() {
        return before.isEmpty();
    }

    /** One of the instances that no longer has its type. */
    Optional<Datum.Instance> changed() {
        return before.entrySet().stream()
                .flatMap(type -> facts.absent(type.getKey(), type.getValue()).stream())
                .findFirst();
    }
}
