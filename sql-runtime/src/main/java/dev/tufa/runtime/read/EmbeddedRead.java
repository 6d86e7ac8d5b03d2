package dev.tufa.runtime.read;

import dev.tufa.calcite.algebra.Target;
import dev.tufa.calcite.plan.SqlStatement;
import dev.tufa.runtime.spi.Cursor;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.translator.typed.Datum;
import dev.tufa.value.Value;
import java.util.List;

/** A read for one input row, as part of a larger statement. */
public final class EmbeddedRead {
    private final Target target;
    private final ReusableStatement query;
    private final String sql;

    EmbeddedRead(Target target, SqlStatement statement) {
        this.target = target;
        this.query = new ReusableStatement(statement);
        this.sql = statement.sql().text();
    }

    public Cursor<Datum[]> open(SqlSession session, List<Value> literals, List<Datum[]> input) {
        return query.open(new Run(session, target, literals, input), List.of());
    }

    public String sql() {
        return sql;
    }
}
