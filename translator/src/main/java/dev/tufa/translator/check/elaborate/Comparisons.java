package dev.tufa.translator.check.elaborate;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.ComparisonOperator;
import dev.tufa.syntax.tree.Term;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.ScopedTerm;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Comparator;
import dev.tufa.value.regex.Regex;
import java.util.Collections;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds comparisons, {@code contains} and {@code like}. One between values that cannot be compared is false, and gives
 * a warning. One with an operand that has no value, such as a type, is refused.
 */
final class Comparisons {
    private final Context context;
    private final Conversions conversions;
    private final Draft draft;
    private final Consumer<String> warnings;

    Comparisons(Context context, Draft draft, Consumer<String> warnings) {
        this.context = context;
        this.conversions = new Conversions(context);
        this.draft = draft;
        this.warnings = warnings;
    }

    void build(Atom.Compare atom) {
        if (atom.operator() == ComparisonOperator.LIKE) {
            buildLike(atom);
            return;
        }
        Comparator comparator = Comparator.valueOf(atom.operator().name());
        Expression left;
        Expression right;
        if (atom.left().term() instanceof Term.StructLiteral) {
            right = type(atom.right(), null);
            left = type(atom.left(), right.sort());
        } else {
            left = type(atom.left(), null);
            boolean membership = comparator == Comparator.CONTAINS;
            right = type(
                    atom.right(), membership && left.sort() instanceof Sort.ListOf list ? list.element() : left.sort());
        }
        if (comparator == Comparator.CONTAINS && left.sort() instanceof Sort.ListOf list) {
            buildMembership(left, list.element(), right, atom);
        } else if (left.sort() instanceof Sort.ListOf && right.sort() instanceof Sort.ListOf) {
            buildLists(comparator, left, right, atom);
        } else {
            buildValues(comparator, left, right, atom);
        }
    }

    private Expression type(ScopedTerm formula, @Nullable Sort hint) {
        return new TermTyper(context, formula, draft::sort).type(hint);
    }

    private void buildLike(Atom.Compare atom) {
        String regex = ((Value.StringValue) ((Term.Literal) atom.right().term()).value()).value();
        try {
            Regex.compile(regex);
        } catch (TufaException invalid) {
            throw invalid.orAt(atom.right().span());
        }
        Expression text = type(atom.left(), null);
        if (context.valueTypes(text.sort()).contains(ValueType.Primitive.STRING)) {
            draft.add(new Constraint.Like(operand(text, atom.span()), regex));
        } else {
            impossible(atom, text.sort(), Sorts.STRING);
        }
    }

    private void buildValues(Comparator comparator, Expression left, Expression right, Atom.Compare atom) {
        Set<ValueType> leftTypes = context.valueTypes(left.sort());
        Set<ValueType> rightTypes = context.valueTypes(right.sort());
        if (left.sort() instanceof Sort.Types || right.sort() instanceof Sort.Types) {
            throw new TufaException(
                            ErrorCode.VALUE_TYPE_MISMATCH, "This " + mismatch(left.sort(), right.sort()), atom.span())
                    .withHint("Compare types with 'is' or 'label'.");
        }
        if (leftTypes.stream().anyMatch(one -> rightTypes.stream().anyMatch(other -> comparator.accepts(one, other)))) {
            draft.compare(comparator, operand(left, atom.span()), operand(right, atom.span()));
        } else {
            impossible(atom, left.sort(), right.sort());
        }
    }

    private Expression operand(Expression expression, Span span) {
        return context.valueTypes(expression.sort()).size() == 1 ? conversions.value(expression, span) : expression;
    }

    private void buildMembership(Expression list, Sort itemSort, Expression sought, Atom.Compare atom) {
        Variable item = draft.fresh(itemSort);
        draft.add(new Constraint.Element(item, list, null));
        if (context.hasObjects(itemSort) && sought.sort() instanceof Sort.Instances) {
            draft.add(new Constraint.Is(item, draft.variableFor(sought)));
        } else {
            buildValues(Comparator.EQUAL, draft.ref(item), sought, atom);
        }
    }

    private void buildLists(Comparator comparator, Expression left, Expression right, Atom.Compare atom) {
        if (comparator != Comparator.EQUAL && comparator != Comparator.NOT_EQUAL) {
            throw new TufaException(ErrorCode.VALUE_TYPE_MISMATCH, "Lists have no order.", atom.span())
                    .withHint("Compare them with == or !=, or compare their items.");
        }
        if (TermTyper.isEmptyList(left) || TermTyper.isEmptyList(right)) {
            draft.compare(comparator, new Expression.Length(left), new Expression.Length(right));
        } else if (context.hasObjects(left.sort()) || context.hasObjects(right.sort())) {
            if (Sorts.category(left.sort()) == Sorts.category(right.sort())) {
                draft.compare(comparator, left, right);
            } else {
                impossible(atom, left.sort(), right.sort());
            }
        } else {
            conversions
                    .unifyLists(left, right, atom.span())
                    .ifPresentOrElse(
                            lists -> draft.compare(comparator, lists.get(0), lists.get(1)),
                            () -> impossible(atom, left.sort(), right.sort()));
        }
    }

    private void impossible(Atom.Compare atom, Sort left, Sort right) {
        warnings.accept("A " + mismatch(left, right) + " " + hint(atom, left, right));
        draft.never();
    }

    private String mismatch(Sort left, Sort right) {
        return "comparison can never hold between %s and %s.".formatted(describe(left), describe(right));
    }

    private String hint(Atom.Compare atom, Sort left, Sort right) {
        if (atom.operator() == ComparisonOperator.LIKE || atom.operator() == ComparisonOperator.CONTAINS) {
            return "It searches text; string() turns a value into text.";
        }
        return Collections.disjoint(context.valueTypes(left), context.valueTypes(right))
                ? "Numbers compare with numbers, dates with datetimes, and anything else with its own type."
                : "These values have no order; compare them with == or !=.";
    }

    private String describe(Sort sort) {
        Set<ValueType> valueTypes = context.valueTypes(sort);
        return sort instanceof Sort.Instances && valueTypes.size() == 1
                ? "%s (%s)"
                        .formatted(context.describe(sort), valueTypes.iterator().next())
                : context.describe(sort);
    }
}
