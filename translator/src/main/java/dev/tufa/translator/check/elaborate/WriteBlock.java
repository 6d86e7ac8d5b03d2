package dev.tufa.translator.check.elaborate;

import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.check.scope.Step;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Variable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A {@code try} or {@code if} block of a write stage: the rows that it applies to, and what is known of those.
 *
 * @param required the variables that must not be empty
 * @param columns the row as the block's statements see it
 */
record WriteBlock(List<Variable> required, Conjunction conditions, Columns columns) {
    /** @param made what the stage has made so far, which conditions can also read */
    static WriteBlock of(Block block, Set<Variable> inputs, Columns around, Map<Variable, Slot> made, Context context) {
        Columns columns = around.copy(block.bindings().keySet());
        Block tests = block.conditions().orElse(null);
        if (tests != null) {
            tests.bindings().keySet().stream()
                    .map(made::get)
                    .filter(Objects::nonNull)
                    .forEach(columns::put);
            Conjunction conditions = MatchBuilder.build(
                            new Step.Match(tests, tests.bindings().keySet(), List.of()), columns, context)
                    .pattern();
            new OptionalInputs(block, inputs, columns).refuseOutsideTry();
            return new WriteBlock(List.of(), conditions, columns);
        }
        List<Variable> optional = new OptionalInputs(block, inputs, columns).variables();
        optional.forEach(columns::require);
        return new WriteBlock(optional, Conjunction.TRUE, columns);
    }

    /** Whether the block may pass over some rows. */
    boolean skipsRows() {
        return !required.isEmpty() || !conditions.constraints().isEmpty();
    }
}
