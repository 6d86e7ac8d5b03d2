package dev.tufa.translator.check.elaborate;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.check.scope.ScopedTerm;
import dev.tufa.translator.check.scope.Step;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Deletion;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypeSource;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;

/**
 * Builds the steps of a delete. It skips the schema check for an ownership or link that an earlier match found between
 * the same variables, since only allowed pairs of types can have matched.
 */
final class DeleteBuilder {
    private final Context context;
    private final WriteRules rules;
    private final Columns columns;
    private final Step.Change step;

    DeleteBuilder(Context context, Columns columns, Step.Change step, WriteRules rules) {
        this.context = context;
        this.rules = rules;
        this.columns = columns;
        this.step = step;
    }

    Stage build() {
        new OptionalInputs(step.pattern(), step.inputs(), columns).refuseOutsideTry();
        List<Deletion> deletions = buildBlock(step.pattern());
        for (Atom atom : step.pattern().allAtoms()) {
            if (atom instanceof Atom.Isa deleted) {
                columns.remove(deleted.instance());
            }
        }
        return new Stage.Delete(deletions, columns.snapshot());
    }

    private SortedSet<TypeId> types(Variable variable) {
        return columns.sort(variable).schemaTypes();
    }

    private List<Deletion> buildBlock(Block block) {
        List<Deletion> deletions = new ArrayList<>();
        Map<Variable, ScopedTerm> lists = new HashMap<>();
        for (Atom atom : block.atoms()) {
            if (atom instanceof Atom.Isa isa) {
                deletions.add(buildInstance(isa));
            } else if (atom instanceof Atom.Has has) {
                checkOwns(has.owner(), has.attribute(), has.span());
                deletions.add(new Deletion.Has(has.owner(), has.attribute()));
            } else if (atom instanceof Atom.HasList has) {
                checkOwns(has.owner(), has.list(), has.span());
                deletions.add(new Deletion.HasList(has.owner(), has.list()));
            } else if (atom instanceof Atom.Compare list) {
                lists.put(Objects.requireNonNull(list.left().variable()), list.right());
            } else if (atom instanceof Atom.Links links) {
                links.players().forEach(player -> deletions.add(buildLink(links, player, lists)));
            } else if (atom instanceof Atom.Nested nested) {
                Block inner = nested.blocks().get(0);
                WriteBlock entry = WriteBlock.of(inner, step.inputs(), columns, Map.of(), context);
                List<Deletion> steps =
                        new DeleteBuilder(context, entry.columns(), step, WriteRules.inTry(context)).buildBlock(inner);
                deletions.add(new Deletion.Try(entry.required(), entry.conditions(), steps));
            } else if (!(atom instanceof Atom.Guard)) {
                throw new TufaException(ErrorCode.INVALID_WRITE, "'delete' cannot call a function.", atom.span())
                        .withHint("Call it in a match before it.");
            }
        }
        return deletions;
    }

    private Deletion buildInstance(Atom.Isa isa) {
        SortedSet<TypeId> types = types(isa.instance());
        rules.checkWritable(types, isa.span());
        for (TypeId type : types) {
            rules.checkWritable(context.schema().owns().holders(type), Set.of(type), isa.span());
        }
        return new Deletion.Instance(isa.instance());
    }

    private void checkOwns(Variable owner, Variable attribute, Span span) {
        if (columns.hasEdge(List.of(owner, attribute))) {
            rules.checkWritable(types(owner), types(attribute), span);
        } else {
            rules.checkOwns(types(owner), types(attribute), span);
        }
    }

    private Deletion buildLink(Atom.Links links, Atom.Player player, Map<Variable, ScopedTerm> lists) {
        ScopedTerm written = lists.getOrDefault(player.player(), ScopedTerm.of(player.player(), player.span()));
        WrittenLink link = WrittenLink.of(links, player, written, columns::sort, rules, context);
        if (link.role() instanceof TypeSource.FromRow role
                && columns.hasEdge(List.of(links.relation(), role.variable(), player.player()))) {
            rules.checkWritable(link.relations(), player.span());
        } else {
            link.check(rules, context.schema());
        }
        return player.list()
                ? new Deletion.LinkList(links.relation(), link.role(), link.players())
                : new Deletion.Link(links.relation(), link.role(), player.player());
    }
}
