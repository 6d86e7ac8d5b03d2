package dev.tufa.runtime.migration;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.MappedTables;
import dev.tufa.mapping.layout.Carrier;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.tables.Holding;
import dev.tufa.mapping.tables.Home;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.mapping.tables.StoredTable;
import dev.tufa.runtime.tables.Facts;
import dev.tufa.runtime.tables.Fragment;
import dev.tufa.runtime.tables.Sql;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.List;

/**
 * Checks that stored data has a place in a changed schema. It asks the backend only about what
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
        plan.homes().forEach(this::checkObjects);
        plan.schema().types(Kind.ATTRIBUTE).forEach(this::checkAttributes);
        plan.placements().keySet().forEach(this::checkHolding);
        plan.schema().types(Kind.ROLE).forEach(this::checkPlayers);
        new ConstraintValidation(facts, before, after).run();
    }

    private void checkObjects(TypeId type, Home home) {
        if (!home.isMapped()
                && isStored(before, type)
                && !isStored(after, type)
                && facts.rows().exists(home.table().sql() + " WHERE " + Sql.hasType(Home.ID, List.of(type)))) {
            throw inUse("The type '" + before.label(type) + "' cannot " + fateOf(type) + " while it has instances.");
        }
    }

    private void checkAttributes(TypeId type) {
        if (!isStored(before, type)) {
            return;
        }
        String change = null;
        if (!isStored(after, type)) {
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
                || Fragment.all(facts.plan(), facts.layout(), attribute).stream()
                        .anyMatch(fragment -> facts.rows().exists(fragment.factsOf(fragment.holderTypes())));
    }

    private void checkHolding(Holding holding) {
        if (!isStored(before, holding)) {
            return;
        }
        for (Fragment fragment : Fragment.of(facts.plan(), facts.layout(), holding.holder(), holding.target())) {
            Carrier carrier = fragment.holder().carrier();
            boolean kept = carrier instanceof Carrier.Native
                    ? isStored(after, holding)
                    : fragment.holderTypes().stream()
                            .anyMatch(type ->
                                    isStored(after, new Holding(type, holding.target())) && carries(type, carrier));
            if (!kept && facts.rows().exists(fragment.factsOf(List.of(holding.holder())))) {
                String verb = before.kind(holding.target()) == Kind.ROLE ? "relating" : "owning";
                throw stillUsed(holding.holder(), verb, holding.target());
            }
        }
    }

    private void checkPlayers(TypeId role) {
        if (!before.contains(role)) {
            return;
        }
        for (TypeId player : before.plays().holders(role)) {
            if (plays(before, player, role) && facts.plan().schema().contains(player)) {
                Carrier carrier = facts.plan().carrier(player);
                // A link does not say which type a mapped row has, so any in its hierarchy may keep it.
                boolean kept = carrier instanceof Carrier.Native
                        ? plays(after, player, role)
                        : after.plays().holders(role).stream()
                                .anyMatch(type -> plays(after, type, role) && carries(type, carrier));
                if (!kept && isPlayed(player, carrier, role)) {
                    throw stillUsed(player, "playing", role);
                }
            }
        }
    }

    private boolean isPlayed(TypeId player, Carrier carrier, TypeId role) {
        return Fragment.all(facts.plan(), facts.layout(), role).stream()
                .filter(fragment -> fragment.member().carrier().equals(carrier))
                .anyMatch(fragment -> facts.rows()
                        .exists(
                                carrier instanceof Carrier.Native
                                        ? fragment.from() + " WHERE "
                                                + Sql.hasType(
                                                        fragment.member()
                                                                .columns()
                                                                .get(0),
                                                        List.of(player))
                                        : fragment.from()));
    }

    private boolean carries(TypeId type, Carrier carrier) {
        return after.isMapped(type) && mapped.carrier(type).equals(carrier) && !MappedTables.isRekeyed(mapped, type);
    }

    /** Whether the schema lets Tufa's own tables hold instances of the type. */
    static boolean isStored(Schema schema, TypeId type) {
        return schema.contains(type)
                && !schema.isAbstract(type)
                && (schema.kind(type) == Kind.ATTRIBUTE ? schema.valueType(type).isPresent() : !schema.isMapped(type));
    }

    /** Whether the schema lets Tufa's own tables hold such ownerships or links. */
    static boolean isStored(Schema schema, Holding holding) {
        TypeId holder = holding.holder();
        TypeId target = holding.target();
        return schema.contains(holder)
                && !schema.isAbstract(holder)
                && (schema.relates().isConcrete(holder, target)
                        || (schema.owns().isConcrete(holder, target) && isStored(schema, target)))
                && !schema.isMapped(holder, target);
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
