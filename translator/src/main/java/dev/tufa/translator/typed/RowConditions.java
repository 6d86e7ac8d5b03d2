package dev.tufa.translator.typed;

import dev.tufa.error.TufaException;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.Value;
import dev.tufa.value.operation.Comparator;
import dev.tufa.value.regex.Regex;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tests the conditions of an {@code if} on one row, as a match would. They read no stored data. Types are tested first
 * and the rest in order, so that one condition can keep a later one from failing. Thread-safe.
 */
public final class RowConditions {
    private final Conjunction conditions;
    private final Map<String, Regex> patterns = new HashMap<>();

    public RowConditions(Conjunction conditions) {
        this.conditions = conditions;
        for (Constraint constraint : conditions.constraints()) {
            if (constraint instanceof Constraint.Like like) {
                patterns.computeIfAbsent(like.regex(), Regex::compile);
            }
        }
    }

    public boolean hold(Evaluator evaluator, Evaluator.Row row) {
        return conditions.sorts().entrySet().stream().allMatch(entry -> fits(row.get(entry.getKey()), entry.getValue()))
                && holdFrom(0, evaluator, row);
    }

    private boolean holdFrom(int first, Evaluator evaluator, Evaluator.Row given) {
        Evaluator.Row row = given;
        for (int index = first; index < conditions.constraints().size(); index++) {
            Constraint constraint = conditions.constraints().get(index);
            if (constraint instanceof Constraint.Element element) {
                return holdOfSomeItem(element, index + 1, evaluator, row);
            } else if (constraint instanceof Constraint.Let let) {
                row = with(row, let.variable(), evaluator.evaluate(let.expression(), row));
            } else if (constraint instanceof Constraint.TypeOf typeOf) {
                TypeId type = typeOf(row.get(typeOf.instance()));
                TypeId wanted = typeOf(row.get(typeOf.type()));
                if (type == null || (typeOf.type().named() && !type.equals(wanted))) {
                    return false;
                }
                row = with(row, typeOf.type(), new Datum.Type(type));
            } else if (!holds(constraint, evaluator, row)) {
                return false;
            }
        }
        return true;
    }

    private boolean holdOfSomeItem(Constraint.Element element, int first, Evaluator evaluator, Evaluator.Row row) {
        return evaluator.evaluate(element.list(), row) instanceof Datum.Items list
                && list.items().stream()
                        .anyMatch(item -> holdFrom(first, evaluator, with(row, element.variable(), item)));
    }

    private boolean holds(Constraint constraint, Evaluator evaluator, Evaluator.Row row) {
        if (constraint instanceof Constraint.IsPresent present) {
            return row.get(present.cell().variable()) != null;
        } else if (constraint instanceof Constraint.IsEmpty empty) {
            return evaluator.evaluate(empty.expression(), row) == null;
        } else if (constraint instanceof Constraint.Isa isa) {
            return row.get(isa.instance()) != null;
        } else if (constraint instanceof Constraint.Is is) {
            Datum left = row.get(is.left());
            return left != null && left.equals(row.get(is.right()));
        } else if (constraint instanceof Constraint.TypeFacts facts) {
            return facts.rows()
                    .contains(facts.variables().stream()
                            .map(type -> typeOf(row.get(type)))
                            .toList());
        } else if (constraint instanceof Constraint.Like like) {
            return valueOf(evaluator.evaluate(like.text(), row)) instanceof Value.StringValue text
                    && Objects.requireNonNull(patterns.get(like.regex())).find(text.value());
        } else if (constraint instanceof Constraint.Compare compare) {
            return compare(
                    compare.comparator(),
                    evaluator.evaluate(compare.left(), row),
                    evaluator.evaluate(compare.right(), row));
        }
        throw TufaException.internal("An 'if' cannot test " + constraint + ".");
    }

    private static boolean compare(Comparator comparator, @Nullable Datum left, @Nullable Datum right) {
        if (left instanceof Datum.Items first && right instanceof Datum.Items second) {
            return equal(first.items(), second.items()) == (comparator == Comparator.EQUAL);
        }
        Value first = valueOf(left);
        Value second = valueOf(right);
        return first != null && second != null && comparator.test(first, second);
    }

    private static boolean equal(List<Datum> left, List<Datum> right) {
        return left.size() == right.size()
                && IntStream.range(0, left.size())
                        .allMatch(index -> left.get(index).equals(right.get(index))
                                || compare(Comparator.EQUAL, left.get(index), right.get(index)));
    }

    private static boolean fits(@Nullable Datum cell, Sort sort) {
        TypeId type = typeOf(cell);
        return type == null
                || (sort instanceof Sort.Instances instances
                        && instances.types().contains(type))
                || (sort instanceof Sort.Types types && types.types().contains(type));
    }

    private static @Nullable TypeId typeOf(@Nullable Datum cell) {
        if (cell instanceof Datum.Instance instance) {
            return instance.type();
        } else if (cell instanceof Datum.Attribute attribute) {
            return attribute.type();
        }
        return cell instanceof Datum.Type type ? type.type() : null;
    }

    private static @Nullable Value valueOf(@Nullable Datum cell) {
        return cell instanceof Datum.Attribute || cell instanceof Datum.Plain ? Evaluator.valueOf(cell) : null;
    }

    private static Evaluator.Row with(Evaluator.Row row, Variable variable, @Nullable Datum cell) {
        return asked -> asked.equals(variable) ? cell : row.get(asked);
    }
}
