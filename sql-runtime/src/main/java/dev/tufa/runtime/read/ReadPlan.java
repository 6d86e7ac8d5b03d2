package dev.tufa.runtime.read;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.runtime.session.SqlSession;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.typed.Datum;
import dev.tufa.value.Value;
import java.util.List;

/** A compiled run of read stages. */
public interface ReadPlan {
    static ReadPlan compile(ReadRequest request, Schema schema, Layout layout, Dialect dialect, boolean rewrites) {
        throw TufaException.internal("Reads are not built yet.");
    }

    RowCursor open(SqlSession session, List<Value> literals, List<Datum[]> input);

    boolean isSingleStatement();

    String datalog();

    String algebra();

    String sql();

    String backendPlan(SqlSession session, List<Value> literals, List<Datum[]> input, boolean analyse);
}
