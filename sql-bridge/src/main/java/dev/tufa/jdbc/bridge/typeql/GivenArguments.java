package dev.tufa.jdbc.bridge.typeql;

import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.value.ValueType;
import java.util.Optional;

/** Writes the SQL for the arguments of an inlined TypeQL query, which are its {@code given} variables. */
public interface GivenArguments {

    /** An argument in the encoding of Tufa's own tables, or nothing if SQL cannot convert it. */
    Optional<String> value(int position, ValueType type, boolean list);

    /** The condition that an instance has the iid that an argument holds. */
    String isInstance(int position, SqlTerm iid);
}
