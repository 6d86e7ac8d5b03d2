package dev.tufa.translator.check.elaborate;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.error.stop.Checkpoint;
import dev.tufa.syntax.tree.Clause;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.check.scope.ScopedTerm;
import dev.tufa.translator.check.scope.Step;
import dev.tufa.translator.check.scope.TypeTerm;
import dev.tufa.translator.check.scope.Variables;
import dev.tufa.translator.check.scope.Worklist;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.TypeSource;
import dev.tufa.translator.typed.Variable;
import dev.tufa.translator.typed.Write;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Builds the steps of an insert or an update. A label means exactly that type, not its subtypes. */
final class WriteBuilder {
    private final Context context;
    private final Schema schema;
    private final WriteRules rules;
    private final Columns columns;
    private final Step.Change step;
    private final Map<Variable, Slot> made;

    WriteBuilder(Context context, Columns columns, Step.Change step) {
        this(context, columns, step, new WriteRules(context), new HashMap<>());
    }

    private WriteBuilder(
            Context context, Columns columns, Step.Change step, WriteRules rules, Map<Variable, Slot> made) {
        this.made = made;
        this.context = context;
        this.schema = context.schema();
        this.rules = rules;
        this.columns = columns;
        this.step = step;
    }

    List<Write> build() {
        new OptionalInputs(step.pattern(), step.inputs(), columns).refuseOutsideTry();
        List<Write> writes = buildBlock(step.pattern(), false);
        context.observer().made(made.values());
        return writes;
    }

    /** The column of a variable that this stage creates. */
    Slot slot(Variable variable) {
        return Objects.requireNonNull(made.get(variable));
    }

    private Sort sort(Variable variable) {
        Slot slot = made.get(variable);
        return slot == null ? columns.sort(variable) : slot.sort();
    }

    private SortedSet<TypeId> types(Variable variable) {
        return sort(variable).schemaTypes();
    }

    private List<Write> buildBlock(Block block, boolean optional) {
        Map<Variable, Atom.Isa> fresh = new LinkedHashMap<>();
        Map<Variable, ScopedTerm> values = new HashMap<>();
        for (Atom atom : block.atoms()) {
            if (atom instanceof Atom.Isa isa) {
                declare(isa, optional, fresh);
            }
        }
        for (Atom atom : block.atoms()) {
            if (atom instanceof Atom.Compare compare) {
                noteValue(compare, fresh.keySet(), values);
            }
        }
        List<Write> writes = buildInstances(fresh, values);
        for (Atom atom : block.atoms()) {
            if (atom instanceof Atom.Has has) {
                writes.add(buildHas(has));
            } else if (atom instanceof Atom.HasList has) {
                writes.add(buildHasList(has, values.getOrDefault(has.list(), ScopedTerm.of(has.list(), has.span()))));
            } else if (atom instanceof Atom.Links links) {
                links.players().forEach(player -> writes.add(buildLink(links, player, values)));
            }
        }
        for (Atom atom : block.atoms()) {
            for (Block inner : atom.blocks()) {
                WriteBlock entry = WriteBlock.of(inner, step.inputs(), columns, made, context);
                WriteBuilder nested = new WriteBuilder(context, entry.columns(), step, WriteRules.inTry(context), made);
                Write.Try attempt = new Write.Try(
                        entry.required(), entry.conditions(), nested.buildBlock(inner, optional || entry.skipsRows()));
                context.observer().built(inner, attempt);
                writes.add(attempt);
            }
        }
        return writes;
    }

    private void declare(Atom.Isa isa, boolean optional, Map<Variable, Atom.Isa> fresh) {
        Checkpoint.poll();
        Sort sort = Sorts.instances(writableTypes(isa.type(), isa.span()));
        Slot earlier = made.putIfAbsent(isa.instance(), new Slot(isa.instance(), sort, optional));
        if (earlier == null) {
            fresh.put(isa.instance(), isa);
        } else if (!earlier.sort().equals(sort)) {
            throw new TufaException(
                            ErrorCode.NO_POSSIBLE_TYPE,
                            "%s is made both as %s and as %s."
                                    .formatted(
                                            Variables.subject(isa.instance()),
                                            context.describe(earlier.sort()),
                                            context.describe(sort)),
                            isa.span())
                    .withHint("A write gives an instance exactly one type.");
        }
    }

    private SortedSet<TypeId> writableTypes(TypeTerm type, Span span) {
        SortedSet<TypeId> named = source(type, span) instanceof TypeSource.Fixed fixed
                ? new TreeSet<>(List.of(fixed.type()))
                : types(type.variables().get(0));
        SortedSet<TypeId> writable = context.universe().instantiable(named);
        if (writable.isEmpty()) {
            throw new TufaException(
                            ErrorCode.NO_POSSIBLE_TYPE,
                            "No instance can be made of " + context.describe(named) + ".",
                            span)
                    .withHint("A role or an abstract type has no instances of its own; name a subtype.");
        }
        return writable;
    }

    private TypeSource source(TypeTerm type, Span span) {
        if (type instanceof TypeTerm.Named named) {
            return new TypeSource.Fixed(context.universe().type(named.label()));
        }
        if (type instanceof TypeTerm.Var held) {
            return new TypeSource.FromRow(held.variable());
        }
        throw new TufaException(
                ErrorCode.ANONYMOUS_VARIABLE, "A write needs to know the type, so it cannot be $_.", span);
    }

