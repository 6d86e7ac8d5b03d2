package dev.tufa.runtime.read;

import dev.tufa.mapping.layout.Layout;
import dev.tufa.runtime.session.SqlSession;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.typed.Datum;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One run of a plan: its parameters, and the relations that its steps have filled. */
final class Run {
    final SqlSession session;
    final Layout layout;
    final List<Value> literals;
    final List<Datum[]> input;
    private final Map<Predicate, HeldRelation> relations = new HashMap<>();

    Run(SqlSession session, Layout layout, List<Value> literals, List<Datum[]> input) {
        this.session = session;
        this.layout = layout;
        this.literals = literals;
        this.input = input;
    }

    HeldRelation relation(Predicate predicate) {
        return relations.computeIfAbsent(
                predicate, key -> predicate.kind() == Predicate.Kind.INPUT ? numberedInput() : new HeldRelation());
    }

    private HeldRelation numberedInput() {
        List<Datum[]> rows = new ArrayList<>(input.size());
        for (Datum[] row : input) {
            Datum[] numbered = new Datum[row.length + 1];
            numbered[0] = new Datum.Plain(Value.of((long) rows.size()));
            System.arraycopy(row, 0, numbered, 1, row.length);
            rows.add(numbered);
        }
        HeldRelation relation = new HeldRelation();
        relation.fill(rows);
        return relation;
    }
}
