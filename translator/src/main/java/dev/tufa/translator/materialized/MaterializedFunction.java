package dev.tufa.translator.materialized;

import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.translator.check.Checker;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.datalog.translate.Derivation;
import dev.tufa.translator.datalog.translate.FinalAggregate;
import dev.tufa.translator.datalog.translate.Goal;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.StoredFunction;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * A function whose rows can be kept in a table. Two are equal only if they have the same rows on any data.
 *
 * @param functions the function as it is stored (see {@link FinalAggregate}), and all that it can reach
 * @param positions its arguments and then its results
 * @param patterns the sets of positions by which {@link DeltaRules} name the rows that a write may have changed
 * @param single whether its arguments have at most one row
 * @param mayFail whether computing it can raise an error for some data
 */
public record MaterializedFunction(
        FunctionName name,
        Map<FunctionName, TypedFunction> functions,
        List<Slot> positions,
        ReadSet reads,
        List<List<Integer>> patterns,
        boolean single,
        boolean mayFail) {

    /** Analyses a stored function, or throws the reason why it cannot be kept. */
    public static MaterializedFunction of(Checker checker, String label) {
        Schema schema = checker.schema();
        FunctionName name = new FunctionName(label);
        Map<FunctionName, TypedFunction> functions = checker.functionsFrom(label);
        TypedFunction written = checker.function(label);
        Optional<FinalAggregate> aggregate = FinalAggregate.of(written);
        aggregate.ifPresent(found -> functions.put(name, found.nonEmpty()));
        Names names = new Names();
        AllRows all = new AllRows(name, functions, Set.of(), names);
        ReadSet reads = ReadSet.of(all.program(), all.relaxation(), schema);
        new Obstacles(schema, functions, all, reads).check(Objects.requireNonNull(functions.get(name)));
        Predicate input =
                Predicate.function(names.predicate("input"), List.of(Predicate.Argument.of(changed(reads))), 0, false);
        DeltaRules deltas = new DeltaRules(
                all.program(),
                all.relaxation(),
                schema,
                Literal.Atom.of(input, List.of(changed(reads).variable())),
                names);
        return new MaterializedFunction(
                name,
                functions,
                all.positions(),
                reads,
                List.copyOf(deltas.of(all.program().goal()).keySet()),
                aggregate.isPresent() || written.returns() != TypedFunction.Returns.STREAM,
                Obstacles.mayFail(all.program()));
    }

    /** Fails unless all the {@code @materialized} functions of a schema can be kept. Their other faults are left to the checker. */
    public static void checkAll(Checker checker) {
        for (StoredFunction function : checker.schema().functions()) {
            try {
                if (function.isMaterialized()) {
                    of(checker, function.name());
                }
            } catch (TufaException failure) {
                if (failure.code() == ErrorCode.CANNOT_MATERIALIZE || failure.category() == ErrorCategory.LIMIT) {
                    throw failure;
                }
            }
        }
    }

    private static Slot changed(ReadSet reads) {
        return new Slot(new Variable(-1, "changed", false), new Sort.Instances(reads.subjects()), false);
    }

    public TypedFunction typed() {
        return Objects.requireNonNull(functions.get(name));
    }

    /** From instances whose facts change, to the positions of a pattern in the rows that may change with them. */
    public Goal affected(List<Integer> pattern, Schema schema) {
        RowType output = new RowType(Relaxation.pick(positions, pattern));
        return goal(new RowType(List.of(changed(reads))), output, (input, materialized, names) -> {
            AllRows all = new AllRows(name, functions, Set.of(), names);
            DeltaRules deltas = new DeltaRules(all.program(), all.relaxation(), schema, input, names);
            Predicate delta =
                    Objects.requireNonNull(deltas.of(all.program().goal()).get(pattern));
            List<Rule> rules = new ArrayList<>(all.relaxation().rules());
            rules.addAll(deltas.rules());
            return answer(output, input, List.of(Literal.Atom.of(delta, output.variables())), rules, names);
        });
    }

    /** From values for the positions of a pattern, to the function's rows that have them. */
    public Goal computed(List<Integer> pattern, Schema schema) {
        RowType output = new RowType(positions);
        return goal(new RowType(Relaxation.pick(positions, pattern)), output, (input, materialized, names) -> {
            AllRows all = new AllRows(name, functions, materialized, names);
            List<Rule> rules = new ArrayList<>(all.relaxation().rules());
            rules.addAll(all.program().rules());
            List<Literal> body = new ArrayList<>();
            for (Slot slot : Relaxation.pick(positions, pattern)) {
                if (!Sorts.types(slot.sort()).isEmpty()) {
                    body.add(exists(slot, schema, rules, names));
                }
            }
            body.addAll(all.literals(pattern));
            return answer(output, input, joined(input, body), rules, names);
        });
    }

    /** A test that an input has not been deleted, which {@code isa} takes on trust. It adds the rules that it needs. */
    private static Literal exists(Slot slot, Schema schema, List<Rule> rules, Names names) {
        Variable instance = slot.variable();
        SortedSet<TypeId> types = new TreeSet<>(Sorts.types(slot.sort()));
        if (schema.kind(types.first()).isObject()) {
            return new Literal.Iid(instance, Constraint.Iid.ANY);
        }
        Predicate.Argument attribute = Predicate.Argument.of(slot);
        Predicate exists = Predicate.function(names.predicate("exists"), List.of(attribute), 1, false);
        Variable owner = names.variable("owner");
        rules.add(new Rule(
                exists,
                List.of(instance),
                List.of(new Literal.Has(owner, instance)),
                null,
                Map.of(
                        instance,
                        attribute,
                        owner,
                        new Predicate.Argument(new Sort.Instances(ReadSet.owners(schema, types)), false))));
        // Where deleting an independent attribute matters, all rows are computed anew.
        types.removeIf(type -> !schema.isIndependent(type));
        if (!types.isEmpty()) {
            rules.add(new Rule(
                    exists,
                    List.of(instance),
                    List.of(new Literal.Isa(instance)),
                    null,
                    Map.of(instance, new Predicate.Argument(new Sort.Instances(types), false))));
        }
        return Literal.Atom.of(exists, List.of(instance));
    }

    /** The same for the rows that the table now holds, each followed by its id. */
    public Goal stored(List<Integer> pattern) {
        List<Slot> slots = new ArrayList<>(positions);
        slots.add(new Slot(new Variable(-1, "id", false), Sort.Values.INTEGER, false));
        RowType output = new RowType(slots);
        return goal(
                new RowType(Relaxation.pick(positions, pattern)),
                output,
                (input, materialized, names) -> answer(
                        output,
                        input,
                        joined(input, List.of(new Literal.Materialized(name, output.variables()))),
                        List.of(),
                        names));
    }

    private Goal goal(RowType input, RowType output, Derivation derivation) {
        return new Goal(input, List.of(), output, functions, Goal.Inputs.STREAM, derivation);
    }

    private static List<Literal> joined(Literal.Atom input, List<Literal> literals) {
        return input.arguments().isEmpty()
                ? literals
                : Stream.concat(Stream.of(input), literals.stream()).toList();
    }

    /** The program whose goal is the distinct answers of a body. */
    private static Program answer(
            RowType output, Literal.Atom input, List<Literal> body, List<Rule> rules, Names names) {
        Map<Variable, Predicate.Argument> domains = new HashMap<>();
        for (int position = 0; position < input.arguments().size(); position++) {
            domains.put(
                    input.arguments().get(position),
                    input.predicate().arguments().get(position));
        }
        output.slots().forEach(slot -> domains.put(slot.variable(), Predicate.Argument.of(slot)));
        List<Variable> head = output.variables();
        Predicate answer = Predicate.function(
                names.predicate("answer"), head.stream().map(domains::get).toList(), 0, false);
        Modifier distinct =
                new Modifier.Window(List.of(), head, List.of(), Modifier.Ties.ANY, Modifier.Slice.ALL, null);
        List<Rule> all = new ArrayList<>(List.of(new Rule(answer, head, body, distinct, domains)));
        all.addAll(rules);
        return new Program(all, answer);
    }
}
