package dev.tufa.calcite.lower;

import dev.tufa.calcite.algebra.Rex;
import dev.tufa.calcite.block.Binding;
import dev.tufa.calcite.block.Block;
import dev.tufa.calcite.block.Context;
import dev.tufa.calcite.block.Derived;
import dev.tufa.calcite.block.Environment;
import dev.tufa.calcite.block.Source;
import dev.tufa.calcite.block.Subqueries;
import dev.tufa.calcite.scalar.Scalars;
import dev.tufa.translator.datalog.Joins;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.typed.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rex.RexNode;

/** Lowers the atoms of derived predicates to joins, anti-joins, left joins and correlated subqueries. */
final class CallLowering {
    private final Environment environment;
    private final Block block;
    private final Context context;
    private final RuleLowering rules;

    CallLowering(Environment environment, RuleLowering rules) {
        this.environment = environment;
        this.block = environment.block;
        this.context = environment.context;
        this.rules = rules;
    }

    void lower(Literal.Atom atom) {
        Predicate predicate = atom.predicate();
        List<Variable> outputs = predicate.freeOf(atom.arguments());
        if (predicate.isFinite() && atom.isPositive()) {
            environment.bind(atom.arguments(), rules.relations.join(block, atom, environment));
        } else if (atom.polarity() == Literal.Polarity.NEGATED) {
            blocks(atom).forEach(inner -> block.require(Subqueries.notExists(inner)));
        } else if (outputs.isEmpty() && atom.isPositive()) {
            block.require(
                    context.rex.or(blocks(atom).stream().map(Subqueries::exists).toList()));
        } else if (atom.isPositive()) {
            environment.bind(outputs, lateral(atom).addTo(block, Source.Placement.LATERAL));
        } else if (!outputs.isEmpty()) {
            environment.bind(outputs, optional(atom));
        }
    }

    /** Correlated subqueries, such that the atom holds exactly when one of them has a row. */
    private List<Block> blocks(Literal.Atom atom) {
        Block inner = new Block(context, block);
        List<Rule> definition = rules.program.rules(atom.predicate());
        if (atom.predicate().isFinite()) {
            probe(inner, atom);
        } else if (definition.stream().allMatch(rule -> rule.modifier() == null)) {
            return definition.stream()
                    .map(rule -> rules.body(rule, block, environment.get(atom.inputs())).block)
                    .toList();
        } else {
            lateral(atom).addTo(inner, Source.Placement.LATERAL);
        }
        return List.of(inner);
    }

    private Derived lateral(Literal.Atom atom) {
        return rules.nested(atom.predicate(), block, environment.get(atom.inputs()));
    }

    /** Joins a relation on the atom's bound positions, and returns the others. */
    private List<Binding> probe(Block inner, Literal.Atom atom) {
        List<Binding> row = rules.relations.join(inner, atom, environment);
        for (int position : atom.predicate().bound()) {
            Binding argument = environment.get(atom.arguments().get(position));
            inner.equate(
                    argument,
                    row.get(position),
                    argument.nullable() && row.get(position).nullable());
        }
        return atom.predicate().freeOf(row);
    }

    private List<Binding> optional(Literal.Atom atom) {
        List<Rule> definition = rules.program.rules(atom.predicate());
        if (!atom.predicate().isFinite() && Joins.isPlain(definition)) {
            return plainOptional(atom, definition.get(0));
        }
        Block inner = new Block(context, block);
        List<Binding> outputs =
                atom.predicate().isFinite() ? probe(inner, atom) : lateral(atom).addTo(inner, Source.Placement.LATERAL);
        block.items.add(new Block.Left(inner));
        return outputs.stream().map(output -> output.withNullable(true)).toList();
    }

    /**
     * Lowers a {@code try} of one simple rule as a left join. If it reads only rows that the block already scans, a
     * {@code CASE} is enough.
     */
    private List<Binding> plainOptional(Literal.Atom atom, Rule rule) {
        Environment inner = rules.body(rule, block, environment.get(atom.inputs()));
        Rex rex = context.rex;
        List<Source> sources = inner.block.sources();
        Set<RexNode> nullWhenAbsent = new HashSet<>();
        RexNode found = inner.block.condition();
        if (!sources.isEmpty()) {
            block.items.add(new Block.Left(inner.block));
            sources.forEach(source -> nullWhenAbsent.addAll(source.fields));
            found = rex.or(sources.get(0).fields.stream().map(rex::isNotNull).toList());
        }
        RexNode matched = found;
        return inner.get(rule.predicate().freeOf(rule.head())).stream()
                .map(output -> output.map(
                        output.sort(),
                        true,
                        (column, type) -> nullWhenAbsent.contains(Scalars.column(column))
                                        || matched.equals(rex.isNotNull(Scalars.column(column)))
                                ? column
                                : rex.when(matched, column)))
                .toList();
    }
}
