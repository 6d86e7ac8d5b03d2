package dev.tufa.translator.typed;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.value.Value;
import dev.tufa.value.operation.Operation;
import dev.tufa.value.operation.Operations;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Computes expressions in the JVM, one row at a time. */
public final class Evaluator {
    private final List<Value> literals;
    private final Function<Datum, String> iids;

    /**
     * An evaluator for one run of a query.
     *
     * @param iids gives the iid of an entity, a relation or an attribute
     */
    public Evaluator(List<Value> literals, Function<Datum, String> iids) {
        this.literals = literals;
        this.iids = iids;
    }

    /** Where an expression finds its variables. */
    @FunctionalInterface
    public interface Row {
        @Nullable
        Datum get(Variable variable);
    }

    /** The value of a plain value or of an attribute. */
    public static Value valueOf(Datum datum) {
        return datum instanceof Datum.Attribute attribute ? attribute.value() : ((Datum.Plain) datum).value();
    }

    /** The expression's result, or null when it is empty. */
    public @Nullable Datum evaluate(Expression expression, Row row) {
        if (expression instanceof Expression.Parameter parameter) {
            return new Datum.Plain(literals.get(parameter.ordinal()));
        } else if (expression instanceof Expression.Ref ref) {
            return row.get(ref.variable());
        } else if (expression instanceof Expression.Constant constant) {
            return new Datum.Plain(constant.value());
        } else if (expression instanceof Expression.Apply apply
                && !apply.operation().givesList()
                && !(apply.operation() instanceof Operation.Join)) {
            List<@Nullable Value> arguments = new ArrayList<>();
            for (Expression argument : apply.arguments()) {
                Datum datum = evaluate(argument, row);
                arguments.add(datum == null ? null : valueOf(datum));
            }
            Value result = apply.operation().apply(arguments);
            return result == null ? null : new Datum.Plain(result);
        }
        List<Datum> operands = new ArrayList<>();
        for (Expression operand : expression.operands()) {
            Datum datum = evaluate(operand, row);
            if (datum == null) {
                return null;
            }
            operands.add(datum);
        }
        return combine(expression, operands);
    }

    private @Nullable Datum combine(Expression expression, List<Datum> operands) {
        if (expression instanceof Expression.ValueOf) {
            return plain(operands.get(0));
        } else if (expression instanceof Expression.IidOf) {
            return new Datum.Plain(Value.of(iids.apply(operands.get(0))));
        } else if (expression instanceof Expression.Apply apply && apply.operation() instanceof Operation.Split split) {
            List<Value> parts = split.parts(valueOf(operands.get(0)), valueOf(operands.get(1)));
            return list(parts.stream().<Datum>map(Datum.Plain::new).toList());
        } else if (expression instanceof Expression.Apply apply && apply.operation() instanceof Operation.Join join) {
            List<Value> parts =
                    items(operands.get(0)).stream().map(Evaluator::valueOf).toList();
            return new Datum.Plain(join.text(parts, valueOf(operands.get(1))));
        } else if (expression instanceof Expression.ListOf) {
            return list(operands);
        } else if (expression instanceof Expression.Index) {
            return item(items(operands.get(0)), integer(operands.get(1)));
        } else if (expression instanceof Expression.Slice) {
            return slice(items(operands.get(0)), integer(operands.get(1)), integer(operands.get(2)));
        } else if (expression instanceof Expression.Concat) {
            return list(operands.stream()
                    .flatMap(operand -> items(operand).stream())
                    .toList());
        } else if (expression instanceof Expression.Length) {
            return new Datum.Plain(Value.of(items(operands.get(0)).size()));
        } else if (expression instanceof Expression.Range) {
            return range(integer(operands.get(0)), integer(operands.get(1)));
        }
        return null;
    }

    private static Datum plain(Datum datum) {
        return datum instanceof Datum.Items list
                ? new Datum.Items(list.items().stream().map(Evaluator::plain).toList())
                : new Datum.Plain(valueOf(datum));
    }

    private static List<Datum> items(Datum list) {
        return ((Datum.Items) list).items();
    }

    private static long integer(Datum datum) {
        return ((Value.IntegerValue) valueOf(datum)).value();
    }

    private static Datum item(List<Datum> items, long index) {
        if (index < 0 || index >= items.size()) {
            throw new TufaException(
                    ErrorCode.INDEX_OUT_OF_BOUNDS,
                    "A list of length %d has no index %d.".formatted(items.size(), index));
        }
        return items.get((int) index);
    }

    private static Datum slice(List<Datum> items, long from, long to) {
        long first = Math.max(from, 0);
        long last = Math.min(to, items.size() - 1L);
        return new Datum.Items(first > last ? List.of() : items.subList((int) first, (int) last + 1));
    }

    private static Datum range(long from, long to) {
        if (from <= to && Long.compareUnsigned(to - from, Operations.MAX_LIST_LENGTH) >= 0) {
            throw tooLong();
        }
        return list(LongStream.rangeClosed(from, to)
                .<Datum>mapToObj(each -> new Datum.Plain(Value.of(each)))
                .toList());
    }

    private static Datum list(List<Datum> items) {
        if (items.size() > Operations.MAX_LIST_LENGTH) {
            throw tooLong();
        }
        return new Datum.Items(items);
    }

    private static TufaException tooLong() {
        return new TufaException(
                ErrorCode.LIST_TOO_LONG, "A computed list can have at most " + Operations.MAX_LIST_LENGTH + " items.");
    }
}
