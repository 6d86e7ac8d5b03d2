package dev.tufa.translator.check.scope;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.Label;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The functions that a query can call. A user's function hides a built-in one of its name. */
public final class Callables {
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
    return operationNames().contains(unqualified(name));
  }

  static boolean returnsList(String name) {
    return unqualified(name).equals("split");
  }

  private static Set<String> operationNames() {
    return BuiltIns.NAMES;
  }

  TufaException unknown(Label name) {
    Set<String> candidates = new TreeSet<>(operationNames());
    candidates.addAll(SchemaLookup.names());
    for (Callables level = this; level != null; level = level.outer) {
      candidates.addAll(level.functions.keySet());
    }
    return new TufaException(
            ErrorCode.UNKNOWN_FUNCTION, "There is no function '" + name.text() + "'.", name.span())
        .suggesting(name.text(), candidates);
  }
}
