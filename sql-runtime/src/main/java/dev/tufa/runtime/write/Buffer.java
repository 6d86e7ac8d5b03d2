package dev.tufa.runtime.write;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.error.stop.Checkpoint;
import dev.tufa.runtime.constraint.Bound;
import dev.tufa.runtime.constraint.PendingChecks;
import dev.tufa.runtime.constraint.Rules;
import dev.tufa.runtime.constraint.TypeRules;
import dev.tufa.runtime.tables.Ids;
import dev.tufa.runtime.tables.Instances;
import dev.tufa.translator.materialized.ReadSet;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.value.Value;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Writes that have not been sent to the backend, grouped by instance so that each instance costs one row. Constraints
 * that need no SQL are checked as the writes arrive.
 */
final class Buffer {
    private static final int FULL = 20_000;

    /** This much text weighs as much as a change, so that long values keep a flush small. */
    private static final int CHARACTERS_PER_CHANGE = 512;

    private final Rules rules;
    private final Schema schema;
    private final PendingChecks checks;
    private final Map<Datum.Instance, Change> changes = new LinkedHashMap<>();
    private final Set<Datum> independent = new LinkedHashSet<>();
    private final Ids linkedPlayers = new Ids();
    private int size;

    Buffer(Rules rules, PendingChecks checks) {
        this.rules = rules;
        this.schema = rules.plan().schema();
        this.checks = checks;
    }

    Rules rules() {
        return rules;
    }

    boolean isEmpty() {
        return changes.isEmpty() && independent.isEmpty();
    }

    boolean isFull() {
        return size >= FULL;
    }

    Collection<Change> changes() {
        return changes.values();
    }

    /** The instances, but for those with one kind of change, for which facts of a read set change. */
    List<Datum.Instance> changedIn(ReadSet reads, Change.Kind except) {
        return changes.values().stream()
                .filter(change -> change.kind() != except && change.touches(reads))
                .map(Change::instance)
                .toList();
    }

    /** Independent attributes that must exist whether or not anything owns them. */
    Set<Datum> independent() {
        return independent;
    }

    /** The players of new links, other than those created here. */
    Ids linkedPlayers() {
        return linkedPlayers;
    }

    void create(Datum.Instance instance) {
        Checkpoint.poll();
        size++;
        changes.put(instance, new Change(instance, rules.of(instance.type()), Change.Kind.CREATED));
    }

    /** The attribute of a type with a value. */
    Datum.Attribute attribute(TypeId type, Value value) {
        rules.checkAttribute(type, value);
        if (value instanceof Value.StringValue text) {
            size += text.value().length() / CHARACTERS_PER_CHANGE;
        }
        Datum.Attribute attribute = new Datum.Attribute(type, value);
        if (rules.plan().unowned().containsKey(type)) {
            size++;
            independent.add(attribute);
        }
        return attribute;
    }

    void addAttribute(Datum.Instance owner, Datum.Attribute attribute) {
        Edit edit = edit(owner, attribute.type());
        rules.checkOwned(attribute, edit.target().valueConstraints());
        edit.add(attribute);
    }

    void addPlayer(Datum.Instance relation, TypeId role, Datum.Instance player) {
        Edit edit = edit(relation, role);
        if (!schema.plays().isConcrete(player.type(), role)) {
            throw incompatible(player, "play", role);
        }
        edit.add(Instances.asPlayer(player, rules.plan()));
        changedPlaying(player, role);
        if (Instances.isNative(player)) {
            Change known = changes.get(player);
            if (known == null || known.kind() != Change.Kind.CREATED) {
                linkedPlayers.add(Instances.id(player));
            }
        }
    }

    /** Notes that an instance plays a role more or less often, which may break one of its bounds. */
    void changedPlaying(Datum.Instance player, TypeId role) {
        for (Bound bound : rules.of(player.type()).playing(role)) {
            change(player).forceUpdate();
            checks.add(player, bound);
        }
    }

    /** Takes a member from a holder, if the holder's type can have it at all. */
    void remove(Datum.Instance holder, TypeId target, Datum member) {
        if (rules.of(holder.type()).target(target) != null) {
            Datum stored = member instanceof Datum.Instance player ? Instances.asPlayer(player, rules.plan()) : member;
            edit(holder, target).remove(stored);
        }
    }

    /** Deletes an instance that has no other change here, with what it owns and links. */
    void delete(Datum.Instance instance) {
        Change change = new Change(instance, rules.of(instance.type()), Change.Kind.DELETED);
        change.rules().targets().forEach(target -> change.edit(target).clear());
        changes.put(instance, change);
        size++;
    }

    /** The edit of a holder's attributes of one type, or players of one role. */
    Edit edit(Datum.Instance holder, TypeId target) {
        Checkpoint.poll();
        Change change = change(holder);
        TypeRules.Target found = change.rules().target(target);
        if (found == null) {
            throw incompatible(holder, schema.kind(target) == Kind.ROLE ? "relate" : "own", target);
        }
        size++;
        return change.edit(found);
    }

    /** Has the commit count the native facts of a new mapped instance, if it needs any. */
    void checkLowerBounds(Datum.Instance instance) {
        for (Bound bound : rules.of(instance.type()).bounds()) {
            if (bound.cardinality().min() > 0) {
                change(instance).forceUpdate();
                checks.add(instance, bound);
            }
        }
    }

    private Change change(Datum.Instance instance) {
        Change change = changes.get(instance);
        if (change == null) {
            change = new Change(instance, rules.of(instance.type()), Change.Kind.EDITED);
            changes.put(instance, change);
        }
        return change;
    }

    TufaException incompatible(Datum.Instance instance, String verb, TypeId target) {
        return new TufaException(
                ErrorCode.INCOMPATIBLE_WRITE,
                "An instance of '" + schema.label(instance.type()) + "' cannot " + verb + " '" + schema.label(target)
                        + "'.");
    }
}
