package dev.tufa.runtime.write;

import dev.tufa.mapping.existing.WritableType;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.runtime.constraint.Violations;
import dev.tufa.runtime.mapped.MappedBuffer;
import dev.tufa.runtime.mapped.MappedFacts;
import dev.tufa.runtime.mapped.MappedFlush;
import dev.tufa.runtime.mapped.Members;
import dev.tufa.runtime.mapped.RowStatements;
import dev.tufa.runtime.mapped.WriteEffects;
import dev.tufa.runtime.tables.Instances;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Identity;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of a transaction's writes that goes to a user's tables, and the native writes that wait for its new keys. */
final class MappedWrites {
    private final Store store;
    private MappedBuffer buffer = new MappedBuffer();
    private List<Runnable> waiting = new ArrayList<>();
    private @Nullable MappedFacts facts;
    private boolean used;

    /** Whether the running stage is the transaction's last, and its flush may commit. */
    boolean endsWithStage;

    MappedWrites(Store store) {
        this.store = store;
    }

    MappedBuffer buffer() {
        return buffer;
    }

    /** Whether the transaction has sent any. */
    boolean isUsed() {
        return used;
    }

    MappedFacts facts() {
        StoragePlan plan = store.plan();
        if (facts == null
                || !facts.layout().equals(plan.mapped())
                || !facts.schema().equals(plan.schema())) {
            facts = new MappedFacts(
                    plan.schema(),
                    plan.mapped(),
                    new RowStatements(store.rows().session(), store.rows().dialect()));
        }
        return facts;
    }

    /** Whether a holder's attributes of one type, or players of one role, are not in Tufa's own tables. */
    boolean covers(Datum.Instance holder, TypeId target) {
        return !(holder.identity() instanceof Identity.Native)
                && store.buffer().rules().of(holder.type()).target(target) == null;
    }

    Datum.Instance create(TypeId type) {
        Datum.Instance instance = buffer.create(facts().writable(type));
        if (store.plan().instanceTables().containsKey(type)) {
            waiting.add(() -> store.buffer().checkLowerBounds(settled(instance)));
        }
        return instance;
    }

    void clear(Datum.Instance holder, TypeId target) {
        edit(holder, target).clear();
    }

    void addAttribute(Datum.Instance owner, Datum.Attribute attribute) {
        Members members = edit(owner, attribute.type());
        store.buffer()
                .rules()
                .checkOwned(
                        attribute,
                        facts().writable(owner.type())
                                .ownership(attribute.type())
                                .constraints());
        members.add(attribute);
    }

    void addPlayer(Datum.Instance relation, TypeId role, Datum.Instance player) {
        Members members = edit(relation, role);
        if (!facts().schema().plays().isConcrete(player.type(), role)) {
            throw store.buffer().incompatible(player, "play", role);
        }
        members.add(asMember(player));
    }

    /** Takes a member from a holder, if the holder's type can have it at all. */
    void remove(Datum.Instance holder, TypeId target, Datum member) {
        if (facts().schema().isMapped(holder.type(), target) && !buffer.isDeleted(settled(holder))) {
            edit(holder, target).remove(member instanceof Datum.Instance player ? asMember(player) : member);
        }
    }

    private Datum.Instance asMember(Datum.Instance player) {
        return Instances.asPlayer(settled(player), store.plan());
    }

    private Members edit(Datum.Instance given, TypeId target) {
        Datum.Instance holder = settled(given);
        Schema schema = facts().schema();
        WritableType type = facts().writable(holder.type());
        if (!type.attributes().containsKey(target) && !type.roles().containsKey(target)) {
            throw store.buffer().incompatible(holder, schema.kind(target) == Kind.ROLE ? "relate" : "own", target);
        } else if (buffer.isDeleted(holder)) {
            throw Violations.gone(schema, holder);
        }
        WriteEffects.checkColumn(schema, type, target);
        return buffer.edit(holder, type, target);
    }

    /** Whether a native write must wait. All do while any row has no key, so that they keep their order. */
    boolean holdsBack() {
        return buffer.hasNew();
    }

    void afterFlush(Runnable write) {
        waiting.add(write);
    }

    void flush() {
        if (buffer.isEmpty()) {
            return;
        }
        MappedBuffer full = buffer;
        List<Runnable> writes = waiting;
        forget();
        used = true;
        store.buffer().independent().addAll(new MappedFlush(facts(), full).run());
        writes.forEach(Runnable::run);
    }

    void forget() {
        buffer = new MappedBuffer();
        waiting = new ArrayList<>();
    }

    static Datum.Instance settled(Datum instance) {
        return (Datum.Instance) MappedBuffer.settled(instance);
    }
}
