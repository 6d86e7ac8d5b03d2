package dev.tufa.runtime.constraint;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.tables.UniqueConstraint;
import dev.tufa.runtime.tables.Instances;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.value.Value;
import java.util.List;
import java.util.StringJoiner;

/** The errors that both writes and schema changes raise. */
public final class Violations {
    private Violations() {}

    /** Two owners have the same values for the parts of a rule. */
    public static TufaException shared(Schema schema, UniqueConstraint rule, List<Value> values) {
        StringJoiner parts = new StringJoiner(" and ");
        for (int index = 0; index < values.size(); index++) {
            parts.add("'" + schema.label(rule.parts().get(index)) + "' " + Instances.abbreviate(values.get(index)));
        }
        return new TufaException(
                ErrorCode.UNIQUENESS_VIOLATED,
                "Two instances of '" + schema.label(rule.owner()) + "' have " + parts + ", which must be unique.");
    }

    /** A {@code @distinct} list holds a member twice. */
    public static TufaException repeated(Schema schema, TypeId target, Datum member) {
        return new TufaException(
                ErrorCode.DISTINCTNESS_VIOLATED,
                "A list of '" + schema.label(target) + "' holds the " + Instances.describe(member, schema)
                        + " twice, but it is @distinct.");
    }

    /** A write names an instance that no longer exists. */
    public static TufaException gone(Schema schema, Datum.Instance instance) {
        return new TufaException(
                ErrorCode.INSTANCE_GONE,
                "The " + Instances.describe(instance, schema)
                        + " has been deleted, so it cannot own or be linked to anything.");
    }

    /** A concurrent transaction got there first. */
    public static TufaException raced(String what) {
        return new TufaException(ErrorCode.TRANSACTION_CONFLICT, "A concurrent transaction " + what + ".")
                .withHint("Run the transaction again.");
    }
}
