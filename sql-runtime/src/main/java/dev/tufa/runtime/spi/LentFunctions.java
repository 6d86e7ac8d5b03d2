package dev.tufa.runtime.spi;

import org.jspecify.annotations.Nullable;

/**
 * Java functions that a backend in this process can call from SQL. Each gives the same result for the same operands. A
 * process has one such set.
 */
public interface LentFunctions {
    /** Times are objects of {@code java.time}, and arrays are Java's. */
    @Nullable
    Object call(String name, @Nullable Object[] operands);

    /** The SQL name through which a function is called. Its operands are the function's name, and then its own. */
    static String sqlName(Class<?> result) {
        return "INFORMATION_SCHEMA.\"tufa_call" + result.getSimpleName().replace("[]", "Array") + "\"";
    }
}
