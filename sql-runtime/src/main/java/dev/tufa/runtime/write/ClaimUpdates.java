package dev.tufa.runtime.write;

import dev.tufa.mapping.tables.Guard;
import dev.tufa.mapping.tables.TypeMember;
import dev.tufa.runtime.constraint.Claims;
import dev.tufa.runtime.tables.Facts;
import dev.tufa.translator.typed.Datum;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Updates the tables of claims, which enforce uniqueness across several columns or tables, after a flush. */
final class ClaimUpdates {
    private ClaimUpdates() {}

    static void run(Collection<Change> changes, Facts facts) {
        Map<Guard.ByClaims, List<Change>> affected = new LinkedHashMap<>();
        for (Change change : changes) {
            for (Guard.ByClaims guard : change.rules().claims()) {
                if (!coveredEdits(change, guard).isEmpty()) {
                    affected.computeIfAbsent(guard, key -> new ArrayList<>()).add(change);
                }
            }
        }
        affected.forEach((guard, changed) -> update(new Claims(facts, guard), guard, changed));
    }

    private static void update(Claims claims, Guard.ByClaims guard, List<Change> changes) {
        List<Datum.Instance> released = new ArrayList<>();
        List<Datum.Instance> edited = new ArrayList<>();
        for (Change change : changes) {
            if (change.kind() == Change.Kind.CREATED) {
                claims.want(
                        change.instance(),
                        coveredEdits(change, guard).stream()
                                .flatMap(edit -> edit.added().stream())
                                .toList());
            } else {
                released.add(change.instance());
            }
            if (change.kind() == Change.Kind.EDITED) {
                edited.add(change.instance());
            }
        }
        claims.release(released);
        claims.wantStored(edited);
        claims.write();
    }

    private static List<Edit> coveredEdits(Change change, Guard.ByClaims guard) {
        List<Edit> covered = new ArrayList<>();
        for (Edit edit : change.edits()) {
            if (guard.rule()
                    .typeMembers()
                    .contains(new TypeMember(
                            change.instance().type(), edit.target().type()))) {
                covered.add(edit);
            }
        }
        return covered;
    }
}
