package dev.tufa.differential;

import dev.tufa.api.Answers;
import dev.tufa.api.Concept;
import dev.tufa.api.Database;
import dev.tufa.api.Document;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Row;
import dev.tufa.runtime.engine.Engine;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Tufa on one backend, holding one world. It answers in the evaluator's terms, with the rewrites on or off. */
final class Subject implements AutoCloseable {
    /** Only so that a run ends: no query here needs a fraction of it. */
    private static final QueryOptions OPTIONS =
            QueryOptions.DEFAULT.withTimeout(Duration.ofSeconds(Long.getLong("tufa.differential.timeout", 120)));

    private final TestDatabase backend;
    private final Database rewriting;
    private final Database literal;
    private final Map<Concept, Concept> identities = new HashMap<>();

    Subject(Backend kind, Facts facts) {
        backend = kind.create();
        rewriting = backend.open();
        rewriting.execute(WorldText.define(facts.model));
        rewriting.execute(WorldText.insert(facts));
        literal = Engine.open(backend.settings(), false);
        for (Row row : rewriting.query("match $x has id $key;").rows()) {
            identities.put(
                    row.get("x"), facts.instances.get(row.get("key", Long.class).intValue()));
        }
    }

    Database database() {
        return rewriting;
    }

    List<Bindings> answer(String query, boolean rewrites) {
        try (Answers answers = (rewrites ? rewriting : literal).query(query, null, OPTIONS)) {
            return answers.stream()
                    .map(answer -> answer instanceof Document document
                            ? Documents.asRow(document.fields())
                            : bindings((Row) answer))
                    .toList();
        }
    }

    private Bindings bindings(Row row) {
        Bindings result = Bindings.NONE;
        for (int column = 0; column < row.columns().size(); column++) {
            result = result.with(
                    row.columns().get(column).name(),
                    Optional.ofNullable(row.get(column)).map(this::identify));
        }
        return result;
    }

    private Concept identify(Concept concept) {
        if (concept instanceof Concept.Items list) {
            return new Concept.Items(list.items().stream().map(this::identify).toList());
        }
        return concept instanceof Concept.Instance
                ? Objects.requireNonNull(identities.get(concept), concept.toString())
                : concept;
    }

    @Override
    public String toString() {
        return backend.toString();
    }

    @Override
    public void close() {
        literal.close();
        rewriting.close();
        backend.close();
    }
}
