package dev.tufa.runtime.write;

import dev.tufa.runtime.constraint.TypeRules;
import dev.tufa.translator.materialized.ReadSet;
import dev.tufa.translator.typed.Datum;
import java.util.ArrayList;
import java.util.List;

/** The buffered changes to one entity or relation. */
final class Change {
    enum Kind {
        CREATED,
        EDITED,
        DELETED
    }

    private final Datum.Instance instance;
    private final TypeRules rules;
    private final Kind kind;
    private final List<Edit> edits = new ArrayList<>(4);
    private boolean forcedUpdate;

    Change(Datum.Instance instance, TypeRules rules, Kind kind) {
        this.instance = instance;
        this.rules = rules;
        this.kind = kind;
    }

    Datum.Instance instance() {
        return instance;
    }

    TypeRules rules() {
        return rules;
    }

    Kind kind() {
        return kind;
    }

    List<Edit> edits() {
        return edits;
    }

    Edit edit(TypeRules.Target target) {
        for (Edit edit : edits) {
            if (edit.target().type().value() == target.type().value()) {
                return edit;
            }
        }
        Edit edit = new Edit(target);
        if (kind == Kind.CREATED) {
            edit.startFrom(List.of());
        }
        edits.add(edit);
        return edit;
    }

    /** Forces an update of the row, so that a concurrent change to the instance conflicts. */
    void forceUpdate() {
        forcedUpdate = true;
    }

    boolean isUpdateForced() {
        return forcedUpdate;
    }

    /** Whether it changes any of these facts. */
    boolean touches(ReadSet reads) {
        return (kind != Kind.EDITED && reads.instances().contains(instance.type()))
                || edits.stream()
                        .anyMatch(edit ->
                                reads.reads(instance.type(), edit.target().type()));
    }
}
