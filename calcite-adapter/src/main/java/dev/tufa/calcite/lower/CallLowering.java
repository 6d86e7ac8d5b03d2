package dev.tufa.calcite.lower;

import dev.tufa.calcite.algebra.Rex;
import dev.tufa.calcite.block.Binding;
import dev.tufa.calcite.block.Block;
import dev.tufa.calcite.block.Context;
import dev.tufa.calcite.block.Environment;
import dev.tufa.calcite.block.Source;
import dev.tufa.calcite.block.Subqueries;
import dev.tufa.calcite.scalar.Scalars;
import dev.tufa.translator.datalog.Expressions;
import dev.tufa.translator.datalog.Joins;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.cost.Adornments;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.operation.Reducer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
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
            environment.bind(outputs, subquery(block, atom));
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
            subquery(inner, atom);
        }
        return List.of(inner);
    }

    /** Joins a nested predicate's rows for the atom's arguments, and returns its results. */
    private List<Binding> subquery(Block target, Literal.Atom atom) {
        Predicate predicate = atom.predicate();
        if (context.dialect.probesLaterally()) {
            return rules.nested(predicate, block, environment.get(atom.inputs()))
                    .addTo(target, Source.Placement.LATERAL);
        }
        Rule rule = rules.program.rules(predicate).get(0);
        if (!Adornments.isComplete(rule.modifier())) {
            return matching(target, atom, rules.probed(predicate, target));
        }

        // Grouping by the argument gives no row for a call without answers.
        Block inner = new Block(context, target);
        Iterator<Binding> found =
                matching(inner, atom, rules.probed(predicate, inner)).iterator();
        target.items.add(new Block.Left(inner));
        List<Binding> results = new ArrayList<>();
        for (Variable result : predicate.freeOf(rule.head())) {
            results.add(orEmptyResult(found.next(), rule, result));
        }
        return results;
    }

    private Binding orEmptyResult(Binding found, Rule rule, Variable result) {
        Reducer reducer = ((Modifier.Aggregate) Objects.requireNonNull(rule.modifier()))
                .reductions().stream()
                        .filter(reduction -> reduction.result().equals(result))
                        .findFirst()
                        .orElseThrow()
                        .reducer();
        if (reducer.mayBeEmpty()) {
            return found.withNullable(true);
        }
        RexNode zero = new ExpressionLowering(environment)
                .lower(Expressions.ofNoRows(reducer, rule.sort(result)))
                .first();
        return found.map(found.sort(), false, (column, type) -> context.rex.coalesce(column, zero));
    }

    /** Joins a relation on the atom's bound positions, and returns the others. */
    private List<Binding> probe(Block inner, Literal.Atom atom) {
        return matching(inner, atom, rules.relations.join(inner, atom, environment));
    }

    private List<Binding> matching(Block inner, Literal.Atom atom, List<Binding> row) {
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
        if (!atom.predicate().isFinite()
                && !context.dialect.probesLaterally()
                && Adornments.isComplete(definition.get(0).modifier())) {
            return subquery(block, atom).stream()
                    .map(output -> output.withNullable(true))
                    .toList();
        }
        Block inner = new Block(context, block);
        List<Binding> outputs = atom.predicate().isFinite() ? probe(inner, atom) : subquery(inner, atom);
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
