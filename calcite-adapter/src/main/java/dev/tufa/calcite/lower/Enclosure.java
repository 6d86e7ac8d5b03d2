package dev.tufa.calcite.lower;

import dev.tufa.calcite.algebra.Rex;
import dev.tufa.calcite.block.BareColumns;
import dev.tufa.calcite.block.Binding;
import dev.tufa.calcite.block.Block;
import dev.tufa.calcite.block.Derived;
import dev.tufa.calcite.block.Environment;
import dev.tufa.calcite.block.Source;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.typed.Variable;
import java.util.List;

/** Wraps a rule's rows in a derived table, and continues with a block that reads it. */
final class Enclosure {
    private Enclosure() {}

    /** Makes the derived table from the bindings that it is to hold. */
    interface Finish {
        Derived apply(List<Binding> row, List<Shape> shapes, List<String> names);
    }

    /** One row for each distinct value of the variables, of which only a slice is needed. */
    static Environment distinct(Environment rows, List<Variable> variables, Modifier.Slice slice) {
        return rows.isKey(variables)
                ? rows
                : of(
                        rows,
                        variables,
                        (row, shapes, names) -> Derived.of(rows.block, row, shapes, names)
                                .distinct()
                                .slice(slice));
    }

    /** The same rows, which the variables tell apart. */
    static Environment unchanged(Environment rows, List<Variable> variables) {
        return of(
                rows,
                variables,
                (row, shapes, names) -> Derived.of(rows.block, row, shapes, names)
                        .withKeys(List.of(Predicate.positions(shapes.size()))));
    }

    /** Constants bypass the table. */
    static Environment of(Environment rows, List<Variable> variables, Finish finish) {
        List<Variable> varying = variables.stream()
                .filter(variable -> !isConstant(rows, variable))
                .toList();
        Environment result = new Environment(new Block(rows.context, rows.block.outer), rows.rule);
        result.bind(varying, join(rows, varying, finish, result.block));
        variables.stream()
                .filter(variable -> !varying.contains(variable))
                .forEach(variable -> result.assume(variable, rows.get(variable)));
        return result;
    }

    /** Joins the derived table to a block, and returns the binding of each variable. */
    static List<Binding> join(Environment rows, List<Variable> variables, Finish finish, Block block) {
        BareColumns bare = BareColumns.of(rows.get(variables), rows.context.optimise);
        Derived derived = finish.apply(
                bare.bindings(),
                rows.shapes(variables),
                variables.stream().map(Variable::name).toList());
        return bare.restore(derived.addTo(block, Source.Placement.FIXED));
    }

    private static boolean isConstant(Environment rows, Variable variable) {
        return rows.context.bindings.distinguishing(rows.get(variable)).stream()
                .allMatch(column -> Rex.symbols(column).isEmpty());
    }
}
