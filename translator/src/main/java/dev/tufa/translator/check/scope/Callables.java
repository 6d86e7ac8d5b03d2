package dev.tufa.translator.check.scope;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.Label;
import dev.tufa.syntax.tree.Term;
import dev.tufa.value.operation.Operations;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The functions that a query can call. A user's function hides a built-in one of its name. */
public final class Callables {
    private static final Set<String> OPERATIONS = Stream.concat(Operations.functionNames().stream(), Stream.of("iid"))
            .collect(Collectors.toUnmodifiableSet());

    private final Map<String, Signature> functions;
    private final @Nullable Callables outer;

    public Callables(Map<String, Signature> functions, @Nullable Callables outer) {
        this.functions = functions;
        this.outer = outer;
    }

    Optional<Signature> find(String name) {
        Signature signature = functions.get(name);
        return signature == null && outer != null ? outer.find(name) : Optional.ofNullable(signature);
    }

    /** A built-in function's name without the namespace that it may be written in. */
    public static String unqualified(String name) {
        return name.startsWith("std::") ? name.substring(name.lastIndexOf(':') + 1) : name;
    }

    /** Whether a built-in function computes its result from its arguments alone. */
    static boolean isOperation(String name) {
        return OPERATIONS.contains(unqualified(name));
    }

    static boolean returnsList(String name) {
        return unqualified(name).equals("split");
    }

    /** Refuses a call that does not have exactly this many arguments. */
    public static void checkArgumentCount(Term.Call call, int expected) {
        if (call.arguments().size() != expected) {
            throw new TufaException(
                    ErrorCode.WRONG_ARGUMENT_COUNT,
                    "'%s' takes %d %s, not %d."
                            .formatted(
                                    call.function().text(),
                                    expected,
                                    expected == 1 ? "argument" : "arguments",
                                    call.arguments().size()),
                    call.span());
        }
    }

    TufaException unknown(Label name) {
        Set<String> candidates = new TreeSet<>(OPERATIONS);
        candidates.addAll(SchemaLookup.names());
        for (Callables level = this; level != null; level = level.outer) {
            candidates.addAll(level.functions.keySet());
        }
        return new TufaException(ErrorCode.UNKNOWN_FUNCTION, "There is no function '" + name.text() + "'.", name.span())
                .suggesting(name.text(), candidates);
    }
}
