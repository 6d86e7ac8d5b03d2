package dev.tufa.translator.check.elaborate;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Inserts implicit conversions: from an attribute to its value, and from a value to a wider value type. */
final class Conversions {
    static final String WIDENING_HINT =
            "Only numbers and dates widen by themselves; integer(), decimal(), double() and string() convert.";

    private final Context context;

    Conversions(Context context) {
        this.context = context;
    }

    static ValueType valueType(Expression value) {
        return ((Sort.Values) value.sort()).valueType();
    }

    /** The expression as a plain value; an attribute is replaced by its value. */
    Expression value(Expression expression, Span span) {
        Sort sort = expression.sort();
        return sort instanceof Sort.Values ? expression : new Expression.ValueOf(expression, valueSort(sort, span));
    }

    /** The list as a list of plain values; attributes are replaced by their values. */
    Expression values(Expression list, Span span) {
        Sort item = itemSort(list, span);
        return item instanceof Sort.Values
                ? list
                : new Expression.ValueOf(list, new Sort.ListOf(valueSort(item, span)));
    }

    Sort itemSort(Expression list, Span span) {
        if (list.sort() instanceof Sort.ListOf sort) {
            return sort.element();
        }
        throw new TufaException(
                ErrorCode.VALUE_TYPE_MISMATCH,
                "A list is needed here, but this is " + context.describe(list.sort()) + ".",
                span);
    }

    private Sort valueSort(Sort sort, Span span) {
        Set<ValueType> valueTypes = context.valueTypes(sort);
        if (valueTypes.isEmpty() || context.hasObjects(sort)) {
            throw new TufaException(
                            ErrorCode.VALUE_TYPE_MISMATCH,
                            "One value is needed here, but this can be " + context.describe(sort) + ".",
                            span)
                    .withHint(
                            sort instanceof Sort.ListOf
                                    ? "Take the items one by one with 'let $item in ...'."
                                    : "Only attributes have values; bind one with 'has'.");
        }
        if (valueTypes.size() > 1) {
            String names = valueTypes.stream().map(ValueType::label).collect(Collectors.joining(" or "));
            throw new TufaException(
                            ErrorCode.AMBIGUOUS_VALUE_TYPE, "The value type of this could be " + names + ".", span)
                    .withHint("Name the attribute's type, with 'isa' or after 'has'.");
        }
        return new Sort.Values(valueTypes.iterator().next());
    }

    /** Casts a value to a type that it is known to widen to. */
    static Expression widen(Expression value, ValueType target) {
        ValueType source = valueType(value);
        return source.equals(target)
                ? value
                : new Expression.Apply(new Operation.Cast(source, target), List.of(value), new Sort.Values(target));
    }

    /** Converts an expression to the target sort, or throws if no implicit conversion exists. */
    Expression to(Sort target, Expression expression, Span span) {
        return attempt(target, expression, span)
                .orElseThrow(() -> new TufaException(
                                ErrorCode.VALUE_TYPE_MISMATCH,
                                "This is %s, where %s is needed."
                                        .formatted(context.describe(expression.sort()), context.describe(target)),
                                span)
                        .withHint(WIDENING_HINT));
    }

    /** Converts an expression to the target sort, if an implicit conversion exists. */
    Optional<Expression> attempt(Sort target, Expression expression, Span span) {
        Sort sort = expression.sort();
        if (Sorts.within(sort, target)) {
            return Optional.of(expression);
        }
        if (target instanceof Sort.Values wanted) {
            Expression value = value(expression, span);
            return valueType(value).widensTo(wanted.valueType())
                    ? Optional.of(widen(value, wanted.valueType()))
                    : Optional.empty();
        }
        if (!(target instanceof Sort.ListOf wanted)) {
            return Optional.empty();
        }
        if (expression instanceof Expression.ListOf literal) {
            List<Expression> items = new ArrayList<>();
            literal.items()
                    .forEach(item -> attempt(wanted.element(), item, span).ifPresent(items::add));
            return items.size() == literal.items().size()
                    ? Optional.of(new Expression.ListOf(items, target))
                    : Optional.empty();
        }
        if (wanted.element() instanceof Sort.Values && sort instanceof Sort.ListOf) {
            return Optional.of(values(expression, span))
                    .filter(list -> list.sort().equals(target));
        }
        return Optional.empty();
    }

    /** Casts all the expressions to their narrowest common value type. */
    List<Expression> unify(List<Expression> expressions, String what, Span span) {
        List<Expression> values =
                expressions.stream().map(expression -> value(expression, span)).toList();
        ValueType common = valueType(values.get(0));
        for (Expression value : values) {
            Optional<ValueType> wider = common.commonType(valueType(value));
            if (wider.isEmpty()) {
                throw new TufaException(
                                ErrorCode.VALUE_TYPE_MISMATCH,
                                "%s must have one value type, not both %s and %s."
                                        .formatted(what, common, valueType(value)),
                                span)
                        .withHint("string() turns any of them into text.");
            }
            common = wider.get();
        }
        ValueType target = common;
        return values.stream().map(value -> widen(value, target)).toList();
    }

    /** Converts two lists to a common item type, if they have one. */
    Optional<List<Expression>> unifyLists(Expression left, Expression right, Span span) {
        Expression first = values(left, span);
        Expression second = values(right, span);
        return attempt(first.sort(), right, span)
                .map(converted -> List.of(first, converted))
                .or(() -> attempt(second.sort(), left, span).map(converted -> List.of(converted, second)));
    }
}
