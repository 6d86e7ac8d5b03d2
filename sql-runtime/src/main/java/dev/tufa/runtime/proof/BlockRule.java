package dev.tufa.runtime.proof;

import dev.tufa.api.Proofs;
import dev.tufa.syntax.tree.Pattern;
import dev.tufa.translator.check.source.SourcedBlock;
import dev.tufa.translator.check.source.SourcedBody;
import dev.tufa.translator.check.source.SourcedPattern;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Derives goals that say: a block holds for these values of the variables around it. One read finds the values of the
 * block's own variables. Its calls, branches and {@code try} blocks then become premises.
 */
final class BlockRule implements ProofRule {
    private final Rules rules;
    private final SourcedBody body;
    private final SourcedBlock block;
    private final Role role;
    private final String remark;
    private final List<Slot> inputs = new ArrayList<>();

    /** Known variables that the block may leave empty. It must bind them itself, or a {@code try} would be skipped. */
    private final List<Slot> optionals = new ArrayList<>();

    private final List<Variable> known;
    private final RowType row;
    private final @Nullable Lookup lookup;
    private final Map<SourcedBlock, BlockRule> inner = new HashMap<>();

    private enum Role {
        MATCH,
        BRANCH,
        TRY
    }

    /** @param provided the optional variables that the block, or one around it, binds rather than takes */
    private BlockRule(
            Rules rules,
            SourcedBody body,
            SourcedBlock block,
            Role role,
            String remark,
            RowType around,
            Predicate<Variable> provided) {
        this.rules = rules;
        this.body = body;
        this.block = block;
        this.role = role;
        this.remark = remark;
        List<Slot> slots = new ArrayList<>();
        for (Variable variable : block.variables()) {
            Sort sort = block.conjunction().sort(variable);
            if (around.indexOf(variable) < 0) {
                slots.add(new Slot(variable, sort, block.mayLeaveEmpty(variable)));
            } else {
                Slot outer = around.slot(variable);
                (provided.test(variable) && block.mayLeaveEmpty(variable) ? optionals : inputs).add(outer);
                slots.add(new Slot(variable, sort, outer.optional()));
            }
        }
        row = new RowType(slots);
        known = new RowType(inputs).plus(optionals).variables();
        lookup = role == Role.MATCH && known.size() == row.size() ? null : lookup(inputs);
    }

    /** The rule for the pattern of a match, whose goals are known to be true. */
    static BlockRule ofMatch(Rules rules, SourcedBody body, SourcedBlock pattern, RowType input, RowType output) {
        return new BlockRule(rules, body, pattern, Role.MATCH, "", output, variable -> input.indexOf(variable) < 0);
    }

    private Lookup lookup(List<Slot> taken) {
        // That a try found nothing is only sure without a bound.
        Conjunction pattern =
                role == Role.TRY ? block.conjunction() : rules.finite().within(block.conjunction());
        return rules.lookup(
                taken,
                new Stage.Match(pattern, row),
                optionals.stream()
                        .map(slot -> Rows.ref(row.slot(slot.variable())))
                        .toList(),
                block.hasCalls() ? List.of() : List.of(new Stage.Limit(1, row)));
    }

    Entry premise(Cells around, Search search) {
        return search.premise(this, around.list(known));
    }

    @Override
    public void derive(List<Goal> goals, Search search) {
        Map<Goal, List<Cells>> found = find(goals, search);
        for (Goal goal : goals) {
            Cells given = Cells.of(known, goal.cells);
            for (Cells witness : found.getOrDefault(goal, List.of(given))) {
                List<Entry> entries = block.patterns().stream()
                        .map(pattern -> entry(pattern, witness, search))
                        .toList();
                goal.derivations.add(
                        switch (role) {
                            case MATCH -> entries;
                            case BRANCH -> List.of(whole(Proofs.Kind.BRANCH, remark, witness, entries));
                            case TRY -> List.of(whole(Proofs.Kind.OPTIONAL, "try: found", witness, entries));
                        });
            }
            if (role == Role.TRY && goal.derivations.isEmpty()) {
                goal.derivations.add(List.of(whole(Proofs.Kind.ABSENT, "none found", given, List.of())));
            }
        }
    }

    private Map<Goal, List<Cells>> find(List<Goal> goals, Search search) {
        Lookup narrow = lookup;
        if (narrow == null) {
            return Map.of();
        } else if (!block.hasCalls() || !optionals.isEmpty()) {
            return narrow.find(goals, search.execution());
        }
        return search.witnesses(this, () -> new WideningLookup(inputs, narrow, this::lookup, this::canBind))
                .find(goals, search.execution());
    }

    private Entry whole(Proofs.Kind kind, String says, Cells cells, List<Entry> because) {
        List<Variable> shown = kind == Proofs.Kind.ABSENT ? known : row.variables();
        return new Entry.Quote(new Entry.Citation(kind, body, block.span(), shown, says), cells, because);
    }

    /** Left to the block, a parameter that is a value could range over more than any call would give it. */
    private boolean canBind(Variable variable) {
        return block.alwaysBinds(variable)
                && (block.conjunction().sort(variable) instanceof Sort.Instances
                        || body.parameters().indexOf(variable) < 0);
    }

    private Entry entry(SourcedPattern pattern, Cells witness, Search search) {
        if (pattern.syntax() instanceof Pattern.Or || pattern.syntax() instanceof Pattern.Try) {
            return search.anyOf(pattern.branches().stream()
                    .map(branch -> List.of(rule(pattern.syntax(), branch).premise(witness, search)))
                    .toList());
        }
        List<Entry> calls = pattern.calls().stream()
                .<Entry>map(call ->
                        search.premise(rules.call(call.function()), witness.list(call.arguments(), call.results())))
                .toList();
        Proofs.Kind positive = calls.isEmpty() ? Proofs.Kind.STATEMENT : Proofs.Kind.CALL;
        Entry.Citation citation = new Entry.Citation(
                pattern.isNegative() ? Proofs.Kind.ABSENT : positive,
                body,
                pattern.syntax().span(),
                pattern.variables().stream()
                        .filter(variable -> row.indexOf(variable) >= 0)
                        .toList(),
                pattern.isNegative() ? "none found" : "");
        return new Entry.Quote(citation, witness, calls);
    }

    private BlockRule rule(Pattern syntax, SourcedPattern.Branch branch) {
        return inner.computeIfAbsent(branch.block(), key -> {
            Predicate<Variable> provided = variable -> block.mayLeaveEmpty(variable)
                    && inputs.stream().noneMatch(slot -> slot.variable().equals(variable));
            return syntax instanceof Pattern.Or or
                    ? new BlockRule(
                            rules,
                            body,
                            key,
                            Role.BRANCH,
                            "branch " + branch.number() + " of " + or.branches().size(),
                            row,
                            provided)
                    : new BlockRule(rules, body, key, Role.TRY, "", row, provided);
        });
    }
}
