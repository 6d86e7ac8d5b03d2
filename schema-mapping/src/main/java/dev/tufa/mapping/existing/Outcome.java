package dev.tufa.mapping.existing;

import dev.tufa.error.TufaException;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A resolved part of a mapping, or the error that resolving it gave. The error is thrown only when a query needs that
 * part.
 */
record Outcome<T>(@Nullable T value, @Nullable TufaException fault) {
    /** Resolves the mapping of {@code subject}, which a fault's message then names. */
    static <T> Outcome<T> of(String subject, Supplier<T> resolve) {
        try {
            return new Outcome<>(resolve.get(), null);
        } catch (TufaException fault) {
            return new Outcome<>(
                    null,
                    fault.withMessage("The mapping of '%s' is not valid. %s".formatted(subject, fault.getMessage())));
        }
    }

    /** Goes on from a value; a fault passes through as it is. */
    <R> Outcome<R> then(String subject, Function<T, R> resolve) {
        return value == null ? new Outcome<>(null, fault) : of(subject, () -> resolve.apply(value));
    }

    /** The value, or the fault's message; equal for outcomes that say the same. */
    Object content() {
        return value == null ? Objects.requireNonNull(fault).getMessage() : value;
    }

    T get() {
        if (value == null) {
            throw Objects.requireNonNull(fault);
        }
        return value;
    }
}
