package dev.tufa.differential;

import dev.tufa.api.Concept;
import dev.tufa.syntax.tree.VariableName;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One row. A variable is unbound, bound but empty, or bound to a concept. */
record Bindings(Map<String, Optional<Concept>> cells) {
    static final Bindings NONE = new Bindings(Map.of());

    boolean binds(VariableName variable) {
        return cells.containsKey(variable.name());
    }

    Optional<Concept> get(VariableName variable) {
        if (!binds(variable)) {
            throw new IllegalStateException("$" + variable.name() + " is used before it is bound.");
        }
        return cells.getOrDefault(variable.name(), Optional.empty());
    }

    Bindings with(String name, Optional<Concept> cell) {
        Map<String, Optional<Concept>> extended = new TreeMap<>(cells);
        extended.put(name, cell);
        return new Bindings(extended);
    }

    /** Whether the variable is unbound, or bound to this concept. */
    boolean allows(VariableName variable, Concept concept) {
        return !binds(variable) || get(variable).equals(Optional.of(concept));
    }

    /** This row with the variable bound to the concept, unless it is bound to something else. */
    Stream<Bindings> unify(VariableName variable, Concept concept) {
        if (variable.isAnonymous()) {
            return Stream.of(this);
        }
        if (binds(variable)) {
            return allows(variable, concept) ? Stream.of(this) : Stream.empty();
        }
        return Stream.of(with(variable.name(), Optional.of(concept)));
    }

    Bindings only(Collection<String> names) {
        Map<String, Optional<Concept>> kept = new TreeMap<>(cells);
        kept.keySet().retainAll(names);
        return new Bindings(kept);
    }

    /** This row with the cells of another. */
    Bindings with(Bindings other) {
        Map<String, Optional<Concept>> extended = new TreeMap<>(cells);
        extended.putAll(other.cells);
        return new Bindings(extended);
    }

    /** This row with an empty cell for each of these variables that is unbound. */
    Bindings withEmpty(Collection<String> names) {
        Map<String, Optional<Concept>> extended = new TreeMap<>(cells);
        names.forEach(name -> extended.putIfAbsent(name, Optional.empty()));
        return new Bindings(extended);
    }

    Bindings without(Collection<String> names) {
        return only(
                cells.keySet().stream().filter(name -> !names.contains(name)).toList());
    }

    /** The entities and relations of the row, those in lists too. */
    Stream<Concept.Instance> instances() {
        return cells.values().stream()
                .flatMap(Optional::stream)
                .flatMap(cell -> cell instanceof Concept.Items list ? list.items().stream() : Stream.of(cell))
                .filter(Concept.Instance.class::isInstance)
                .map(Concept.Instance.class::cast);
    }

    Bindings renamed(Map<Concept.Instance, Concept.Instance> names) {
        Map<String, Optional<Concept>> result = new TreeMap<>(cells);
        result.replaceAll((name, cell) -> cell.map(concept -> renamed(concept, names)));
        return new Bindings(result);
    }

    private static Concept renamed(Concept concept, Map<Concept.Instance, Concept.Instance> names) {
        if (concept instanceof Concept.Items list) {
            return new Concept.Items(
                    list.items().stream().map(item -> renamed(item, names)).toList());
        }
        return concept instanceof Concept.Instance instance ? names.getOrDefault(instance, instance) : concept;
    }
}
