package dev.tufa.runtime.read;

import dev.tufa.calcite.algebra.Target;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.plan.Feed;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.typed.Datum;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The state of one execution of a plan: its session, its parameters and the relations that its steps have derived. */
final class Run {
    final SqlSession session;
    final Layout layout;
    final Dialect dialect;
    final List<Value> literals;
    final List<Datum[]> input;
    private final Map<Predicate, HeldRelation> relations = new HashMap<>();

    Run(SqlSession session, Target target, List<Value> literals, List<Datum[]> input) {
        this.session = session;
        this.layout = target.layout();
        this.dialect = target.dialect();
        this.literals = literals;
        this.input = input;
    }

    HeldRelation relation(Predicate predicate) {
        return relations.computeIfAbsent(predicate, key -> new HeldRelation(predicate, layout));
    }

    /** The rows to send for a feed, to a statement that reads this delta. */
    List<Datum[]> rows(Feed feed, List<Datum[]> delta) {
        if (feed.delta()) {
            return delta;
        } else if (feed.relation().kind() == Predicate.Kind.INPUT) {
            return numberedInput();
        }
        HeldRelation relation = relation(feed.relation());
        return feed.restriction().isEmpty()
                ? relation.rows(0, relation.size())
                : relation.matching(feed.restriction(), delta);
    }

    long footprint() {
        return relations.values().stream().mapToLong(HeldRelation::footprint).sum();
    }

    private List<Datum[]> numberedInput() {
        List<Datum[]> rows = new ArrayList<>(input.size());
        for (Datum[] row : input) {
            Datum[] numbered = new Datum[row.length + 1];
            numbered[0] = new Datum.Plain(Value.of((long) rows.size()));
            System.arraycopy(row, 0, numbered, 1, row.length);
            rows.add(numbered);
        }
        return rows;
    }
}
