package dev.tufa.runtime.proof;

import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Replaces calls of endless functions by calls that give some of their rows. A recursion that computes values may have
 * endlessly many, of which the query takes only the best or the first, while a proof needs the rows behind those.
 */
abstract class FiniteCalls {
    private final Set<FunctionName> endless;

    FiniteCalls(Set<FunctionName> endless) {
        this.endless = endless;
    }

    /** The functions, and those that the new calls need. */
    abstract Map<FunctionName, TypedFunction> withCopies(Map<FunctionName, TypedFunction> functions);

    /** Replaces the calls of a pattern that has some, outside every {@code not} and {@code try}. */
    abstract Conjunction replaceCalls(Conjunction pattern);

    final boolean isEndless(FunctionName function) {
        return endless.contains(function);
    }

    /** Whether the stages can give endlessly many rows. */
    final boolean applies(List<Stage> stages) {
        return !Collections.disjoint(EndlessFunctions.streamed(stages), endless);
    }

    final boolean callsEndless(Conjunction pattern) {
        return !Collections.disjoint(EndlessFunctions.streamed(pattern), endless);
    }

    /** The stages, with finite calls wherever those can only lose rows. */
    final List<Stage> within(List<Stage> stages) {
        List<Stage> finite = new ArrayList<>(stages);
        for (int index = Rows.endOfBarriers(stages); index < stages.size(); index++) {
            if (stages.get(index) instanceof Stage.Match match) {
                finite.set(index, new Stage.Match(within(match.pattern()), match.output(), match.keepsRepeats()));
            }
        }
        return finite;
    }

    final Conjunction within(Conjunction pattern) {
        return callsEndless(pattern) ? replaceCalls(pattern) : pattern;
    }
}
