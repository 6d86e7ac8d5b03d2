package dev.tufa.benchmark;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values of a statement's parameters, by name. */
record Call(Map<String, @Nullable Object> values) {
    static Call empty() {
        return new Call(new HashMap<>());
    }

    Call with(String name, @Nullable Object value) {
        values.put(name, value);
        return this;
    }
}
