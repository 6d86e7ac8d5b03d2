package dev.tufa.differential;

import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The variables that a query being drawn can use at some point, and roughly what they can hold. */
final class Scope {
    enum Shape {
        OBJECT,
        ATTRIBUTE,
        VALUE,
        OBJECT_LIST,
        ATTRIBUTE_LIST,
        VALUE_LIST,
        /** Only ever selected, counted or grouped by. */
        OPAQUE
    }

    /**
     * @param name with its dollar sign
     * @param types the direct types of an object or attribute, or of a list's
     */
    record Variable(
            String name,
            Shape shape,
            List<String> types,
            @Nullable ValueType valueType,
            boolean optional) {
        boolean holds(ValueType wanted) {
            return wanted.equals(valueType) && (shape == Shape.ATTRIBUTE || shape == Shape.VALUE);
        }

        Variable orEmpty() {
            return new Variable(name, shape, types, valueType, true);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static final Pattern NAME = Pattern.compile("\\$([a-z]\\w*)");

    private final Map<String, Variable> usable = new LinkedHashMap<>();

    /** Those that a {@code try} binds, which only a later stage may use. */
    private final List<Variable> deferred = new ArrayList<>();

    private boolean negated;

    static Scope of(List<Variable> variables) {
        Scope scope = new Scope();
        variables.forEach(scope::put);
        return scope;
    }

    /** The names of the variables in a text, without their dollar signs. */
    static Set<String> names(String text) {
        return NAME.matcher(text).results().map(found -> found.group(1)).collect(Collectors.toCollection(TreeSet::new));
    }

    Scope nested() {
        Scope inner = of(all());
        inner.negated = negated;
        return inner;
    }

    Scope negated() {
        Scope inner = nested();
        inner.negated = true;
        return inner;
    }

    /** Nothing may be optional under a negation. */
    boolean isNegated() {
        return negated;
    }

    /** The scope of the next stage. */
    Scope afterStage() {
        Scope next = nested();
        deferred.forEach(next::put);
        return next;
    }

    Variable put(Variable variable) {
        usable.put(variable.name(), variable);
        return variable;
    }

    void defer(Variable variable) {
        deferred.add(variable.orEmpty());
    }

    boolean has(Variable variable) {
        return usable.containsKey(variable.name());
    }

    List<Variable> all() {
        return List.copyOf(usable.values());
    }

    List<Variable> where(Predicate<Variable> test) {
        return usable.values().stream().filter(test).toList();
    }

    List<Variable> mentionedIn(String text) {
        Set<String> names = names(text);
        return where(variable -> names.contains(variable.name().substring(1)));
    }

    /** The objects that can be of a type that passes the test. */
    List<Variable> objects(Predicate<String> test) {
        return where(variable ->
                variable.shape() == Shape.OBJECT && variable.types().stream().anyMatch(test));
    }

    Variable narrow(Variable variable, Predicate<String> test) {
        List<String> types = variable.types().stream().filter(test).toList();
        return put(new Variable(variable.name(), variable.shape(), types, variable.valueType(), variable.optional()));
    }
}
