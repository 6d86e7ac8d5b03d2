package dev.tufa.differential;

import dev.tufa.api.Concept;
import dev.tufa.syntax.tree.Clause;
import dev.tufa.syntax.tree.FetchValue;
import dev.tufa.syntax.tree.Return;
import dev.tufa.syntax.tree.Term;
import dev.tufa.value.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Evaluates {@code fetch} for one row. */
record Documents(Facts facts, Terms terms, BiFunction<List<Clause>, Bindings, List<Bindings>> pipeline) {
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
            return pipeline.apply(subquery.clauses(), row).stream()
                    .map(each -> fetch(Objects.requireNonNull(subquery.fetch()), each))
                    .toList();
        }
        if (value instanceof FetchValue.SingleBlock block) {
            Return.Reduced result = (Return.Reduced) block.body().result();
            return Evaluator.reduce(
                            result.reducers().get(0),
                            pipeline.apply(block.body().clauses(), row))
                    .map(Terms::value)
                    .orElse(null);
        }
        if (value instanceof FetchValue.Many many) {
            Term.Field field = (Term.Field) many.term();
            Concept owner = terms.evaluate(field.owner(), row).orElseThrow();
            return facts.ownerships.stream()
                    .filter(has -> has.owner().equals(owner))
                    .filter(has -> facts.model.isSubtype(
                            has.attribute().type(), field.name().name()))
                    .map(has -> has.attribute().value())
                    .toList();
        }
        return terms.evaluate(((FetchValue.Single) value).term(), row)
                .map(Terms::value)
                .orElse(null);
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
