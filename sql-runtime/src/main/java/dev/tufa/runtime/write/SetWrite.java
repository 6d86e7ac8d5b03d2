package dev.tufa.runtime.write;

import dev.tufa.calcite.plan.SqlStatement;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.tables.Index;
import dev.tufa.mapping.tables.Placement;
import dev.tufa.runtime.constraint.Rules;
import dev.tufa.runtime.constraint.TypeRules;
import dev.tufa.runtime.tables.StorageDialect;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Deletion;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypeSource;
import dev.tufa.translator.typed.Variable;
import dev.tufa.translator.typed.Write;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Operation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A write stage as set-based SQL over the rows of a read. The statement also returns those rows, which are the query's
 * answers; {@link WritePlan#account} then applies the usual checks and guards to them.
 *
 * <p>That is sound where what is stored for a row depends on that row alone. So it is refused for what must read the
 * stored facts or lock others: unique and independent attributes, bounds on playing, lists, and players that are deleted.
 */
public final class SetWrite {

    final RowType input;
    final Tables tables;
    final List<Slot> slots;
    private final List<Constraint> assignments = new ArrayList<>();

    /** The type of each instance that the stage makes. */
    final Map<Variable, TypeId> made = new LinkedHashMap<>();

    /** For each holder, the variable of its one member of each attribute type or role. */
    final Map<Variable, Map<TypeId, Variable>> members = new LinkedHashMap<>();

    private final Map<Variable, TypeId> attributeTypes = new HashMap<>();
    final Set<Variable> deleted = new LinkedHashSet<>();

    /** The storage that is written to. */
    public record Tables(Rules rules, StorageDialect dialect) {}

    private SetWrite(RowType input, Tables tables) {
        this.input = input;
        this.tables = tables;
        this.slots = new ArrayList<>(input.slots());
    }

    public static Optional<SetWrite> of(Stage stage, RowType input, Tables tables) {
        SetWrite write = new SetWrite(input, tables);
        boolean sound;
        if (stage instanceof Stage.Insert insert) {
            sound = insert.steps().stream().allMatch(write::add)
                    && !write.made.isEmpty()
                    && write.made.keySet().containsAll(write.members.keySet());
        } else if (stage instanceof Stage.Update update) {
            // Of two changes to one row in one statement, only one takes effect.
            sound = update.steps().stream().allMatch(write::add)
                    && write.members.size() == 1
                    && write.updatesOneTable();
        } else {
            sound = ((Stage.Delete) stage).steps().stream().allMatch(write::add);
        }
        return sound && !write.changesFunctions() ? Optional.of(write) : Optional.empty();
    }

    /** Whether a {@code @materialized} function reads what is written. Its upkeep must see the data before the write. */
    private boolean changesFunctions() {
        Set<TypeId> written = Stream.of(made.keySet(), members.keySet(), deleted)
                .flatMap(Set::stream)
                .flatMap(holder -> types(holder).stream())
                .collect(Collectors.toSet());
        return tables.rules().plan().functions().described().values().stream()
                .anyMatch(
                        table -> !Collections.disjoint(table.function().reads().subjects(), written));
    }

    /** The stage that adds the written values to the read's rows. */
    public Stage values() {
        Map<Variable, Sort> sorts = new LinkedHashMap<>();
        for (Constraint assignment : assignments) {
            Constraint.Let let = (Constraint.Let) assignment;
            let.expression()
                    .variables()
                    .forEach(
                            variable -> sorts.put(variable, input.slot(variable).sort()));
            sorts.put(let.variable(), let.expression().sort());
        }
        return new Stage.Match(new Conjunction(assignments, sorts), new RowType(slots));
    }

    private boolean add(Write step) {
        if (step instanceof Write.NewObject object && object.type() instanceof TypeSource.Fixed type) {
            // The instances of one row share a sequence number.
            return !schema().isMapped(type.type())
                    && !made.containsValue(type.type())
                    && made.put(object.variable(), type.type()) == null;
        } else if (step instanceof Write.NewAttribute attribute && attribute.type() instanceof TypeSource.Fixed type) {
            return assign(attribute.variable(), type.type(), attribute.value());
        } else if (step instanceof Write.Has has) {
            List<TypeId> types = attributeTypes.containsKey(has.attribute())
                    ? List.of(attributeTypes.get(has.attribute()))
                    : types(has.attribute());
            return types.size() == 1 && addMember(has.owner(), types.get(0), has.attribute());
        }
        return step instanceof Write.Link link
                && link.role() instanceof TypeSource.Fixed role
                && isNative(link.player())
                && types(link.player()).stream()
                        .allMatch(player ->
                                tables.rules().of(player).playing(role.type()).isEmpty())
                && addMember(link.relation(), role.type(), link.player());
    }

    private boolean add(Deletion step) {
        if (!(step instanceof Deletion.Instance instance) || !isNative(instance.instance())) {
            return false;
        }
        deleted.add(instance.instance());
        return types(instance.instance()).stream()
                .allMatch(type -> schema().plays().targets(type).isEmpty()
                        && tables.rules().of(type).claims().isEmpty()
                        && tables.rules().of(type).targets().stream().noneMatch(TypeRules.Target::watched));
    }

    private boolean assign(Variable variable, TypeId type, Expression source) {
        ValueType wanted = schema().valueType(type).orElseThrow();
        Expression value = source;
        if (source.sort() instanceof Sort.Instances attributes
                && attributes.types().size() == 1) {
            value = new Expression.ValueOf(
                    source,
                    new Sort.Values(
                            schema().valueType(attributes.types().first()).orElseThrow()));
        }
        if (!(value.sort() instanceof Sort.Values given)
                || !given.valueType().widensTo(wanted)
                || !isNeverEmpty(value)
                || schema().isIndependent(type)) {
            return false;
        }
        Sort sort = new Sort.Values(wanted);
        assignments.add(new Constraint.Let(
                variable,
                given.equals(sort)
                        ? value
                        : new Expression.Apply(new Operation.Cast(given.valueType(), wanted), List.of(value), sort),
                false));
        slots.add(new Slot(variable, sort, false));
        attributeTypes.put(variable, type);
        return true;
    }

    /** An empty value is an error in a write, but would only drop the row from the read. */
    private boolean isNeverEmpty(Expression value) {
        if (value instanceof Expression.Ref ref) {
            return isPresent(ref.variable());
        }
        return (value instanceof Expression.ValueOf
                        || value instanceof Expression.Parameter
                        || value instanceof Expression.Constant
                        || (value instanceof Expression.Apply apply
                                && !(apply.operation() instanceof Operation.Field)
                                && !apply.operation().mayBeEmpty()))
                && value.operands().stream().allMatch(this::isNeverEmpty);
    }

    private boolean addMember(Variable holder, TypeId target, Variable member) {
        return isNative(holder)
                && types(holder).stream()
                        .allMatch(type -> isPlain(tables.rules().of(type), target))
                && members.computeIfAbsent(holder, key -> new LinkedHashMap<>()).put(target, member) == null;
    }

    private boolean isPlain(TypeRules rules, TypeId type) {
        TypeRules.Target target = rules.target(type);
        return target != null
                && !target.watched()
                && !target.placement().ordered()
                && target.placement().tables().size() == 1
                && !(target.placement() instanceof Placement.SideTables aside
                        && aside.sides().get(0).memberShape() instanceof IdentityShape.Key)
                && rules.claims().isEmpty()
                && (target.placement() instanceof Placement.Inline inline
                        ? inline.table().indexes().stream()
                                .noneMatch(index ->
                                        index.unique() && inline.columns().contains(index.first()))
                        : target.placement().tables().get(0).indexes().stream().noneMatch(Index::unique));
    }

    private boolean updatesOneTable() {
        Variable holder = members.keySet().iterator().next();
        return Objects.requireNonNull(members.get(holder)).keySet().stream().allMatch(target -> {
            List<Placement> placements = types(holder).stream()
                    .map(type -> placement(type, target))
                    .distinct()
                    .toList();
            return placements.size() == 1
                    && placements.get(0) instanceof Placement.Inline inline
                    && inline.columns().size() == 1;
        });
    }

    private boolean isPresent(Variable variable) {
        return input.indexOf(variable) >= 0 && !input.slot(variable).optional();
    }

    private boolean isNative(Variable variable) {
        return !types(variable).isEmpty()
                && types(variable).stream()
                        .allMatch(type -> schema().kind(type).isObject() && !schema().isMapped(type));
    }

    /** The types of an instance that is made, or that every row has; otherwise none. */
    List<TypeId> types(Variable variable) {
        if (made.containsKey(variable)) {
            return List.of(made.get(variable));
        }
        return isPresent(variable) && input.slot(variable).sort() instanceof Sort.Instances instances
                ? List.copyOf(instances.types())
                : List.of();
    }

    Placement placement(TypeId holder, TypeId target) {
        return Objects.requireNonNull(tables.rules().of(holder).target(target)).placement();
    }

    private Schema schema() {
        return tables.rules().plan().schema();
    }

    /** The whole statement. It returns the input's columns and, if it makes instances, their sequence number. */
    public SqlStatement around(SqlStatement read) {
        return new SetWriteSql(this).around(read);
    }
}
