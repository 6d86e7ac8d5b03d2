package dev.tufa.differential;

import dev.tufa.api.Concept;
import dev.tufa.syntax.tree.ComparisonOperator;
import dev.tufa.syntax.tree.Term;
import dev.tufa.syntax.tree.VariableName;
import dev.tufa.value.Value;
import dev.tufa.value.operation.Comparator;
import dev.tufa.value.operation.Operation;
import dev.tufa.value.operation.Operations;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Evaluates expressions. One with an empty part is empty, except for {@code coalesce}. */
record Terms(Functions functions) {
    static Value value(Concept concept) {
        return concept instanceof Concept.Attribute attribute ? attribute.value() : ((Concept.Plain) concept).value();
    }

    /** An attribute as its value, and anything else as itself. */
    static Concept plain(Concept concept) {
        return concept instanceof Concept.Attribute attribute ? new Concept.Plain(attribute.value()) : concept;
    }

    static List<Concept> items(Concept list) {
        return ((Concept.Items) list).items();
    }

    static boolean holds(Concept left, ComparisonOperator operator, Concept right) {
        if (left instanceof Concept.Items list) {
            return list.items().stream().anyMatch(item -> plain(item).equals(plain(right)));
        }
        if (operator == ComparisonOperator.LIKE) {
            return Pattern.compile((String) value(right).unwrap())
                    .matcher((String) value(left).unwrap())
                    .find();
        }
        return Comparator.valueOf(operator.name()).test(value(left), value(right));
    }

    Optional<Concept> evaluate(Term term, Bindings row) {
        if (term instanceof VariableName variable) {
            return row.get(variable);
        }
        if (term instanceof Term.Literal literal) {
            return Optional.of(new Concept.Plain(literal.value()));
        }
        if (term instanceof Term.Group group) {
            return evaluate(group.inner(), row).map(Terms::plain);
        }
        if (term instanceof Term.Binary binary) {
            String symbol =
                    List.of("+", "-", "*", "/", "%", "^").get(binary.operator().ordinal());
            return all(List.of(binary.left(), binary.right()), row).map(operands -> apply(symbol, operands));
        }
        if (term instanceof Term.Call call) {
            String name = call.function().name();
            if (name.equals("coalesce")) {
                return call.arguments().stream()
                        .flatMap(argument -> evaluate(argument, row).stream())
                        .findFirst()
                        .map(Terms::plain);
            }
            return functions.defines(name)
                    ? rows(call, row).stream().findFirst().flatMap(results -> results.get(0))
                    : all(call.arguments(), row).map(operands -> apply(name, operands));
        }
        if (term instanceof Term.Field field) {
            return evaluate(field.owner(), row)
                    .flatMap(struct -> field(struct, field.name().name()));
        }
        if (term instanceof Term.StructLiteral struct) {
            return all(struct.fields().stream().map(Term.FieldValue::value).toList(), row)
                    .map(contents -> struct(struct, contents));
        }
        return list(term, row);
    }

    /** The rows that a call of a function returns. */
    List<List<Optional<Concept>>> rows(Term.Call call, Bindings row) {
        return all(call.arguments(), row)
                .map(arguments -> functions.call(call.function().name(), arguments))
                .orElse(List.of());
    }

    static Optional<Concept> field(Concept struct, String name) {
        return Optional.ofNullable(((Value.StructValue) value(struct)).fields().get(name))
                .map(Concept.Plain::new);
    }

    private Optional<Concept> list(Term term, Bindings row) {
        if (term instanceof Term.ListLiteral literal) {
            return all(literal.elements(), row).map(Concept.Items::new);
        }
        if (term instanceof Term.Range range) {
            return all(List.of(range.from(), range.to()), row)
                    .map(ends -> new Concept.Items(LongStream.rangeClosed(number(ends.get(0)), number(ends.get(1)))
                            .<Concept>mapToObj(each -> new Concept.Plain(Value.of(each)))
                            .toList()));
        }
        Term.Slice slice = (Term.Slice) term;
        return all(List.of(slice.list(), slice.from(), slice.to()), row)
                .map(parts ->
                        new Concept.Items(IntStream.range(0, items(parts.get(0)).size())
                                .filter(index -> index >= number(parts.get(1)) && index <= number(parts.get(2)))
                                .mapToObj(items(parts.get(0))::get)
                                .toList()));
    }

    private Optional<List<Concept>> all(List<Term> terms, Bindings row) {
        List<Concept> results =
                terms.stream().flatMap(term -> evaluate(term, row).stream()).toList();
        return results.size() == terms.size() ? Optional.of(results) : Optional.empty();
    }

    private static Concept apply(String name, List<Concept> operands) {
        if (operands.get(0) instanceof Concept.Items first) {
            List<Concept> joined = new ArrayList<>();
            operands.forEach(list -> joined.addAll(items(list)));
            return name.equals("len") ? new Concept.Plain(Value.of(first.items().size())) : new Concept.Items(joined);
        }
        List<Value> values = operands.stream().map(Terms::value).toList();
        Operation operation =
                Operations.resolve(name, values.stream().map(Value::type).toList());
        List<Value> widened = IntStream.range(0, values.size())
                .mapToObj(index -> Operations.widen(
                        values.get(index), operation.parameters().get(index)))
                .toList();
        return new Concept.Plain(Optional.ofNullable(operation.apply(widened)).orElseThrow());
    }

    private static Concept struct(Term.StructLiteral literal, List<Concept> contents) {
        Map<String, Value> fields = new LinkedHashMap<>();
        for (int index = 0; index < contents.size(); index++) {
            fields.put(literal.fields().get(index).field().name(), value(contents.get(index)));
        }
        return new Concept.Plain(new Value.StructValue(RandomWorld.POINT, fields));
    }

    private static long number(Concept concept) {
        return (Long) value(concept).unwrap();
    }
}
