package dev.tufa.runtime.mapped;

import dev.tufa.mapping.existing.RowLink;
import dev.tufa.mapping.layout.Column;
import dev.tufa.runtime.constraint.Violations;
import dev.tufa.runtime.tables.Tuple;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Identity;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the links of rows into values of their columns, once the players have keys. */
record RowLinker(MappedFacts facts, Refusals refusals) {
    private record Use(RowChange row, RowChange.Link link) {}

    /** Resolves each link whose player is stored. The others stay with their rows. */
    void link(List<RowChange> rows) {
        List<Use> uses = new ArrayList<>();
        for (RowChange row : rows) {
            row.links.removeIf(link -> !MappedBuffer.isPending(link.player()) && uses.add(new Use(row, link)));
        }
        // A key that is part of a longer one is set first, so that the longer can agree with its new value.
        uses.sort(Comparator.comparingInt(use -> use.link().columns().columns().size()));
        for (List<Use> group : RowWriter.groups(uses, use -> use.link().columns())) {
            RowLink columns = group.get(0).link().columns();
            List<@Nullable Tuple> references = facts.references(
                    columns, group.stream().map(use -> use.link().player()).toList(), true);
            Map<Use, Tuple> held = held(group, columns);
            for (int index = 0; index < group.size(); index++) {
                Use use = group.get(index);
                Tuple reference = references.get(index);
                if (reference == null) {
                    throw refusals.cannotReferTo(use.link().player(), columns);
                }
                assign(use, reference, held.isEmpty() ? null : held.get(use));
            }
        }
    }

    /** What the columns hold now, in the stored rows where some must not be overwritten. */
    private Map<Use, Tuple> held(List<Use> uses, RowLink link) {
        Map<Use, Tuple> held = new HashMap<>();
        List<Use> guarded = uses.stream()
                .filter(use -> !use.link().replaced().containsAll(link.columns())
                        && !(use.row().instance.identity() instanceof Identity.Pending))
                .toList();
        for (List<Use> group : RowWriter.groups(guarded, use -> use.row().type.identity())) {
            RowStatements statements = facts.statements();
            RowStatements.Rows rows = group.get(0).row().rows();
            List<Tuple> keys = group.stream().map(use -> use.row().key()).toList();
            List<RowStatements.Field> fields = RowStatements.Field.of(link.columns());
            List<List<Tuple>> found = statements.session().hasSnapshot()
                    ? statements.find(rows, keys, fields)
                    : statements.lock(rows, keys, fields);
            for (int index = 0; index < group.size(); index++) {
                if (found.get(index).isEmpty()) {
                    throw Violations.gone(facts.schema(), group.get(index).row().instance);
                }
                held.put(group.get(index), found.get(index).get(0));
            }
        }
        return held;
    }

    private void assign(Use use, Tuple reference, @Nullable Tuple held) {
        RowChange row = use.row();
        List<Column> columns = use.link().columns().columns();
        boolean vacant = held == null || !use.link().replaced().isEmpty();
        for (int index = 0; index < columns.size(); index++) {
            Column column = columns.get(index);
            Value value = refusals.fitted(reference.value(index), row.type.table(), column);
            boolean free =
                    row.values.containsKey(column) || use.link().replaced().contains(column);
            Value before = held == null || free ? null : held.get(index);
            boolean isIdentity = !row.isNew() && row.type.identity().contains(column);
            if (isIdentity && held == null) {
                before = row.key().get(row.type.identity().indexOf(column));
            }
            vacant |= before == null;
            if (before != null && !before.equals(value)) {
                throw use.link().replaced().isEmpty() && !isIdentity && !row.values.containsValue(null)
                        ? refusals.occupied(row, use.link().role())
                        : refusals.twoValues(row, column);
            } else if (before == null && !row.set(column, value)) {
                throw refusals.twoValues(row, column);
            }
        }
        if (!vacant) {
            throw refusals.occupied(row, use.link().role());
        }
    }

    /** Resolves links to new rows whose keys the query itself gives, and says whether there were any. */
    boolean linkByGivenKeys(List<RowChange> rows) {
        Map<Datum.Instance, RowChange> byInstance =
                rows.stream().collect(Collectors.toMap(row -> row.instance, row -> row, (first, second) -> first));
        boolean linked = false;
        for (RowChange row : rows) {
            for (RowChange.Link link : List.copyOf(row.links)) {
                RowChange player = byInstance.get(link.player());
                List<Column> key = link.columns().targetColumns();
                if (row.isNew()
                        && player != null
                        && player.isNew()
                        && key.stream().allMatch(column -> player.values.get(column) != null)) {
                    Tuple reference = new Tuple(key.size());
                    IntStream.range(0, key.size())
                            .forEach(index -> reference.set(index, player.values.get(key.get(index))));
                    assign(new Use(row, link), reference, null);
                    linked |= row.links.remove(link);
                }
            }
        }
        return linked;
    }
}
