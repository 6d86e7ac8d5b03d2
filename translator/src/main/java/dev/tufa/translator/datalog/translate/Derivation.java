package dev.tufa.translator.datalog.translate;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.typed.FunctionName;
import java.util.Set;

/** Gives the rules of a read that has no stages, because it is derived from a function rather than written in TypeQL. */
@FunctionalInterface
public interface Derivation {
    /**
     * A program whose goal has the read's output columns.
     *
     * @param input the input rows. Their columns are the last arguments
     * @param materialized the functions that may be read from their tables
     */
    Program derive(Literal.Atom input, Set<FunctionName> materialized, Names names);
}
