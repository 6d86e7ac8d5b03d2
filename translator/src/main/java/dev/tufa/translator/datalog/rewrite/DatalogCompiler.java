package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Invariants;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.translate.Goal;
import dev.tufa.translator.datalog.translate.Translation;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/** Compiles checked read stages to the Datalog program that is lowered to algebra: a translation, then the passes. */
public final class DatalogCompiler {
    private DatalogCompiler() {}

    /** A named rewrite. An optional one only saves work, so it is skipped when optimisation is off. */
    record Pass(String name, boolean optional, UnaryOperator<Program> rewrite) {}

    /** The passes, in the order in which they run. */
    static List<Pass> passes(EngineTraits engine, Names names, boolean optimise) {
        return List.of(
                optional("DeriveRanges", DeriveRanges::apply),
                required("HoistExternals", program -> HoistExternals.apply(program, engine, names)),
                optional("InlineFunctions", program -> InlineFunctions.apply(program, names)),
                optional("DropUnusedOptionals", DropUnusedOptionals::apply),
                optional("UnfoldMutualRecursion", program -> UnfoldMutualRecursion.apply(program, names)),
                optional("PushAggregates", program -> PushAggregates.apply(program, engine, names)),
                optional("PushDistinct", program -> PushDistinct.apply(program, engine, names)),
                optional("SplitByTable", program -> SplitByTable.apply(program, engine, names)),
                required("AdornPredicates", program -> AdornPredicates.apply(program, engine, names, optimise)),
                optional("FactorRecursion", program -> FactorRecursion.apply(program, names)),
                optional("FactorCosts", program -> FactorCosts.apply(program, names)),
                optional("ExtractSemiJoins", program -> ExtractSemiJoins.apply(program, engine, names)),
                optional("ProjectEarly", program -> ProjectEarly.apply(program, engine, names)),
                required("SplitExpressions", program -> SplitExpressions.apply(program, names)),
                required("PushDemand", program -> PushDemand.apply(program, engine, names)),
                optional("InlineLookUps", program -> InlineLookUps.apply(program, engine, names)),
                optional("DropFixedColumns", program -> DropFixedColumns.apply(program, engine, names)),
                optional("MergeInputs", MergeInputs::apply),
                optional("RemoveCopies", RemoveCopies::apply),
                optional("DropImpliedAtoms", DropImpliedAtoms::apply),
                required("SplitLargeStatements", program -> SplitLargeStatements.apply(program, names)),
                optional("KeepBestRows", program -> KeepBestRows.apply(program, engine, names)));
    }

    /** Compiles a goal, and gives the observer the name and the result of the translation and of each pass. */
    public static Program compile(
            Goal goal, EngineTraits engine, boolean optimise, BiConsumer<String, Program> observer) {
        Names names = new Names();
        Program program = checked("Translation", Translation.translate(goal, engine.materialized(), names), observer);
        for (Pass pass : passes(engine, names, optimise)) {
            if (optimise || !pass.optional()) {
                program = checked(pass.name(), pass.rewrite().apply(program), observer);
            }
        }
        assert Invariants.bindingFault(program).isEmpty() : Invariants.bindingFault(program);
        return program;
    }

    private static Program checked(String pass, Program program, BiConsumer<String, Program> observer) {
        assert Invariants.fault(program).isEmpty() : "After " + pass + ": " + Invariants.fault(program);
        observer.accept(pass, program);
        return program;
    }

    private static Pass required(String name, UnaryOperator<Program> rewrite) {
        return new Pass(name, false, rewrite);
    }

    private static Pass optional(String name, UnaryOperator<Program> rewrite) {
        return new Pass(name, true, rewrite);
    }
}
