package dev.tufa.translator.datalog.translate;

import dev.tufa.translator.datalog.Condition;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Builds a rule's body from patterns. Each {@code or}, {@code not} and {@code try} block becomes a call of a new
 * predicate, so the program stays linear in the size of the query, which a disjunctive normal form would not.
 */
final class Body {
    final List<Literal> literals = new ArrayList<>();
    final Map<Variable, Predicate.Argument> domains = new LinkedHashMap<>();
    private final Translation translation;

    Body(Translation translation) {
        this.translation = translation;
    }

    /** Declares a variable, or narrows one that is declared. */
    void declare(Variable variable, Sort sort, boolean optional) {
        domains.merge(variable, new Predicate.Argument(sort, optional), Sorts::meet);
    }

    Predicate.Argument domain(Variable variable) {
        return Objects.requireNonNull(domains.get(variable));
    }

    List<Predicate.Argument> domainsOf(List<Variable> variables) {
        return variables.stream().map(this::domain).toList();
    }

    void require(Variable variable) {
        if (domain(variable).optional()) {
            literals.add(new Literal.Test(
                    Condition.PRESENT,
                    List.of(new Expression.Ref(variable, domain(variable).sort()))));
        }
    }

    Variable freshInteger(String name) {
        Variable variable = translation.names.variable(name);
        declare(variable, Sort.Values.INTEGER, false);
        return variable;
    }

    /**
     * Adds a pattern.
     *
     * @param outer the variables that have their values before the pattern runs
     * @return with {@code keepsRepeats}, the variables that tell apart the rows of the streams called; otherwise none
     */
    List<Variable> add(Conjunction pattern, List<Constraint> constraints, Set<Variable> outer, boolean keepsRepeats) {
        List<Variable> streamKeys = new ArrayList<>();
        pattern.sorts().forEach((variable, sort) -> declare(variable, sort, false));
        Set<Variable> known = new HashSet<>(outer);
        Set<Variable> boundTwice = new HashSet<>();
        List<Constraint> blocks = new ArrayList<>();
        for (Constraint constraint : pattern.constraints()) {
            if (!(constraint instanceof Constraint.Try || constraint instanceof Constraint.Not)) {
                for (Variable variable : PatternVariables.boundBy(constraint, pattern)) {
                    if (!known.add(variable)) {
                        boundTwice.add(variable);
                    }
                }
            }
        }
        for (Constraint constraint : constraints) {
            if (constraint instanceof Constraint.Try optional) {
                streamKeys.addAll(optional(optional.body(), pattern, known, keepsRepeats));
            } else if (constraint instanceof Constraint.Call call) {
                streamKeys.addAll(call(call, null, keepsRepeats));
            } else if (constraint instanceof Constraint.Not || constraint instanceof Constraint.Or) {
                blocks.add(constraint);
            } else {
                statement(constraint);
            }
        }
        for (Constraint block : blocks) {
            if (block instanceof Constraint.Or union) {
                Set<Variable> own = PatternVariables.boundBy(union, pattern);
                own.removeAll(boundTwice);
                union(union.branches(), List.copyOf(PatternVariables.of(union, pattern)), own);
            } else if (block instanceof Constraint.Not negation) {
                negation(negation.body(), known);
            }
        }
        return streamKeys;
    }

    private void statement(Constraint constraint) {
        literals.addAll(Statements.literals(constraint));
        if (constraint instanceof Constraint.Let let) {
            declare(let.variable(), domain(let.variable()).sort(), let.mayBeEmpty());
        } else if (constraint instanceof Constraint.Element element) {
            Variable index = element.index() == null ? freshInteger("index") : element.index();
            literals.add(new Literal.Element(element.variable(), index, element.list()));
        }
    }

