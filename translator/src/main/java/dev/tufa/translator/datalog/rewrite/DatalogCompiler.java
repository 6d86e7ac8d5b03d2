package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Invariants;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.translate.Goal;
import dev.tufa.translator.datalog.translate.Translation;

/** From checked stages to the Datalog program that is lowered to algebra. */
public final class DatalogCompiler {
    private DatalogCompiler() {}

    /** Without {@code optimise}, only what evaluation cannot do without is rewritten. */
    public static Program compile(Goal goal, EngineTraits engine, boolean optimise) {
        Names names = new Names();
        Program program = Translation.translate(goal, names);
        program = HoistExternals.apply(program, engine, names);
        if (optimise) {
            program = InlineFunctions.apply(program, names);
            program = UnfoldMutualRecursion.apply(program, names);
        }
        program = BindArguments.apply(program, names, optimise);
        if (optimise) {
            program = FactorRecursion.apply(program, names);
        }
        program = SplitExpressions.apply(program, names);
        program = PushDemand.apply(program, engine, names);
        if (optimise) {
            program = InlineLookUps.apply(program, engine, names);
            program = DropFixedColumns.apply(program, engine, names);
            program = MergeInputs.apply(program);
            program = RemoveCopies.apply(program);
            program = DropImpliedAtoms.apply(program);
        }
        return Invariants.check(BoundStatements.apply(program, names));
    }
}
