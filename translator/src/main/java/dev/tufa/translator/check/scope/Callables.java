package dev.tufa.translator.check.scope;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.Label;
import dev.tufa.syntax.tree.Term;
import dev.tufa.value.operation.Operation;
import dev.tufa.value.operation.Operations;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The functions that a query can call. A user's function hides a built-in one of its name. */
public final class Callables {
    private static final Set<String> OPERATIONS = Stream.concat(
                    Operations.functionNames().stream(),
                    Stream.of("iid", Operation.Join.LABEL, Operation.Coalesce.LABEL))
            .collect(Collectors.toUnmodifiableSet());

    private final Set<String> names;
    private final Function<String, Signature> signatures;
    private final @Nullable Callables outer;

    /** A scope with functions of these names, which shadow those of {@code outer}. */
    public Callables(Set<String> names, Function<String, Signature> signatures, @Nullable Callables outer) {
        this.names = names;
        this.signatures = signatures;
        this.outer = outer;
    }

    Optional<Signature> find(String name) {
        if (names.contains(name)) {
            return Optional.of(signatures.apply(name));
        }
        return outer == null ? Optional.empty() : outer.find(name);
    }

    /** A built-in function's name without the namespace that it may be written in. */
    public static String unqualified(String name) {
        return name.startsWith("std::") ? name.substring(name.lastIndexOf(':') + 1) : name;
    }

    /** Whether a built-in function computes its result from its arguments alone. */
    static boolean isOperation(String name) {
        return OPERATIONS.contains(unqualified(name));
    }

    static boolean isCoalesce(Term.Call builtin) {
        return unqualified(builtin.function().text()).equals(Operation.Coalesce.LABEL);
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
            candidates.addAll(level.names);
        }
        return new TufaException(ErrorCode.UNKNOWN_FUNCTION, "There is no function '" + name.text() + "'.", name.span())
                .suggesting(name.text(), candidates);
    }
}
