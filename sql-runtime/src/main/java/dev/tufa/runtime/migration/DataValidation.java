package dev.tufa.runtime.migration;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.MappedTables;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.tables.InstanceTable;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.mapping.tables.StoredTable;
import dev.tufa.mapping.tables.TypeMember;
import dev.tufa.runtime.tables.Facts;
import dev.tufa.runtime.tables.Sql;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.List;

/**
 * Checks that a schema change leaves no stored data without a type, an ownership or a role. It queries only what
 * differs between the two schemas.
 *
 * @param facts the stored data, whose tables may be of a schema older than {@code before}
 * @param mapped the layout of the mapped types of {@code after}
 */
public record DataValidation(Facts facts, Schema before, Schema after, Layout mapped) {
    /** Fails if an instance, an ownership, a link or a value would be left without a place. */
    public void run() {
        StoragePlan plan = facts.plan();
        if (plan.tables().isEmpty()) {
            return;
        }
        plan.instanceTables().forEach(this::checkObjects);
        plan.schema().types(Kind.ATTRIBUTE).forEach(this::checkAttributes);
        plan.placements().keySet().forEach(this::checkMember);
        plan.schema().types(Kind.ROLE).forEach(this::checkPlayers);
        new ConstraintValidation(facts, before, after).run();
    }

    private void checkObjects(TypeId type, InstanceTable instanceTable) {
        if (!instanceTable.isMapped()
                && before.isStored(type)
                && !after.isStored(type)
                && facts.rows()
                        .exists(instanceTable.table().sql() + " WHERE "
                                + Sql.hasType(InstanceTable.ID, List.of(type)))) {
            throw inUse("The type '" + before.label(type) + "' cannot " + fateOf(type) + " while it has instances.");
        }
    }

    private void checkAttributes(TypeId type) {
        if (!before.isStored(type)) {
            return;
        }
        String change = null;
        if (!after.isStored(type)) {
            change = fateOf(type);
        } else if (!Conversions.isPossible(
                before.valueType(type).orElseThrow(), after.valueType(type).orElseThrow())) {
            change = "change its value type";
        } else if (before.isIndependent(type)
                && !after.isIndependent(type)
                && !before.supertypes(type).equals(after.supertypes(type))) {
            change = "lose its inherited @independent";
        }
        if (change != null && hasInstances(type)) {
            throw inUse(
                    "The attribute type '" + before.label(type) + "' cannot " + change + " while it has instances.");
        }
    }

    private boolean hasInstances(TypeId attribute) {
        StoredTable unowned = facts.plan().unowned().get(attribute);
        return (unowned != null
                        && before.isIndependent(attribute)
                        && facts.rows().exists(unowned.sql()))
                || facts.fragments(attribute).stream()
                        .anyMatch(fragment -> facts.rows().exists(Sql.factsOf(fragment, fragment.holderTypes())));
    }

    private void checkMember(TypeMember typeMember) {
        if (!isStored(before, typeMember)) {
            return;
        }
        for (Fragment fragment : facts.fragments(typeMember.holder(), typeMember.target())) {
            IdentityShape shape = fragment.holder().shape();
            boolean kept = shape instanceof IdentityShape.Native
                    ? isStored(after, typeMember)
                    : fragment.holderTypes().stream()
                            .anyMatch(type -> isStored(after, new TypeMember(type, typeMember.target()))
                                    && hasShape(type, shape));
            if (!kept && facts.rows().exists(Sql.factsOf(fragment, List.of(typeMember.holder())))) {
                String verb = before.kind(typeMember.target()) == Kind.ROLE ? "relating" : "owning";
                throw stillUsed(typeMember.holder(), verb, typeMember.target());
            }
        }
    }

    private void checkPlayers(TypeId role) {
        if (!before.contains(role)) {
            return;
        }
        for (TypeId player : before.plays().holders(role)) {
            if (plays(before, player, role) && facts.plan().schema().contains(player)) {
                IdentityShape shape = facts.plan().shape(player);
                // A link does not say which type a mapped row has, so any in its hierarchy may keep it.
                boolean kept = shape instanceof IdentityShape.Native
                        ? plays(after, player, role)
                        : after.plays().holders(role).stream()
                                .anyMatch(type -> plays(after, type, role) && hasShape(type, shape));
                if (!kept && isPlayed(player, shape, role)) {
                    throw stillUsed(player, "playing", role);
                }
            }
        }
    }

    private boolean isPlayed(TypeId player, IdentityShape shape, TypeId role) {
        return facts.fragments(role).stream()
                .filter(fragment -> fragment.member().shape().equals(shape))
                .anyMatch(fragment -> facts.rows()
                        .exists(
                                shape instanceof IdentityShape.Native
                                        ? Sql.from(fragment) + " WHERE "
                                                + Sql.hasType(
                                                        fragment.member()
                                                                .columns()
                                                                .get(0),
                                                        List.of(player))
                                        : Sql.from(fragment)));
    }

    private boolean hasShape(TypeId type, IdentityShape shape) {
        return after.isMapped(type) && mapped.shape(type).equals(shape) && !MappedTables.isRekeyed(mapped, type);
    }

    /** Whether the schema lets Tufa's own tables hold such ownerships or links. */
    static boolean isStored(Schema schema, TypeMember typeMember) {
        return schema.isStored(typeMember.holder(), typeMember.target());
    }

    private static boolean plays(Schema schema, TypeId player, TypeId role) {
        return schema.plays().isConcrete(player, role) && !schema.isAbstract(player);
    }

    private String fateOf(TypeId type) {
        if (!after.contains(type)) {
            return "be undefined";
        }
        if (after.isAbstract(type)) {
            return "become abstract";
        }
        return after.kind(type) == Kind.ATTRIBUTE ? "lose its value type" : "become mapped";
    }

    private TufaException stillUsed(TypeId type, String verb, TypeId target) {
        return inUse("The type '" + before.label(type) + "' cannot stop " + verb + " '" + before.label(target)
                + "' while some of its instances do.");
    }

    private static TufaException inUse(String message) {
        return new TufaException(ErrorCode.INSTANCES_EXIST, message)
                .withHint("Delete that data first; a schema transaction can do both.");
    }
}
