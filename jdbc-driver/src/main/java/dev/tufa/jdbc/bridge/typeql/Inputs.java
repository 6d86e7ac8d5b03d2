package dev.tufa.jdbc.bridge.typeql;

import dev.tufa.jdbc.bridge.text.Term;
import dev.tufa.value.ValueType;
import java.util.Optional;

/** Supplies the {@code given} variables of a TypeQL query that is written into a statement. */
public interface Inputs {
    /** An argument in its native encoding, or nothing if SQL cannot convert it. */
    Optional<String> value(int position, ValueType type, boolean list);

    /** The condition that an instance has the iid that an argument holds. */
    String isInstance(int position, Term iid);
}
