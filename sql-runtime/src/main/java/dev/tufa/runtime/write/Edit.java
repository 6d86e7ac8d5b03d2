package dev.tufa.runtime.write;

import dev.tufa.mapping.tables.Placement;
import dev.tufa.runtime.constraint.TypeRules;
import dev.tufa.translator.typed.Datum;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The buffered changes to one holder's attributes of one type, or to its players of one role. */
final class Edit {
    private final TypeRules.Target target;
    private final List<Datum> added = new ArrayList<>(2);
    private Set<Datum> removed = Set.of();
    private boolean cleared;
    private int storedLength;
    private @Nullable List<Datum> before;

    Edit(TypeRules.Target target) {
        this.target = target;
    }

    TypeRules.Target target() {
        return target;
    }

    void add(Datum member) {
        added.add(member);
    }

    void remove(Datum member) {
        added.removeIf(member::equals);
        if (removed.isEmpty()) {
            removed = new LinkedHashSet<>();
        }
        removed.add(member);
    }

    void clear() {
        cleared = true;
        added.clear();
    }

    /** The members that are added; to a set, each once. */
    List<Datum> added() {
        return withoutRepeats(added);
    }

    Set<Datum> removed() {
        return removed;
    }

    boolean mayLoseMembers() {
        return cleared || !removed.isEmpty();
    }

    /** Whether storing this edit depends on the members that the holder has now. */
    boolean needsStoredMembers() {
        if (target.placement().ordered()) {
            return !onlyAppends();
        }
        return (target.placement() instanceof Placement.Inline && !cleared) || (target.watched() && mayLoseMembers());
    }

    /** Whether it adds to the end of a list, whose other items do not matter. */
    boolean onlyAppends() {
        return target.placement().ordered() && !mayLoseMembers() && !target.distinct();
    }

    void appendAt(int length) {
        storedLength = length;
    }

    int storedLength() {
        return storedLength;
    }

    @Nullable
    List<Datum> before() {
        return before;
    }

    void startFrom(List<Datum> stored) {
        before = stored;
    }

    /** The members afterwards, or null when the edit can be stored without knowing them. */
    @Nullable
    List<Datum> after() {
        if (cleared || (before != null && before.isEmpty())) {
            return added();
        }
        if (before == null) {
            return null;
        }
        List<Datum> members = new ArrayList<>(before);
        members.removeAll(removed);
        members.addAll(added);
        return withoutRepeats(members);
    }

    /** Whether the holder is known to have these members already. */
    boolean startsFrom(List<Datum> members) {
        return members.equals(before);
    }

    /** The members known to be lost. */
    Set<Datum> lost(List<Datum> after) {
        if (before == null || !mayLoseMembers()) {
            return Set.of();
        }
        Set<Datum> lost = new LinkedHashSet<>(before);
        after.forEach(lost::remove);
        return lost;
    }

    private List<Datum> withoutRepeats(List<Datum> members) {
        return members.size() < 2 || target.placement().ordered() ? members : List.copyOf(new LinkedHashSet<>(members));
    }
}
