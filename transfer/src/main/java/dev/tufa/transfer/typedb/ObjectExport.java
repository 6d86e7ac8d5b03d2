package dev.tufa.transfer.typedb;

import dev.tufa.api.Concept;
import dev.tufa.api.GivenRows;
import dev.tufa.api.Row;
import dev.tufa.transfer.core.Contents;
import dev.tufa.transfer.wire.Item;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Streams the items of one entity or relation type. One scan reads the instances with their single members. Each other
 * attribute type or role takes a query for each batch of instances.
 */
final class ObjectExport {
    private static final int MOST_SCANNED_TARGETS = 16;
    private static final int FIRST_BATCH = 64;
    private static final int LARGEST_BATCH = 8_192;
    private static final int MEMBERS_IN_A_BATCH = 100_000;

    private final Contents contents;
    private final Schema schema;
    private final TypeId type;
    private final AttributeIds ids;
    private final Consumer<Item> items;
    private final List<TypeId> scanned = new ArrayList<>();
    private final List<TypeId> batched = new ArrayList<>();

    /** An entity's item is a relation's without the roles. */
    private final List<Item.Relation.Builder> batch = new ArrayList<>();

    private int batchSize = FIRST_BATCH;
    private long batchMembers;

    ObjectExport(Contents contents, TypeId type, AttributeIds ids, Consumer<Item> items) {
        this.contents = contents;
        this.schema = contents.schema();
        this.type = type;
        this.ids = ids;
        this.items = items;
        for (TypeId target : contents.targets(type)) {
            (contents.isSingle(type, target) && scanned.size() < MOST_SCANNED_TARGETS ? scanned : batched).add(target);
        }
    }

    void write() {
        StringBuilder query = new StringBuilder("match " + contents.instances(type));
        List<String> variables = new ArrayList<>();
        for (TypeId target : scanned) {
            String variable = "v" + variables.size();
            variables.add(variable);
            query.append(" try { ")
                    .append(contents.members(type, target, variable))
                    .append(" };");
        }
        contents.forEach(query.toString(), null, row -> start(row, variables));
        flush();
    }

    private void start(Row row, List<String> variables) {
        Concept.Instance instance = (Concept.Instance) Objects.requireNonNull(row.get("x"));
        Item.Relation.Builder item =
                Item.Relation.newBuilder().setId(instance.iid()).setLabel(instance.type());
        for (int index = 0; index < scanned.size(); index++) {
            add(item, scanned.get(index), row.get(variables.get(index)));
        }
        batch.add(item);
        if (batch.size() >= batchSize) {
            flush();
        }
    }

    /** The members of one target come together, so a role is either the last one or new. */
    private void add(Item.Relation.Builder item, TypeId target, @Nullable Concept member) {
        if (member instanceof Concept.Items list) {
            list.items().forEach(each -> add(item, target, each));
        } else if (member instanceof Concept.Attribute attribute) {
            item.addAttributes(reference(ids.of(target, attribute.value())));
        } else if (member instanceof Concept.Instance player) {
            String role = schema.label(target);
            int last = item.getRolesCount() - 1;
            boolean started =
                    last >= 0 && item.getRolesOrBuilder(last).getLabel().equals(role);
            (started ? item.getRolesBuilder(last) : item.addRolesBuilder().setLabel(role))
                    .addPlayers(reference(player.iid()));
        }
    }

    private Item.Reference reference(String id) {
        batchMembers++;
        return Item.Reference.newBuilder().setId(id).build();
    }

    private void flush() {
        if (!batch.isEmpty() && !batched.isEmpty()) {
            addBatchedMembers();
        }
        batch.forEach(item -> items.accept(toItem(item)));
        long fitting = (long) MEMBERS_IN_A_BATCH * batch.size() / (batchMembers + 1);
        batchSize = (int) Math.max(1, Math.min(fitting, Math.min(2L * batchSize, LARGEST_BATCH)));
        batch.clear();
        batchMembers = 0;
    }

    private void addBatchedMembers() {
        GivenRows given = GivenRows.of("index", "x");
        for (int index = 0; index < batch.size(); index++) {
            given.add(index, batch.get(index).getId());
        }
        for (TypeId target : batched) {
            contents.forEach(
                    "given $index: integer, $x: " + schema.label(type) + "; match " + contents.instances(type)
                            + contents.members(type, target, "y") + " select $index, $y;",
                    given,
                    row -> add(batch.get(row.get("index", Long.class).intValue()), target, row.get("y")));
        }
    }

    private Item toItem(Item.Relation.Builder item) {
        if (schema.kind(type) == Kind.RELATION) {
            return Item.newBuilder().setRelation(item).build();
        }
        return Item.newBuilder()
                .setEntity(Item.Entity.newBuilder()
                        .setId(item.getId())
                        .setLabel(item.getLabel())
                        .addAllAttributes(item.getAttributesList()))
                .build();
    }
}
