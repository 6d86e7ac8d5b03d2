package dev.tufa.translator.typed;

import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.operation.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One condition of a pattern. Like a SQL predicate on null, it fails on an empty variable unless it says otherwise. */
public sealed interface Constraint {
    /** The variable is an existing instance of its sort. */
    record Isa(Variable instance) implements Constraint {}

    /** The instance exists, and {@code type} is its direct type. */
    record TypeOf(Variable instance, Variable type) implements Constraint {}

    /**
     * A schema statement, already answered: the variables hold one of the rows.
     *
     * @param text the statement, for display
     */
    record TypeFacts(List<Variable> variables, List<List<TypeId>> rows, String text) implements Constraint {
        public TypeFacts {
            variables = List.copyOf(variables);
            rows = List.copyOf(rows);
        }
    }

    /**
     * Labels, documentation or metadata from the schema: the variables hold one of the rows, whose
     * cells are types and strings.
     *
     * @param text what was asked, for display
     */
    record Facts(List<Variable> variables, List<List<Datum>> rows, String text) implements Constraint {
        public Facts {
            variables = List.copyOf(variables);
            rows = List.copyOf(rows);
        }
    }

    /** The owner has the attribute, alone or as an item of a list. */
    record Has(Variable owner, Variable attribute) implements Constraint {}

    /** The owner has this non-empty list, of one of the given direct attribute types. */
    record HasList(Variable owner, Variable list, Set<TypeId> attributeTypes) implements Constraint {}

    /** The instance has this iid, written as in the query, with its {@code 0x}. */
    record Iid(Variable instance, String hex) implements Constraint {
        /** Matches any iid. Unlike {@link Isa}, this checks that even an instance of the input still exists. */
        public static final String ANY = "0x*";
    }

    /** Two variables hold the same instance, type or list. Either side binds the other. */
    record Is(Variable left, Variable right) implements Constraint {}

    /** The relation has these players, each matched to a different link. */
    record Links(Variable relation, List<Player> players) implements Constraint {
        public Links {
            players = List.copyOf(players);
        }
    }

    /**
     * One edge of a relation.
     *
     * @param roles the direct role types allowed
     * @param role holds the edge's direct role type
     */
    record Player(Set<TypeId> roles, @Nullable Variable role, Variable player) {}

    /** The relation has this non-empty list of players, in one of the given direct roles. */
    record LinksList(Variable relation, Set<TypeId> roles, Variable list) implements Constraint {}

    /**
     * Compares two values. An operand may also be a list, or an attribute that can be of several
     * value types; a pair of values that cannot be compared does not match.
     */
    record Compare(Comparator comparator, Expression left, Expression right) implements Constraint {}

    /** The text matches a regular expression somewhere. */
    record Like(Expression text, String regex) implements Constraint {}

    /**
     * Assigns a variable.
     *
     * @param mayBeEmpty whether an empty expression leaves the variable empty rather than failing
     */
    record Let(Variable variable, Expression expression, boolean mayBeEmpty) implements Constraint {}

    /** The variable is an item of the list, at {@code index} counted from 0. */
    record Element(
            Variable variable, Expression list, @Nullable Variable index) implements Constraint {}

    /** The expression is empty. */
    record IsEmpty(Expression expression) implements Constraint {}

    /** The variable is not empty. */
    record IsPresent(Expression.Ref cell) implements Constraint {}

    /** The results are a row of the function's answer. The arguments have its parameters' sorts. */
    record Call(FunctionName function, List<Variable> arguments, List<Variable> results) implements Constraint {
        public Call {
            arguments = List.copyOf(arguments);
            results = List.copyOf(results);
        }
    }

    /** Some branch holds. */
    record Or(List<Conjunction> branches) implements Constraint {
        public Or {
            branches = List.copyOf(branches);
        }
    }

    /** The body has no answer. */
    record Not(Conjunction body) implements Constraint {}

    /** A left outer join: the body's answers, or else one answer in which its own variables are empty. */
    record Try(Conjunction body) implements Constraint {}
}
