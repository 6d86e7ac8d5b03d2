package dev.tufa.differential;

import dev.tufa.api.Concept;
import dev.tufa.api.Concept.Attribute;
import dev.tufa.api.Concept.Instance;
import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.tree.Query;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** All the data of a world, as the answers to a few queries that share no columns. */
record Snapshot(List<Bindings> rows) {
    static final Snapshot EMPTY = new Snapshot(List.of());

    private static final List<String> QUERIES = List.of(
            "match $instance isa! $type;",
            "match $owner has $attribute;",
            "match $relation links ($role: $player);",
            "match $walker has step[] $steps;",
            "match $route links (stop[]: $stops);");
    private static final Map<String, Query.Pipeline> PARSED =
            QUERIES.stream().collect(Collectors.toMap(text -> text, text -> (Query.Pipeline) QueryParser.parse(text)));

    static Snapshot of(Facts facts) {
        return read(query -> Evaluator.answer(facts, Objects.requireNonNull(PARSED.get(query)), List.of()));
    }

    static Snapshot read(Function<String, List<Bindings>> answers) {
        return new Snapshot(
                QUERIES.stream().flatMap(query -> answers.apply(query).stream()).toList());
    }

    /** Whether the holder owns the attribute, or links the player in the role of this scoped label. */
    boolean holds(Instance holder, String target, Concept member) {
        return rows.contains(
                member instanceof Attribute
                        ? Bindings.NONE.with("owner", Optional.of(holder)).with("attribute", Optional.of(member))
                        : Bindings.NONE
                                .with("relation", Optional.of(holder))
                                .with("role", Optional.of(new Concept.Type(Concept.Type.Kind.ROLE, target)))
                                .with("player", Optional.of(member)));
    }
}
