package dev.tufa.translator.check.scope;

import dev.tufa.error.Span;
import dev.tufa.error.stop.Checkpoint;
import dev.tufa.syntax.tree.ComparisonOperator;
import dev.tufa.syntax.tree.Node;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One indivisible condition of a pattern, with its names resolved to variables. */
public sealed interface Atom {
    Span span();

    /** The variables that this gives values to. */
    default List<Variable> binds() {
        return List.of();
    }

    /** The terms that this evaluates. */
    default List<ScopedTerm> terms() {
        return List.of();
    }

    /** The variables that must have values first. */
    default List<Variable> needs() {
        Checkpoint.poll();
        return terms().stream().flatMap(term -> term.reads().stream()).toList();
    }

    /** Whether this is some form of {@code let}. */
    default boolean isAssignment() {
        return this instanceof Assign || this instanceof Each || this instanceof Call || this instanceof Lookup;
    }

    /** The blocks directly inside. */
    default List<Block> blocks() {
        return List.of();
    }

    /** How this binds or needs each variable that it mentions, at any depth. */
    default Map<Variable, Binding> bindings() {
        Map<Variable, Binding> bindings = reading(terms());
        binds().forEach(variable -> bindings.put(variable, Binding.ALWAYS));
        return bindings;
    }

    private static List<Variable> join(List<Variable> first, List<Variable> second) {
        Checkpoint.poll();
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private static Map<Variable, Binding> reading(List<ScopedTerm> terms) {
        Map<Variable, Binding> bindings = new LinkedHashMap<>();
        for (ScopedTerm term : terms) {
            Set<Variable> coalesced = term.coalesced();
            for (Variable variable : term.reads()) {
                bindings.merge(
                        variable, coalesced.contains(variable) ? Binding.OBSERVED : Binding.REQUIRED, Binding::and);
            }
        }
        return bindings;
    }

    /**
     * {@code $x isa T}.
     *
     * @param implied whether it is only the type of a {@code has}
     */
    record Isa(Variable instance, TypeTerm type, boolean direct, boolean implied, Span span) implements Atom {
        @Override
        public List<Variable> binds() {
            return join(List.of(instance), type.variables());
        }
    }

    /** {@code $x iid 0x…}; {@code hex} has the prefix. */
    record Iid(Variable instance, String hex, Span span) implements Atom {
        @Override
        public List<Variable> binds() {
            return List.of(instance);
        }
    }

    /** {@code $x has $a}. */
    record Has(Variable owner, Variable attribute, Span span) implements Atom {
        @Override
        public List<Variable> binds() {
            return List.of(owner, attribute);
        }
    }

    /** {@code $x has T[] $l}. */
    record HasList(Variable owner, TypeTerm type, boolean direct, Variable list, Span span) implements Atom {
        @Override
        public List<Variable> binds() {
            return join(List.of(owner, list), type.variables());
        }
    }

    /** {@code $r links (role: $x, …)}. */
    record Links(Variable relation, List<Player> players, boolean direct, Span span) implements Atom {
        @Override
        public List<Variable> binds() {
            List<Variable> variables = new ArrayList<>(List.of(relation));
            for (Player player : players) {
                variables.add(player.player());
                variables.addAll(player.role().variables());
            }
            return variables;
        }
    }

    /** {@code role: $x}, or with {@code list}, {@code role[]: $l}. */
    record Player(TypeTerm role, boolean list, Variable player, Span span) {}

    /** {@code $a is $b}, which needs one side and binds the other. */
    record Is(Variable left, Variable right, Span span) implements Atom {
        @Override
        public List<Variable> binds() {
            return List.of(left, right);
        }
    }

    /**
     * A statement about the schema.
     *
     * @param condition the type statement (for its kind and own annotations), one of its constraints,
     *     or a specialisation
     */
    record OfSchema(
            TypeTerm subject, Node condition, @Nullable TypeTerm object, Span span) implements Atom {
        @Override
        public List<Variable> binds() {
            return join(subject.variables(), object == null ? List.of() : object.variables());
        }
    }

    /** A comparison, {@code contains} or {@code like}. */
    record Compare(ScopedTerm left, ComparisonOperator operator, ScopedTerm right, Span span) implements Atom {
        @Override
        public List<ScopedTerm> terms() {
            return List.of(left, right);
        }
    }

    /** {@code let $x = term}, or with {@code optional}, {@code let $x? = term}. */
    record Assign(Variable target, ScopedTerm value, boolean optional, Span span) implements Atom {
        @Override
        public List<Variable> binds() {
            return List.of(target);
        }

        @Override
        public List<ScopedTerm> terms() {
            return List.of(value);
        }

        @Override
        public Map<Variable, Binding> bindings() {
            Map<Variable, Binding> bindings = Atom.super.bindings();
            if (optional) {
                bindings.replaceAll(
                        (variable, binding) -> variable.equals(target) ? Binding.OPTIONAL : Binding.OBSERVED);
            }
            return bindings;
        }
    }

    /** {@code let $x in list}. */
    record Each(Variable target, ScopedTerm list, Span span) implements Atom {
        @Override
        public List<Variable> binds() {
            return List.of(target);
        }

        @Override
        public List<ScopedTerm> terms() {
            return List.of(list);
        }
    }

    /** {@code term isnt}. */
    record Absent(ScopedTerm value, Span span) implements Atom {
        @Override
        public List<ScopedTerm> terms() {
            return List.of(value);
        }

        @Override
        public Map<Variable, Binding> bindings() {
            Map<Variable, Binding> bindings = Atom.super.bindings();
            bindings.replaceAll((variable, binding) -> Binding.OBSERVED);
            return bindings;
        }
    }

    /** {@code isset $x}. */
    record Present(Variable variable, Span span) implements Atom {
        @Override
        public List<Variable> needs() {
            return List.of(variable);
        }

        @Override
        public Map<Variable, Binding> bindings() {
            return Map.of(variable, Binding.OBSERVED);
        }
    }

    /** The conditions of an {@code if}, which stand in its block beside the statements. They bind nothing. */
    record Guard(Block conditions, Span span) implements Atom {
        @Override
        public List<Variable> needs() {
            return List.copyOf(conditions.bindings().keySet());
        }

        @Override
        public Map<Variable, Binding> bindings() {
            Map<Variable, Binding> bindings = new LinkedHashMap<>();
            needs().forEach(variable -> bindings.put(variable, Binding.OBSERVED));
            return bindings;
        }
    }

    /**
     * A call of a user's function.
     *
     * @param optional those of the results that were marked with {@code ?}
     */
    record Call(
            Signature function, List<ScopedTerm> arguments, List<Variable> results, Set<Variable> optional, Span span)
            implements Atom {
        @Override
        public List<Variable> binds() {
            return results;
        }

        @Override
        public List<ScopedTerm> terms() {
            return arguments;
        }

        @Override
        public Map<Variable, Binding> bindings() {
            Map<Variable, Binding> bindings = new LinkedHashMap<>();
            results.forEach(
                    result -> bindings.put(result, optional.contains(result) ? Binding.OPTIONAL : Binding.ALWAYS));
            bindings.putAll(reading(arguments));
            return bindings;
        }
    }

    /** A call of a built-in function that reads the schema. Its type arguments are variables. */
    record Lookup(SchemaLookup lookup, List<ScopedTerm> arguments, List<Variable> results, Span span) implements Atom {
        @Override
        public List<Variable> binds() {
            return results;
        }

        @Override
        public List<ScopedTerm> terms() {
            return arguments;
        }
    }

    /** The branches of an {@code or}, or the one block of a {@code not}, {@code try}, {@code if} or open-world test. */
    record Nested(Connective connective, List<Block> blocks, Span span) implements Atom {
        @Override
        public Map<Variable, Binding> bindings() {
            return connective.bindings(blocks);
        }
    }
}
