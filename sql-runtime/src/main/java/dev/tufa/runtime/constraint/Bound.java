package dev.tufa.runtime.constraint;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.tables.Instances;
import dev.tufa.translator.schema.AnnotationKind;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.Cardinality;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import java.util.List;

/**
 * A cardinality constraint, as it applies to the instances of one direct type.
 *
 * @param targets the attribute types or roles whose facts are counted together
 */
public record Bound(Capability declaration, List<TypeId> targets) {
    public Cardinality cardinality() {
        return declaration.cardinality();
    }

    /** Whether both ask the same of data. */
    boolean isEquivalent(Bound other) {
        return declaration.kind() == other.declaration.kind()
                && targets.equals(other.targets)
                && cardinality().equals(other.cardinality());
    }

    /** The error for an instance with this many facts. */
    TufaException violation(Schema schema, Datum.Instance instance, long count) {
        String target = "'" + schema.label(declaration.target()) + "'";
        String facts = switch (declaration.kind()) {
            case OWNS -> "has " + count + (count == 1 ? " attribute" : " attributes") + " of type " + target;
            case RELATES -> "has " + count + (count == 1 ? " player" : " players") + " of " + target;
            case PLAYS -> "plays " + target + " " + count + (count == 1 ? " time" : " times");
        };
        boolean key = declaration.isKey() || declaration.annotations().has(AnnotationKind.SUBKEY);
        String rule = key ? "is a key, which needs exactly one" : "has @card(" + cardinality() + ")";
        TufaException error = new TufaException(
                key ? ErrorCode.KEY_COUNT_VIOLATED : ErrorCode.CARDINALITY_VIOLATED,
                "The " + Instances.describe(instance, schema) + " " + facts + ", but '"
                        + schema.label(declaration.source()) + " "
                        + declaration.kind().keyword() + " " + schema.name(declaration.target()) + "' " + rule + ".");
        return key || declaration.annotations().has(AnnotationKind.CARD)
                ? error
                : error.withHint(
                        "That is the default. Declare @card(0..) to allow more, or use 'update' to replace one.");
    }
}
