package dev.tufa.calcite;

import dev.tufa.calcite.algebra.Target;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.plan.Plan;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.Sizes;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.tree.Query;
import dev.tufa.translator.check.Checker;
import dev.tufa.translator.datalog.translate.Goal;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.change.SchemaChanges;
import dev.tufa.translator.typed.TypedQuery;
import java.util.Set;

/** Compiles TypeQL text against a schema in Tufa's own tables, with no database. */
record Compiler(Schema schema, Layout layout) {
    static Compiler of(String definitions) {
        Schema schema = SchemaChanges.apply(Schema.EMPTY, (Query.SchemaQuery) QueryParser.parse(definitions));
        StoragePlan empty = StoragePlan.restore("", StoragePlan.FORMAT, Schema.EMPTY, Layout.NONE, "db");
        return new Compiler(
                schema, empty.successor(schema, Layout.NONE, Set.of(), Set.of()).layout());
    }

    Plan plan(String text, Dialect dialect, boolean optimise) {
        TypedQuery query = Checker.of(schema).check((Query.Pipeline) QueryParser.parse(text));
        Goal goal = new Goal(query.given(), query.stages(), query.output(), query.functions(), Goal.Inputs.ONE);
        return ReadCompiler.compile(goal, new Target(schema, layout, Sizes.UNKNOWN, dialect, optimise));
    }

    /** The statement that gives the answers. */
    String sql(String text, Dialect dialect) {
        return plan(text, dialect, true).answer().usual().sql().text();
    }
}
