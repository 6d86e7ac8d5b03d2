package dev.tufa.translator.check.elaborate;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.ArithmeticOperator;
import dev.tufa.syntax.tree.Term;
import dev.tufa.translator.check.scope.Callables;
import dev.tufa.translator.check.scope.Category;
import dev.tufa.translator.check.scope.ScopedTerm;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Builtin;
import dev.tufa.value.operation.Operation;
import dev.tufa.value.operation.Operations;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Type-checks one term and gives its expression, with overloads resolved and implicit casts made explicit. */
final class TermTyper {
    private final Context context;
    private final Conversions conversions;
    private final ScopedTerm formula;
    private final Function<Variable, Sort> sorts;

    TermTyper(Context context, ScopedTerm formula, Function<Variable, Sort> sorts) {
        this.context = context;
        this.conversions = new Conversions(context);
        this.formula = formula;
        this.sorts = sorts;
    }

    /**
     * Types the term. A term that is just an attribute variable is not converted to its value.
     *
     * @param hint the sort wanted, used only to type an empty list or an ambiguous struct literal
     */
    Expression type(@Nullable Sort hint) {
        Expression expression = type(formula.term(), hint);
        context.observer().typed(formula, expression.sort());
        return expression;
    }

    /** Types the term and converts it to the target sort. */
    Expression typeAs(Sort target) {
        return conversions.to(target, type(target), formula.span());
    }

    private Expression as(Sort target, Term term) {
        return conversions.to(target, type(term, target), term.span());
    }

    private Expression type(Term term, @Nullable Sort hint) {
        Variable variable = formula.variableAt(term);
        if (variable != null) {
            return new Expression.Ref(variable, sorts.apply(variable));
        } else if (term instanceof Term.Literal literal) {
            return literal.isParameter()
                    ? new Expression.Parameter(
                            literal.ordinal(), literal.value().type())
                    : new Expression.Constant(literal.value());
        } else if (term instanceof Term.Group group) {
            Expression inner = type(group.inner(), hint);
            return inner.sort() instanceof Sort.ListOf ? inner : conversions.value(inner, term.span());
        } else if (term instanceof Term.Binary binary) {
            return typeBinary(binary, hint);
        } else if (term instanceof Term.Call call) {
            return typeCall(call);
        } else if (term instanceof Term.ListLiteral list) {
            return typeList(list, hint instanceof Sort.ListOf wanted ? wanted.element() : null);
        } else if (term instanceof Term.Range range) {
            return new Expression.Range(as(Sort.Values.INTEGER, range.from()), as(Sort.Values.INTEGER, range.to()));
        } else if (term instanceof Term.Index index) {
            Expression list = type(index.list(), null);
            return new Expression.Index(
                    list,
                    as(Sort.Values.INTEGER, index.index()),
                    conversions.itemSort(list, index.list().span()));
        } else if (term instanceof Term.Slice slice) {
            Expression list = type(slice.list(), hint);
            conversions.itemSort(list, slice.list().span());
            return new Expression.Slice(
                    list, as(Sort.Values.INTEGER, slice.from()), as(Sort.Values.INTEGER, slice.to()));
        } else if (term instanceof Term.Field field) {
            return typeField(field);
        } else if (term instanceof Term.StructLiteral struct) {
            return typeStruct(struct, hint);
        }
        throw new TufaException(ErrorCode.VALUE_TYPE_MISMATCH, "A label is not a value.", term.span())
                .withHint("Text goes in quotes, and a variable starts with $.");
    }

    private Expression typeBinary(Term.Binary binary, @Nullable Sort hint) {
        Expression left = type(binary.left(), hint);
        Expression right = type(binary.right(), hint == null ? left.sort() : hint);
        if (binary.operator() == ArithmeticOperator.ADD && left.sort() instanceof Sort.ListOf) {
            conversions.itemSort(right, binary.right().span());
            return concatenate(left, right, hint, binary.span());
        }
        String symbol = Builtin.valueOf(binary.operator().name()).label();
        return apply(symbol, List.of(left, right), List.of(binary.left(), binary.right()), binary.span());
    }

    private Expression concatenate(Expression left, Expression right, @Nullable Sort hint, Span span) {
        if (isEmptyList(left) || isEmptyList(right)) {
            return isEmptyList(left) ? right : left;
        }
        if (Sorts.category(left.sort()) == Category.INSTANCE_LIST
                && Sorts.category(right.sort()) == Category.INSTANCE_LIST) {
            return new Expression.Concat(left, right, widest(Sorts.union(List.of(left.sort(), right.sort())), hint));
        }
        List<Expression> lists = conversions
                .unifyLists(left, right, span)
                .orElseThrow(() -> new TufaException(
                        ErrorCode.VALUE_TYPE_MISMATCH, "Lists of different value types cannot be joined.", span));
        return new Expression.Concat(lists.get(0), lists.get(1), lists.get(0).sort());
    }

    static boolean isEmptyList(Expression expression) {
        return expression instanceof Expression.ListOf list && list.items().isEmpty();
    }

    private static Sort widest(Sort sort, @Nullable Sort hint) {
        return hint != null && Sorts.within(sort, hint) ? hint : sort;
    }

