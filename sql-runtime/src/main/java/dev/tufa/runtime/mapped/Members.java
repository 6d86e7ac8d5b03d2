package dev.tufa.runtime.mapped;

import dev.tufa.translator.typed.Datum;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The buffered changes to one mapped instance's attributes of one type, or to its players of one role. */
public final class Members {
    private List<Datum> added = List.of();
    private List<Datum> removed = List.of();
    private boolean cleared;

    public void add(Datum member) {
        added = with(added, member);
    }

    public void remove(Datum member) {
        added = added.stream().filter(other -> !other.equals(member)).toList();
        removed = with(removed, member);
    }

    public void clear() {
        cleared = true;
        added = List.of();
    }

    /** Nearly all hold one member, which a list of one keeps small. */
    private static List<Datum> with(List<Datum> members, Datum member) {
        if (members.isEmpty()) {
            return List.of(member);
        }
        List<Datum> more = members instanceof ArrayList<Datum> growing ? growing : new ArrayList<>(members);
        more.add(member);
        return more;
    }

    /** Whether the stored members are all replaced. */
    boolean isCleared() {
        return cleared;
    }

    /** The members afterwards, each once. */
    List<Datum> after(List<Datum> stored) {
        if (added.size() < 2 && (cleared || stored.isEmpty())) {
            return added;
        }
        Set<Datum> members = new LinkedHashSet<>(cleared ? List.of() : stored);
        removed.forEach(members::remove);
        members.addAll(added);
        return List.copyOf(members);
    }
}
