package dev.tufa.differential;

import dev.tufa.api.Concept;
import dev.tufa.syntax.tree.Clause;
import dev.tufa.syntax.tree.FetchValue;
import dev.tufa.syntax.tree.FunctionBody;
import dev.tufa.syntax.tree.Return;
import dev.tufa.syntax.tree.Term;
import dev.tufa.syntax.tree.VariableName;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Evaluates {@code fetch} for one row. */
record Documents(
        Facts facts,
        Terms terms,
        BiFunction<List<Clause>, Bindings, List<Bindings>> subqueries,
        BiFunction<List<Clause>, Bindings, List<Bindings>> bodies) {
    /** A document as a row of one text, in which the order of lists does not show. */
    static Bindings asRow(@Nullable Object document) {
        return Bindings.NONE.with("document", Optional.of(new Concept.Plain(Value.of(text(document)))));
    }

    @Nullable
    Object fetch(FetchValue value, Bindings row) {
        if (value instanceof FetchValue.Entries entries) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            entries.entries().forEach(entry -> fields.put(entry.key(), fetch(entry.value(), row)));
            return fields;
        }
        if (value instanceof FetchValue.Subquery subquery) {
            return subqueries.apply(subquery.clauses(), row).stream()
                    .map(each -> fetch(Objects.requireNonNull(subquery.fetch()), each))
                    .toList();
        }
        if (value instanceof FetchValue.SingleBlock block) {
            return results(block.body(), row).stream().findFirst().orElse(null);
        }
        if (value instanceof FetchValue.ManyBlock block) {
            return results(block.body(), row);
        }
        if (value instanceof FetchValue.Many many) {
            return many.term() instanceof Term.Call call
                    ? terms.rows(call, row).stream()
                            .map(results -> Terms.value(results.get(0).orElseThrow()))
                            .toList()
                    : owned((Term.Field) many.term(), row);
        }
        Term term = ((FetchValue.Single) value).term();
        if (term instanceof Term.Field field
                && facts.model.values.containsKey(field.name().name())) {
            return owned(field, row).stream().findFirst().orElse(null);
        }
        return terms.evaluate(term, row).map(Terms::value).orElse(null);
    }

    private List<Value> owned(Term.Field field, Bindings row) {
        Concept.Instance owner =
                (Concept.Instance) terms.evaluate(field.owner(), row).orElseThrow();
        return facts.owned(owner, field.name().name()).stream()
                .map(Terms::value)
                .toList();
    }

    /** The values that a block of one column returns. Of {@code first} and {@code last}, the one meant leads. */
    private List<Value> results(FunctionBody body, Bindings row) {
        List<Bindings> rows = new ArrayList<>(bodies.apply(body.clauses(), row));
        if (body.result() instanceof Return.Reduced reduced) {
            return Evaluator.reduce(reduced.reducers().get(0), rows).map(Terms::value).stream()
                    .toList();
        }
        if (body.result() instanceof Return.One one && one.selector() == Return.Selector.LAST) {
            Collections.reverse(rows);
        }
        List<VariableName> returned =
                body.result() instanceof Return.One one ? one.variables() : ((Return.All) body.result()).variables();
        return rows.stream()
                .map(each -> Terms.value(each.get(returned.get(0)).orElseThrow()))
                .toList();
    }

    private static String text(@Nullable Object part) {
        if (part instanceof Map<?, ?> fields) {
            return fields.entrySet().stream()
                    .map(field -> field.getKey() + ": " + text(field.getValue()))
                    .toList()
                    .toString();
        }
        return String.valueOf(
                part instanceof List<?> list
                        ? list.stream().map(Documents::text).sorted().toList()
                        : part);
    }
}
