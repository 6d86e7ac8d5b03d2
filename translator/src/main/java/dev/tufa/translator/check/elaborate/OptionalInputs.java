package dev.tufa.translator.check.elaborate;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.typed.Variable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The variables that can be empty, among those that the statements of one block of a write take from the row. */
final class OptionalInputs {
    private final Columns columns;
    private final Map<Variable, Span> firstUses = new LinkedHashMap<>();

    OptionalInputs(Block block, Set<Variable> inputs, Columns columns) {
        this.columns = columns;
        for (Atom atom : block.atoms()) {
            if (atom instanceof Atom.Nested || atom instanceof Atom.Guard) {
                continue;
            }
            for (Variable variable : atom.bindings().keySet()) {
                if (inputs.contains(variable) && columns.slot(variable).optional() && !hasFallback(atom, variable)) {
                    firstUses.putIfAbsent(variable, atom.span());
                }
            }
        }
    }

    private static boolean hasFallback(Atom atom, Variable variable) {
        return atom instanceof Atom.Compare value && value.right().replaceable().contains(variable);
    }

    List<Variable> variables() {
        return List.copyOf(firstUses.keySet());
    }

    /** For a block that is not a {@code try}, and so does not skip the rows in which one is empty. */
    void refuseOutsideTry() {
        firstUses.forEach((variable, span) -> {
            if (columns.needsTry(variable)) {
                throw new TufaException(
                                ErrorCode.OPTIONAL_OUTSIDE_TRY,
                                "'%s' can be empty, so it can be written only inside a try block.".formatted(variable),
                                span)
                        .withHint("Wrap the statement in try { }, or put 'require %s;' before this stage."
                                .formatted(variable));
            }
        });
    }
}
