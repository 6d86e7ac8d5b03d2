package dev.tufa.translator.datalog;

import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * One conjunct of a rule's body. A literal is false when one of its variables is empty, unless its comment says
 * otherwise.
 */
public sealed interface Literal {
    /** Every variable that the literal mentions. */
    List<Variable> variables();

    /** The variables that must be bound before the literal can run. It binds the others. */
    default List<Variable> inputs() {
        return Expressions.variables(expressions());
    }

    /** The expressions that the literal evaluates. */
    default List<Expression> expressions() {
        return List.of();
    }

    Literal rename(UnaryOperator<Variable> renaming);

    /** A call of a derived predicate. An empty argument matches an empty position. */
    record Atom(Predicate predicate, List<Variable> arguments, Polarity polarity) implements Literal {
        public Atom {
            arguments = List.copyOf(arguments);
        }

        public static Atom of(Predicate predicate, List<Variable> arguments) {
            return new Atom(predicate, arguments, Polarity.POSITIVE);
        }

        public boolean isPositive() {
            return polarity == Polarity.POSITIVE;
        }

        public Atom calling(Predicate other) {
            return new Atom(other, arguments, polarity);
        }

        @Override
        public List<Variable> variables() {
            return arguments;
        }

        @Override
        public List<Variable> inputs() {
            return isPositive() && predicate.isFinite() ? List.of() : predicate.boundOf(arguments);
        }

        @Override
        public Atom rename(UnaryOperator<Variable> renaming) {
            return new Atom(predicate, arguments.stream().map(renaming).toList(), polarity);
        }
    }

    /** How an atom's rows combine with the rest of the body. */
    enum Polarity {
        /** A join. */
        POSITIVE,
        /** An anti-join. */
        NEGATED,
        /** A left join on the bound positions. */
        OPTIONAL
    }

    /** The variable is an existing instance of one of the types in its sort. */
    record Isa(Variable instance) implements Literal {
        @Override
        public List<Variable> variables() {
            return List.of(instance);
        }

        @Override
        public Isa rename(UnaryOperator<Variable> renaming) {
            return new Isa(renaming.apply(instance));
        }
    }

    /** The direct type of an instance. */
    record TypeOf(Variable instance, Variable type) implements Literal {
        @Override
        public List<Variable> variables() {
            return List.of(instance, type);
        }

        @Override
        public List<Variable> inputs() {
            return List.of(instance);
        }

        @Override
        public TypeOf rename(UnaryOperator<Variable> renaming) {
            return new TypeOf(renaming.apply(instance), renaming.apply(type));
        }
    }

    /** A constant table: the answers to a statement about the schema. {@code text} describes it in explanations. */
    record Facts(List<Variable> variables, List<List<Datum>> rows, String text) implements Literal {
        @Override
        public Facts rename(UnaryOperator<Variable> renaming) {
            return new Facts(variables.stream().map(renaming).toList(), rows, text);
        }
    }

    /** The owner has the attribute. */
    record Has(Variable owner, Variable attribute) implements Literal {
        @Override
        public List<Variable> variables() {
            return List.of(owner, attribute);
        }

        @Override
        public Has rename(UnaryOperator<Variable> renaming) {
            return new Has(renaming.apply(owner), renaming.apply(attribute));
        }
    }

    /** The relation has these role players. Each must match a different link of the relation. */
    record Links(Variable relation, List<Constraint.Player> players) implements Literal {
        @Override
        public List<Variable> variables() {
            List<Variable> variables = new ArrayList<>(List.of(relation));
            for (Constraint.Player player : players) {
                variables.add(player.player());
                if (player.role() != null) {
                    variables.add(player.role());
                }
            }
            return variables;
        }

        @Override
        public Links rename(UnaryOperator<Variable> renaming) {
            List<Constraint.Player> renamed = new ArrayList<>();
            for (Constraint.Player player : players) {
                Variable role = player.role() == null ? null : renaming.apply(player.role());
                renamed.add(new Constraint.Player(player.roles(), role, renaming.apply(player.player())));
            }
            return new Links(renaming.apply(relation), renamed);
        }
    }

    /** The list, never empty, that an instance stores for one of the {@code targets}: attribute types or roles. */
    record StoredList(Variable holder, Set<TypeId> targets, Variable list) implements Literal {
        @Override
        public List<Variable> variables() {
            return List.of(holder, list);
        }

        @Override
        public List<Variable> inputs() {
            return List.of(holder);
        }

        @Override
        public StoredList rename(UnaryOperator<Variable> renaming) {
            return new StoredList(renaming.apply(holder), targets, renaming.apply(list));
        }
    }

    /**
     * A row of the table of a {@code @materialized} function: its arguments, its results and, if there is one more
     * variable, the row's id. An empty variable matches an empty result.
     */
    record Materialized(FunctionName function, List<Variable> variables) implements Literal {
        @Override
        public Materialized rename(UnaryOperator<Variable> renaming) {
            return new Materialized(function, variables.stream().map(renaming).toList());
        }
    }

    /** The instance exists and has this iid (instance identifier). */
    record Iid(Variable instance, String hex) implements Literal {
        @Override
        public List<Variable> variables() {
            return List.of(instance);
        }

        @Override
        public Iid rename(UnaryOperator<Variable> renaming) {
            return new Iid(renaming.apply(instance), hex);
        }
    }

    /** Both variables hold the same thing. Either can bind the other, so neither is listed in {@link #inputs}. */
    record Is(Variable left, Variable right) implements Literal {
        @Override
        public List<Variable> variables() {
            return List.of(left, right);
        }

        @Override
        public Is rename(UnaryOperator<Variable> renaming) {
            return new Is(renaming.apply(left), renaming.apply(right));
        }
    }

    /** A built-in test of its operands. */
    record Test(Condition condition, List<Expression> operands) implements Literal {
        public Test {
            operands = List.copyOf(operands);
        }

        @Override
        public List<Variable> variables() {
            return inputs();
        }

        @Override
        public List<Expression> expressions() {
            return operands;
        }

        @Override
        public Test rename(UnaryOperator<Variable> renaming) {
            return new Test(condition, Expressions.rename(operands, renaming));
        }
    }

    /**
     * Assigns the first alternative that is not empty, like SQL's COALESCE. If all are empty, the literal is false,
     * unless {@code mayBeEmpty} is set.
     */
    record Let(Variable variable, List<Expression> alternatives, boolean mayBeEmpty) implements Literal {
        public Let {
            alternatives = List.copyOf(alternatives);
        }

        public static Let of(Variable variable, Expression expression, boolean mayBeEmpty) {
            return new Let(variable, List.of(expression), mayBeEmpty);
        }

        @Override
        public List<Variable> variables() {
            return Stream.concat(Stream.of(variable), inputs().stream()).toList();
        }

        @Override
        public List<Expression> expressions() {
            return alternatives;
        }

        @Override
        public Let rename(UnaryOperator<Variable> renaming) {
            return new Let(renaming.apply(variable), Expressions.rename(alternatives, renaming), mayBeEmpty);
        }
    }

    /** Ranges over the items of a list and their indexes, which start at 0. */
    record Element(Variable item, Variable index, Expression list) implements Literal {
        @Override
        public List<Variable> variables() {
            return Stream.concat(Stream.of(item, index), inputs().stream()).toList();
        }

        @Override
        public List<Expression> expressions() {
            return List.of(list);
        }

        @Override
        public Element rename(UnaryOperator<Variable> renaming) {
            return new Element(renaming.apply(item), renaming.apply(index), Expressions.rename(list, renaming));
        }
    }
}
