package dev.tufa.translator.check.elaborate;

import dev.tufa.translator.check.scope.Variables;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.operation.Comparator;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/** A mutable conjunction under construction. It records the sort of each variable that it uses. */
final class Draft {
    private final Variables variables;
    private final Function<Variable, Sort> outer;
    private final List<Constraint> constraints = new ArrayList<>();
    private final Map<Variable, Sort> sorts = new LinkedHashMap<>();

    Draft(Variables variables, Function<Variable, Sort> outer) {
        this.variables = variables;
        this.outer = outer;
    }

    Sort sort(Variable variable) {
        return sorts.computeIfAbsent(variable, outer);
    }

    /** Records that the conjunction uses the variable, and returns it. */
    Variable use(Variable variable) {
        sort(variable);
        return variable;
    }

    /** Records that the conjunction uses the expression's variables, and returns the expression. */
    Expression use(Expression expression) {
        expression.variables().forEach(this::sort);
        return expression;
    }

    Expression ref(Variable variable) {
        return new Expression.Ref(variable, sort(variable));
    }

    /** Sets a variable's sort in this block, whatever it is in the enclosing one. */
    void declare(Variable variable, Sort sort) {
        sorts.put(variable, sort);
    }

    /** A new variable of this block. */
    Variable fresh(Sort sort) {
        Variable variable = variables.hidden();
        declare(variable, sort);
        return variable;
    }

    /** A variable with the expression's value: the expression itself if it is one, otherwise a new one. */
    Variable variableFor(Expression expression) {
        if (expression instanceof Expression.Ref ref) {
            return ref.variable();
        }
        Variable variable = fresh(expression.sort());
        add(new Constraint.Let(variable, expression, false));
        return variable;
    }

    /** Restricts an instance variable of an enclosing block to these types. */
    void narrow(Variable instance, Collection<TypeId> types) {
        declare(use(instance), Sorts.instances(types));
        add(new Constraint.Isa(instance));
    }

    void add(Constraint constraint) {
        constraints.add(constraint);
    }

    void compare(Comparator comparator, Expression left, Expression right) {
        add(new Constraint.Compare(comparator, use(left), use(right)));
    }

    /** Restricts a type variable to these types. */
    void oneOf(Variable type, Collection<TypeId> types, String text) {
        add(new Constraint.TypeFacts(
                List.of(use(type)), types.stream().map(List::of).toList(), text));
    }

    /** Makes the conjunction match nothing. */
    void never() {
        add(new Constraint.TypeFacts(List.of(), List.of(), "never"));
    }

    /** Adds the negation of the block that {@code body} builds. */
    void not(Consumer<Draft> body) {
        Draft inner = new Draft(variables, this::sort);
        body.accept(inner);
        add(new Constraint.Not(inner.finish()));
    }

    /** Adds the disjunction of the blocks that these build. */
    void or(List<Consumer<Draft>> branches) {
        anyOf(branches, (inner, branch) -> branch.accept(inner));
    }

    /** Adds a disjunction with one branch for each choice. */
    <T> void anyOf(Collection<T> choices, BiConsumer<Draft, T> branch) {
        List<Conjunction> branches = new ArrayList<>();
        for (T choice : choices) {
            Draft inner = new Draft(variables, this::sort);
            branch.accept(inner, choice);
            branches.add(inner.finish());
        }
        if (branches.isEmpty()) {
            never();
        } else {
            add(new Constraint.Or(branches));
        }
    }

    Conjunction finish() {
        return new Conjunction(constraints, sorts);
    }
}
