package dev.tufa.translator.materialized;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.translator.datalog.Expressions;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Strata;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.value.operation.Reducer;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what keeps a function's rows out of a table. */
record Obstacles(Schema schema, Map<FunctionName, TypedFunction> functions, AllRows all, ReadSet reads) {
    private static final Set<Reducer> TOTAL = Set.of(Reducer.COUNT, Reducer.MIN, Reducer.MAX);

    /** Throws the first obstacle. */
    void check(TypedFunction function) {
        random(function).or(this::mapped).or(() -> signature(function)).ifPresent(reason -> {
            throw new TufaException(
                            ErrorCode.CANNOT_MATERIALIZE,
                            "The function '" + function.name() + "' cannot be @materialized: " + reason + ".")
                    .withHint("Remove the annotation, or put it on a function that this one calls.");
        });
    }

    private Optional<String> random(TypedFunction function) {
        return functions.values().stream()
                .filter(reached -> reached.returns() == TypedFunction.Returns.RANDOM)
                .findFirst()
                .map(reached -> (reached.equals(function) ? "it" : "it calls '" + reached.name() + "', which")
                        + " has 'return random', and so must choose anew at each call");
    }

    private Optional<String> mapped() {
        Stream<TypeId> held = all.program().rules().stream()
                .flatMap(rule -> rule.domains().values().stream())
                .flatMap(domain -> instanceTypes(domain.sort()));
        return Stream.concat(held, reads.subjects().stream())
                .filter(type -> schema.kind(type).isObject() && schema.isMapped(type))
                .findFirst()
                .map(type -> "it reads '" + schema.label(type)
                        + "', whose mapped table can change without Tufa's knowledge");
    }

    private static Stream<TypeId> instanceTypes(Sort sort) {
        if (sort instanceof Sort.ListOf list) {
            return instanceTypes(list.element());
        }
        return sort instanceof Sort.Instances instances ? instances.types().stream() : Stream.empty();
    }

    private Optional<String> signature(TypedFunction function) {
        for (int position = 0; position < all.positions().size(); position++) {
            Slot slot = all.positions().get(position);
            boolean argument = position < function.parameters().size();
            String subject = argument
                    ? "its argument " + slot.variable()
                    : "its result " + (position - function.parameters().size() + 1);
            if (slot.sort() instanceof Sort.ListOf) {
                return Optional.of(subject + " is a list");
            } else if (argument && slot.optional()) {
                return Optional.of(subject + " is optional");
            } else if (argument && !all.isBounded(position)) {
                return Optional.of(
                        subject + " is an unbounded value, so there would be rows for endlessly many arguments");
            } else if (instanceTypes(slot.sort())
                            .filter(type -> !schema.kind(type).isObject())
                            .flatMap(type -> schema.valueType(type).stream())
                            .distinct()
                            .count()
                    > 1) {
                return Optional.of(subject + " can be an attribute of several value types");
            }
        }
        return Optional.empty();
    }

    /** Whether some data would make a program raise an error, overflow included, or recurse up to the limits. */
    static boolean mayFail(Program program) {
        Strata strata = new Strata(program);
        return program.rules().stream()
                .anyMatch(rule -> mayFail(rule.modifier())
                        || rule.body().stream()
                                .anyMatch(literal -> literal.expressions().stream()
                                        .anyMatch(expression -> mayFail(expression)
                                                || (strata.isRecursive(rule.predicate())
                                                        && !(literal instanceof Literal.Test)
                                                        && !Expressions.isSelection(expression)))));
    }

    private static boolean mayFail(@Nullable Modifier modifier) {
        return modifier instanceof Modifier.Aggregate aggregate
                && aggregate.reductions().stream()
                        .anyMatch(reduction -> !TOTAL.contains(reduction.reducer())
                                || (reduction.argument() != null && mayFail(reduction.argument())));
    }

    private static boolean mayFail(Expression expression) {
        return (expression instanceof Expression.Apply apply
                        && apply.operation().mayFail())
                || expression instanceof Expression.Index
                || expression instanceof Expression.Range
                || expression instanceof Expression.Concat
                || expression.operands().stream().anyMatch(Obstacles::mayFail);
    }
}
