package dev.tufa.runtime.proof;

import dev.tufa.api.Proofs;
import dev.tufa.error.Span;
import dev.tufa.translator.check.source.SourcedBody;
import dev.tufa.translator.typed.Variable;
import java.util.List;
import java.util.OptionalLong;

/** A part of a derivation. */
sealed interface Entry {
    /** A goal, whose proof goes here. */
    record Premise(Goal goal) implements Entry {}

    /** A step, which quotes the text and shows some variables of a row. */
    record Quote(Citation citation, Cells row, OptionalLong rows, List<Entry> because) implements Entry {
        Quote(Citation citation, Cells row, List<Entry> because) {
            this(citation, row, OptionalLong.empty(), because);
        }
    }

    /** What a step says, whatever its row. */
    record Citation(Proofs.Kind kind, SourcedBody body, Span span, List<Variable> shown, String remark) {}

    /** Adds the goals among some entries, at any depth. */
    static void addPremises(List<Entry> entries, List<Goal> premises) {
        for (Entry entry : entries) {
            if (entry instanceof Premise premise) {
                premises.add(premise.goal());
            } else {
                addPremises(((Quote) entry).because(), premises);
            }
        }
    }
}
