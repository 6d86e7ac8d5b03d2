package dev.tufa.runtime.fetch;

import dev.tufa.translator.schema.AnnotationKind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Fetch;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Moves single-valued look-ups into the statement that makes the rows, where they are usually just
 * more columns of a table that is read anyway.
 *
 * <pre>
 * match $p isa person; fetch { "n": $p.name };
 * match $p isa person; match try { $p has name $n; }; fetch { "n": $n };
 * </pre>
 *
 * <p>Sound when the look-up has at most one answer, so that it neither drops nor repeats a row. Only
 * the layout of committed data ensures that: see {@link #isSingleValued}.
 */
final class FoldSingles {
    private final Schema schema;
    private final List<Constraint> attempts = new ArrayList<>();
    private final Map<Variable, Sort> sorts = new LinkedHashMap<>();
    private final List<Slot> added = new ArrayList<>();
    private final RowType row;

    /** Stages, and the item to make from each of their rows. */
    record Folded(List<Stage> stages, RowType row, Fetch.Node item) {}

    private FoldSingles(RowType row, Schema schema) {
        this.row = row;
        this.schema = schema;
    }

    static Folded apply(List<Stage> stages, RowType row, Fetch.Node item, Schema schema) {
        FoldSingles folding = new FoldSingles(row, schema);
        Fetch.Node rewritten = folding.fold(item);
        if (folding.attempts.isEmpty()) {
            return new Folded(stages, row, item);
        }
        RowType wider = row.plus(folding.added);
        List<Stage> longer = new ArrayList<>(stages);
        longer.add(new Stage.Match(new Conjunction(folding.attempts, folding.sorts), wider));
        return new Folded(longer, wider, rewritten);
    }

    private Fetch.Node fold(Fetch.Node node) {
        if (node instanceof Fetch.Document document) {
            return new Fetch.Document(document.entries().stream()
                    .map(entry -> new Fetch.Entry(entry.key(), fold(entry.value())))
                    .toList());
        }
        if (node instanceof Fetch.Single single
                && single.item() instanceof Fetch.Cell cell
                && single.subquery().stages().size() == 1
                && single.subquery().stages().get(0) instanceof Stage.Match match
                && match.pattern().constraints().size() == 1
                && match.pattern().constraints().get(0) instanceof Constraint.Has has
                && has.attribute().equals(cell.variable())
                && row.indexOf(has.attribute()) < 0
                && isSingleValued(
                        match.pattern().sort(has.owner()), match.pattern().sort(has.attribute()))) {
            Sort sort = match.pattern().sort(has.attribute());
            attempts.add(new Constraint.Try(match.pattern()));
            sorts.put(has.owner(), row.slot(has.owner()).sort());
            sorts.put(has.attribute(), sort);
            added.add(new Slot(has.attribute(), sort, true));
            return cell;
        }
        return node;
    }

    /**
     * Cardinality is checked at commit, so a transaction that has written may see more values, and so
     * may a mapped side table. The first does not fold at all, and the second is refused here.
     */
    private boolean isSingleValued(Sort owners, Sort attributes) {
        if (!(owners instanceof Sort.Instances ownerTypes) || !(attributes instanceof Sort.Instances attributeTypes)) {
            return false;
        }
        for (TypeId owner : ownerTypes.types()) {
            List<TypeId> owned = attributeTypes.types().stream()
                    .filter(attribute -> schema.owns().isConcrete(owner, attribute))
                    .toList();
            if (owned.size() > 1 || owned.stream().anyMatch(attribute -> mayRepeat(owner, attribute))) {
                return false;
            }
        }
        return !attributes.isEmpty();
    }

    private boolean mayRepeat(TypeId owner, TypeId attribute) {
        return schema.owns().cardinality(owner, attribute).max() > 1
                || schema.owns().governing(owner, attribute).stream()
                        .anyMatch(owns -> owns.annotations().has(AnnotationKind.TABLE)
                                || owns.annotations().has(AnnotationKind.QUERY));
    }
}
