package dev.tufa.differential;

import dev.tufa.api.Concept.Attribute;
import dev.tufa.api.Concept.Instance;
import dev.tufa.differential.Scope.Variable;
import dev.tufa.value.ValueType;
import java.util.List;

/** Draws statements that pick out at most one instance of the root type: by its key, a unique attribute or its iid. */
record RandomLookUps(Drawing drawing) {
    /** An iid as the evaluator reads it: the instance's serial number in four decimal digits. */
    static String iid(Instance instance) {
        return "0x" + "0".repeat(4 - instance.iid().length()) + instance.iid();
    }

    String draw(Variable subject, Scope scope) {
        Dice dice = drawing.dice;
        Instance instance = drawing.rootedInstance();
        List<Variable> numbers = scope.where(variable -> variable.holds(ValueType.Primitive.INTEGER));
        List<Attribute> codes = drawing.facts.owned(instance, RandomWorld.UNIQUE);
        List<Attribute> keys = drawing.facts.owned(instance, RandomWorld.KEY);
        String start = subject + " isa " + RandomWorld.ROOT + ", ";
        if (!numbers.isEmpty() && dice.chance(50)) {
            return start + "has id == " + dice.pick(numbers) + ";";
        }
        if (!codes.isEmpty() && dice.chance(40)) {
            return start + "has " + RandomWorld.UNIQUE + " " + codes.get(0).value() + ";";
        }
        return start
                + (dice.chance(20) || keys.isEmpty()
                        ? "iid " + iid(instance)
                        : "has id " + (dice.chance(5) ? "999" : keys.get(0).value()))
                + ";";
    }
}