    /**
     * Adds a call. Given a rank variable, it calls the form of the function that numbers its rows.
     *
     * @return with {@code keepsRepeats}, the variables that tell the rows of a stream apart; otherwise none
     */
    List<Variable> call(Constraint.Call call, @Nullable Variable rank, boolean keepsRepeats) {
        TypedFunction function = translation.function(call.function());
        for (int position = 0; position < call.arguments().size(); position++) {
            if (!function.parameters().slots().get(position).optional()) {
                require(call.arguments().get(position));
            }
        }
        for (int position = 0; position < call.results().size(); position++) {
            Slot result = function.results().slots().get(position);
            declare(call.results().get(position), result.sort(), result.optional());
        }
        boolean repeats = keepsRepeats && function.returns() == TypedFunction.Returns.STREAM;
        Predicate callee = translation.predicate(call.function(), rank != null, repeats);
        List<Variable> arguments = new ArrayList<>(call.arguments());
        arguments.addAll(call.results());
        for (Predicate.Argument extra : callee.arguments().subList(arguments.size(), callee.arity())) {
            Variable variable = rank == null ? translation.names.variable("key") : rank;
            domains.put(variable, extra);
            arguments.add(variable);
        }
        literals.add(Literal.Atom.of(callee, arguments));
        return repeats ? callee.freeOf(arguments) : List.of();
    }

    /** Adds an {@code or}. Nothing outside it binds the variables {@code own}, so a branch may leave them empty. */
    private void union(List<Conjunction> branches, List<Variable> shared, Set<Variable> own) {
        List<Body> bodies =
                branches.stream().map(branch -> nested(branch, shared, own)).toList();
        for (Body body : bodies) {
            shared.forEach(variable -> declare(
                    variable, domain(variable).sort(), body.domain(variable).optional()));
        }
        Predicate union = new Predicate(
                translation.names.predicate("or"), Predicate.Kind.UNION, domainsOf(shared), List.of(), false);
        bodies.forEach(body -> translation.add(new Rule(union, shared, body.literals, null, body.domains)));
        literals.add(Literal.Atom.of(union, shared));
    }

    private void negation(Conjunction block, Set<Variable> known) {
        List<Variable> inputs =
                block.sorts().keySet().stream().filter(known::contains).toList();
        Body body = nested(block, inputs, Set.of());
        Predicate negated =
                Predicate.function(translation.names.predicate("excluded"), domainsOf(inputs), inputs.size(), false);
        translation.add(new Rule(negated, inputs, body.literals, null, body.domains));
        literals.add(new Literal.Atom(negated, inputs, Literal.Polarity.NEGATED));
    }

    /** Adds a {@code try}, and returns its streams' keys as {@link #add} does. */
    private List<Variable> optional(Conjunction block, Conjunction pattern, Set<Variable> known, boolean keepsRepeats) {
        List<Variable> inputs =
                block.sorts().keySet().stream().filter(known::contains).toList();
        Body body = over(inputs);
        List<Variable> streamKeys = body.add(block, block.constraints(), Set.copyOf(inputs), keepsRepeats);
        List<Variable> head = new ArrayList<>(inputs);
        for (Variable variable : PatternVariables.bindable(block)) {
            if (pattern.sorts().containsKey(variable) && known.add(variable)) {
                head.add(variable);
            }
        }
        for (Variable key : streamKeys) {
            if (!head.contains(key)) {
                head.add(key);
                domains.putIfAbsent(key, body.domain(key));
            }
        }
        List<Predicate.Argument> arguments = new ArrayList<>(domainsOf(inputs));
        for (Variable output : head.subList(inputs.size(), head.size())) {
            arguments.add(body.domain(output));
            declare(output, domain(output).sort(), true);
        }
        Predicate optional =
                Predicate.function(translation.names.predicate("optional"), arguments, inputs.size(), false);
        translation.add(new Rule(optional, head, body.literals, null, body.domains));
        literals.add(new Literal.Atom(optional, head, Literal.Polarity.OPTIONAL));
        return streamKeys;
    }

    private Body nested(Conjunction block, List<Variable> outer, Set<Variable> unbound) {
        Body body = over(outer);
        Set<Variable> known = new HashSet<>(outer);
        known.removeAll(unbound);
        body.add(block, block.constraints(), known, false);
        return body;
    }

    /** An empty body that knows the sorts of some of this body's variables. */
    private Body over(List<Variable> outer) {
        Body body = new Body(translation);
        outer.forEach(variable -> body.domains.put(variable, domain(variable)));
        return body;
    }
}