    private void noteValue(Atom.Compare compare, Set<Variable> fresh, Map<Variable, ScopedTerm> values) {
        Variable variable = compare.left().variable();
        boolean takesValue =
                variable != null && (fresh.contains(variable) || (!variable.named() && !made.containsKey(variable)));
        if (variable == null || !takesValue || values.put(variable, compare.right()) != null) {
            throw new TufaException(
                            ErrorCode.INVALID_WRITE,
                            "In a write, == can only give a new attribute its one value.",
                            compare.span())
                    .withHint("Filter rows in a match before it.");
        }
    }

    /** Creates the instances in dependency order, since one attribute's value may read another's. */
    private List<Write> buildInstances(Map<Variable, Atom.Isa> fresh, Map<Variable, ScopedTerm> values) {
        Worklist<Atom.Isa> worklist = new Worklist<>(variable -> !fresh.containsKey(variable));
        for (Atom.Isa isa : fresh.values()) {
            ScopedTerm value = values.get(isa.instance());
            worklist.add(isa, value == null ? List.of() : value.reads(), value == null ? 0 : 1);
        }
        List<Write> writes = new ArrayList<>();
        for (Atom.Isa isa = worklist.poll(); isa != null; isa = worklist.poll()) {
            writes.add(buildInstance(isa, values.get(isa.instance())));
            worklist.learn(isa.instance());
        }
        if (writes.size() < fresh.size()) {
            throw new TufaException(
                    ErrorCode.CIRCULAR_DEPENDENCY,
                    "These attributes take their values from each other.",
                    step.clause().span());
        }
        return writes;
    }

    private Write buildInstance(Atom.Isa isa, @Nullable ScopedTerm value) {
        Checkpoint.poll();
        Variable variable = isa.instance();
        SortedSet<TypeId> types = new TreeSet<>(types(variable));
        types.removeIf(type -> schema.kind(type).isObject() != (value == null));
        if (types.isEmpty()) {
            String message =
                    value == null ? "A new %s needs a value." : "Only an attribute has a value, and %s is not one.";
            throw new TufaException(
                            ErrorCode.INVALID_WRITE, message.formatted(context.describe(types(variable))), isa.span())
                    .withHint(
                            "An attribute is written as its type and then a value, as in 'has name \"Ada\"' or 'has name == $n'.");
        }
        made.put(
                variable,
                new Slot(variable, Sorts.instances(types), slot(variable).optional()));
        TypeSource source = source(isa.type(), isa.span());
        if (value == null) {
            rules.checkWritable(types, isa.span());
            return new Write.NewObject(variable, source);
        }
        Expression expression = new TermTyper(context, value, this::sort).type(sort(variable));
        checkFits(expression.sort(), types, value.span());
        return new Write.NewAttribute(variable, source, expression);
    }

    private void checkFits(Sort value, SortedSet<TypeId> attributes, Span span) {
        Set<ValueType> wanted = context.valueTypes(Sorts.instances(attributes));
        boolean fits = context.valueTypes(value).stream()
                .anyMatch(given -> wanted.stream().anyMatch(given::widensTo));
        if (!fits || context.hasObjects(value)) {
            String names = wanted.stream().map(ValueType::label).collect(Collectors.joining(" or "));
            throw new TufaException(
                            ErrorCode.VALUE_TYPE_MISMATCH,
                            "%s holds %s values, but this is %s."
                                    .formatted(context.describe(attributes), names, context.describe(value)),
                            span)
                    .withHint(Conversions.WIDENING_HINT);
        }
    }

    private Write buildHas(Atom.Has has) {
        Checkpoint.poll();
        rules.checkOwns(types(has.owner()), types(has.attribute()), has.span());
        if (step.clause() instanceof Clause.Update) {
            rules.checkSingle(schema.owns(), types(has.owner()), types(has.attribute()), has.span());
        }
        return new Write.Has(has.owner(), has.attribute());
    }

    private Write buildHasList(Atom.HasList has, ScopedTerm value) {
        SortedSet<TypeId> attributes = writableTypes(has.type(), has.span());
        rules.checkOwns(types(has.owner()), attributes, has.span());
        rules.checkOrdered(schema.owns(), types(has.owner()), attributes, has.span());
        Expression list = new TermTyper(context, value, this::sort).type(new Sort.ListOf(Sorts.instances(attributes)));
        checkFits(new Conversions(context).itemSort(list, value.span()), attributes, value.span());
        return new Write.HasList(has.owner(), source(has.type(), has.span()), list);
    }

    private Write buildLink(Atom.Links links, Atom.Player player, Map<Variable, ScopedTerm> values) {
        ScopedTerm written = values.getOrDefault(player.player(), ScopedTerm.of(player.player(), player.span()));
        WrittenLink link = WrittenLink.of(links, player, written, this::sort, rules, context);
        link.check(rules, schema);
        if (player.list()) {
            return new Write.LinkList(links.relation(), link.role(), link.players());
        }
        if (step.clause() instanceof Clause.Update) {
            rules.checkSingle(schema.relates(), link.relations(), link.roles(), player.span());
        }
        return new Write.Link(links.relation(), link.role(), player.player());
    }
}
