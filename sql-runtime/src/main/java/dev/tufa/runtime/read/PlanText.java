package dev.tufa.runtime.read;

import dev.tufa.calcite.plan.Plan;
import dev.tufa.calcite.plan.Variants;
import java.util.StringJoiner;
import java.util.function.Function;

/** Formats a plan for {@code explain}: each statement under a heading that says when it runs. */
final class PlanText {
    private PlanText() {}

    static String describe(Plan plan, Function<Variants, String> describe) {
        StringJoiner text = new StringJoiner("\n\n");
        for (int index = 0; index < plan.steps().size(); index++) {
            for (Plan.Derive lookUp : plan.steps().get(index).lookUps()) {
                text.add("-- step " + (index + 1) + ": " + lookUp.target() + ", if needed\n"
                        + describe.apply(lookUp.statement()));
            }
            for (Plan.Task task : plan.steps().get(index).tasks()) {
                String heading = "-- step " + (index + 1) + ": " + task.target()
                        + (task.trigger() == null ? "" : ", in rounds, from the new rows of " + task.trigger());
                text.add(
                        task instanceof Plan.Derive derive
                                ? heading + "\n" + describe.apply(derive.statement())
                                : heading + ", computed in the JVM");
            }
        }
        return text.add((plan.steps().isEmpty() ? "" : "-- the answers\n") + describe.apply(plan.answer()))
                .toString();
    }
}
