package dev.tufa.transfer.typedb;

import dev.tufa.transfer.wire.Item;
import java.util.List;
import java.util.StringJoiner;

/** Counts the items of an export, as its last item does. */
final class Tally {
    private long entities;
    private long attributes;
    private long relations;
    private long roles;
    private long ownerships;

    void add(Item item) {
        if (item.hasEntity()) {
            entities++;
            ownerships += item.getEntity().getAttributesCount();
        } else if (item.hasRelation()) {
            relations++;
            ownerships += item.getRelation().getAttributesCount();
            for (Item.Role role : item.getRelation().getRolesList()) {
                roles += role.getPlayersCount();
            }
        } else if (item.hasAttribute()) {
            attributes++;
        }
    }

    /** The number of entities, relations and attributes. */
    long instances() {
        return entities + relations + attributes;
    }

    Item.Counts counts() {
        return Item.Counts.newBuilder()
                .setEntities(entities)
                .setAttributes(attributes)
                .setRelations(relations)
                .setRoles(roles)
                .setOwnerships(ownerships)
                .build();
    }

    /** Where stated counts differ from these, in words; empty if they agree. */
    String differences(Item.Counts stated) {
        record Count(String noun, long stated, long found) {}
        StringJoiner differences = new StringJoiner("; ");
        for (Count count : List.of(
                new Count("entities", stated.getEntities(), entities),
                new Count("attributes", stated.getAttributes(), attributes),
                new Count("relations", stated.getRelations(), relations),
                new Count("role players", stated.getRoles(), roles),
                new Count("ownerships", stated.getOwnerships(), ownerships))) {
            if (count.stated() != count.found()) {
                differences.add(count.noun() + ": " + count.stated() + " stated, " + count.found() + " found");
            }
        }
        return differences.toString();
    }
}
