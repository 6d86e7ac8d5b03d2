package dev.tufa.calcite;

import dev.tufa.calcite.algebra.Target;
import dev.tufa.calcite.lower.Planner;
import dev.tufa.calcite.plan.Plan;
import dev.tufa.calcite.sql.StatementWriter;
import dev.tufa.calcite.unfold.TargetTraits;
import dev.tufa.translator.datalog.DatalogPrinter;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.rewrite.DatalogCompiler;
import dev.tufa.translator.datalog.translate.Goal;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;

/** Compiles read stages: to stratified Datalog, then through the layout to Calcite algebra, then to SQL. */
public final class ReadCompiler {
    private static final RelDataTypeFactory TYPES = new SqlTypeFactoryImpl(RelDataTypeSystem.DEFAULT);

    private ReadCompiler() {}

    public static Plan compile(Goal goal, Target target) {
        RelOptCluster cluster =
                RelOptCluster.create(new HepPlanner(HepProgram.builder().build()), new RexBuilder(TYPES));
        Program program = datalog(goal, target, cluster.getRexBuilder(), (pass, result) -> {});
        return Planner.plan(program, target, cluster, algebra -> StatementWriter.write(algebra, target.dialect()));
    }

    /** Prints the Datalog as first translated, and after each pass that changed it. */
    public static String explainPasses(Goal goal, Target target) {
        StringJoiner passes = new StringJoiner("\n\n");
        AtomicReference<String> previous = new AtomicReference<>();
        datalog(goal, target, new RexBuilder(TYPES), (pass, program) -> {
            String text = DatalogPrinter.printWithStorage(program, target.schema());
            if (!text.equals(previous.getAndSet(text))) {
                passes.add("-- after " + pass + "\n" + text);
            }
        });
        return passes.toString();
    }

    private static Program datalog(Goal goal, Target target, RexBuilder rex, BiConsumer<String, Program> observer) {

        return DatalogCompiler.compile(goal, new TargetTraits(target, rex), target.optimise(), observer);
    }
}