    private Expression typeList(Term.ListLiteral list, @Nullable Sort itemHint) {
        List<Expression> items = new ArrayList<>();
        for (Term element : list.elements()) {
            Expression item = type(
                    element, itemHint == null && !items.isEmpty() ? items.get(0).sort() : itemHint);
            Sorts.checkItem(item.sort(), element.span());
            items.add(item);
        }
        if (items.isEmpty()) {
            return new Expression.ListOf(items, new Sort.ListOf(itemHint == null ? Sorts.STRING : itemHint));
        }
        if (items.stream().allMatch(item -> item.sort() instanceof Sort.Instances)) {
            Sort union = Sorts.union(items.stream().map(Expression::sort).toList());
            return new Expression.ListOf(items, new Sort.ListOf(widest(union, itemHint)));
        }
        List<Expression> values = conversions.unify(items, "The items of a list", list.span());
        return new Expression.ListOf(values, new Sort.ListOf(values.get(0).sort()));
    }

    private Expression typeCall(Term.Call call) {
        String name = Callables.unqualified(call.function().text());
        List<Expression> arguments =
                call.arguments().stream().map(argument -> type(argument, null)).toList();
        if (name.equals("iid")) {
            Callables.checkArgumentCount(call, 1);
            if (!(arguments.get(0).sort() instanceof Sort.Instances)) {
                throw new TufaException(
                        ErrorCode.OPERATION_NOT_APPLICABLE, "Only an instance has an iid.", call.span());
            }
            return new Expression.IidOf(arguments.get(0));
        }
        if (name.equals("len") && arguments.size() == 1 && arguments.get(0).sort() instanceof Sort.ListOf) {
            return new Expression.Length(arguments.get(0));
        }
        if (name.equals(Operation.Coalesce.LABEL)) {
            return coalesce(arguments, call);
        }
        return name.equals(Operation.Join.LABEL)
                ? join(arguments, call)
                : apply(name, arguments, call.arguments(), call.span());
    }

    private Expression coalesce(List<Expression> arguments, Term.Call call) {
        if (arguments.size() < 2) {
            throw new TufaException(
                    ErrorCode.BUILTIN_ARGUMENT_COUNT,
                    "'coalesce' takes at least 2 arguments, not " + arguments.size() + ".",
                    call.span());
        }
        List<Expression> values = conversions.unify(arguments, "The arguments of 'coalesce'", call.span());
        Operation operation = new Operation.Coalesce(Conversions.valueType(values.get(0)), values.size());
        return new Expression.Apply(operation, values, values.get(0).sort());
    }

    private Expression join(List<Expression> arguments, Term.Call call) {
        Callables.checkArgumentCount(call, 2);
        Expression list =
                conversions.values(arguments.get(0), call.arguments().get(0).span());
        List<Expression> operands = List.of(
                conversions.to(
                        new Sort.ListOf(Sorts.STRING),
                        list,
                        call.arguments().get(0).span()),
                conversions.to(
                        Sorts.STRING, arguments.get(1), call.arguments().get(1).span()));
        return new Expression.Apply(new Operation.Join(), operands, Sorts.STRING);
    }

    private Expression apply(String label, List<Expression> arguments, List<Term> written, Span span) {
        List<Expression> values = new ArrayList<>();
        for (Expression argument : arguments) {
            values.add(conversions.value(argument, written.get(values.size()).span()));
        }
        Operation operation;
        try {
            operation = Operations.resolve(
                    label, values.stream().map(Conversions::valueType).toList());
        } catch (TufaException refusal) {
            throw refusal.orAt(span);
        }
        for (int index = 0; index < values.size(); index++) {
            values.set(
                    index,
                    Conversions.widen(values.get(index), operation.parameters().get(index)));
        }
        Sort result = new Sort.Values(operation.result());
        return new Expression.Apply(operation, values, operation.givesList() ? new Sort.ListOf(result) : result);
    }

    private Expression typeField(Term.Field access) {
        Expression owner = type(access.owner(), null);
        String name = access.name().text();
        if (access.list() || context.valueTypes(owner.sort()).stream().noneMatch(ValueType.Struct.class::isInstance)) {
            throw new TufaException(
                            ErrorCode.UNKNOWN_FIELD,
                            "Only a struct has fields, and this is " + context.describe(owner.sort()) + ".",
                            access.span())
                    .withHint("'$x.%s' reads an attribute only as a whole entry of a fetch; elsewhere use 'has'."
                            .formatted(name));
        }
        Expression value = conversions.value(owner, access.owner().span());
        ValueType.Struct struct = (ValueType.Struct) Conversions.valueType(value);
        ValueType.Field field = Structs.field(struct, access.name());
        return new Expression.Apply(new Operation.Field(struct, field), List.of(value), new Sort.Values(field.type()));
    }

    private Expression typeStruct(Term.StructLiteral literal, @Nullable Sort hint) {
        ValueType.Struct struct =
                Structs.choose(literal, hint == null ? Set.of() : context.valueTypes(hint), context.schema());
        List<ValueType.Field> fields = new ArrayList<>();
        List<Expression> values = new ArrayList<>();
        for (Term.FieldValue written : literal.fields()) {
            ValueType.Field field = Structs.field(struct, written.field());
            fields.add(field);
            values.add(as(new Sort.Values(field.type()), written.value()));
        }
        return new Expression.Apply(new Operation.Construct(struct, fields), values, new Sort.Values(struct));
    }
}
