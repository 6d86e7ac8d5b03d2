package dev.tufa.translator.check.elaborate;

import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.check.scope.ScopedTerm;
import dev.tufa.translator.check.scope.TypeTerm;
import dev.tufa.translator.schema.Annotation;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Comparator;
import dev.tufa.value.operation.Operation;
import dev.tufa.value.operation.Operations;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * For {@code refuted} and {@code unknown}: builds the condition that an insert could make a {@code has} true without
 * violating a cardinality, a value constraint or a uniqueness constraint.
 */
final class InsertableOwnership {
    private final Context context;
    private final Schema schema;
    private final Atom.Has has;
    private final Set<Variable> outside;
    private final Draft draft;
    private final Atom.@Nullable Isa type;
    private final @Nullable ScopedTerm value;

    /** An attribute type, with the owner types whose ownership of it is governed by the same declarations. */
    private record Option(TypeId attribute, List<TypeId> owners, List<Capability> declarations) {}

    InsertableOwnership(Context context, Block block, Atom.Has has, Set<Variable> outside, Draft draft) {
        this.context = context;
        this.schema = context.schema();
        this.has = has;
        this.outside = outside;
        this.draft = draft;
        Atom.Isa foundType = null;
        ScopedTerm foundValue = outside.contains(has.attribute()) ? ScopedTerm.of(has.attribute(), has.span()) : null;
        for (Atom atom : block.atoms()) {
            if (atom instanceof Atom.Isa isa) {
                foundType = isa;
            } else if (atom instanceof Atom.Compare compare) {
                foundValue = compare.right();
            }
        }
        type = foundType;
        value = foundValue;
    }

    void build() {
        List<Option> options = new ArrayList<>();
        for (TypeId attribute : attributeTypes()) {
            OpenWorld.groupTypes(
                            draft,
                            has.owner(),
                            owner -> schema.owns().isConcrete(owner, attribute)
                                    ? schema.owns().governing(owner, attribute)
                                    : List.<Capability>of())
                    .forEach((declarations, owners) -> {
                        if (!declarations.isEmpty()) {
                            options.add(new Option(attribute, owners, declarations));
                        }
                    });
        }
        draft.anyOf(options, this::buildOption);
    }

    private SortedSet<TypeId> attributeTypes() {
        SortedSet<TypeId> types = context.universe().instantiable(schema.types(Kind.ATTRIBUTE));
        if (type != null && type.type() instanceof TypeTerm.Named named) {
            TypeId written = context.universe().type(named.label());
            types.retainAll(type.direct() ? Set.of(written) : schema.subtypes(written));
        }
        if (outside.contains(has.attribute())) {
            types.retainAll(draft.sort(has.attribute()).schemaTypes());
        }
        return types;
    }

    private void buildOption(Draft branch, Option option) {
        branch.narrow(has.owner(), option.owners());
        if (outside.contains(has.attribute())) {
            branch.narrow(has.attribute(), List.of(option.attribute()));
        }
        if (type != null && type.type() instanceof TypeTerm.Var held && outside.contains(held.variable())) {
            branch.oneOf(
                    held.variable(),
                    type.direct() ? List.of(option.attribute()) : schema.supertypes(option.attribute()),
                    "sub");
        }
        option.declarations()
                .forEach(declaration -> new UpperBounds(context).require(branch, has.owner(), declaration, 1));
        List<Annotation> limits = new ArrayList<>(schema.valueConstraints(option.attribute()));
        option.declarations()
                .forEach(declaration -> limits.addAll(declaration.annotations().valueConstraints()));
        ValueType valueType = schema.valueType(option.attribute()).orElseThrow();
        Expression sought = value == null
                ? anyValue(branch, valueType, limits)
                : new TermTyper(context, value, branch::sort).type(new Sort.Values(valueType));
        if (sought == null) {
            return;
        }
        if (context.valueTypes(sought.sort()).stream()
                .noneMatch(given -> given.commonType(valueType).isPresent())) {
            branch.never();
            return;
        }
        Expression plain = new Conversions(context).value(sought, has.span());
        requireRepresentable(branch, plain, valueType);
        limits.forEach(limit -> requireWithin(branch, plain, limit));
        option.declarations().stream()
                .filter(Capability::isUnique)
                .forEach(unique -> requireUnique(branch, plain, unique));
    }

    /** Enumerates the allowed values if they are few, since other owners may hold them all; otherwise null. */
    private static @Nullable Expression anyValue(Draft branch, ValueType valueType, List<Annotation> limits) {
        List<Value> candidates =
                valueType == ValueType.Primitive.BOOLEAN ? List.of(Value.of(false), Value.of(true)) : List.of();
        Expression list = null;
        for (Annotation limit : limits) {
            if (limit instanceof Annotation.Values values) {
                candidates = values.values();
            } else if (limit instanceof Annotation.Range range
                    && range.min() instanceof Value.IntegerValue min
                    && range.max() instanceof Value.IntegerValue max
                    && Long.compareUnsigned(max.value() - min.value(), Operations.MAX_LIST_LENGTH) < 0) {
                list = new Expression.Range(new Expression.Constant(min), new Expression.Constant(max));
            }
        }
        Sort sort = new Sort.Values(valueType);
        if (!candidates.isEmpty()) {
            list = new Expression.ListOf(
                    candidates.stream()
                            .<Expression>map(Expression.Constant::new)
                            .toList(),
                    new Sort.ListOf(sort));
        }
        if (list == null) {
            return null;
        }
        Variable candidate = branch.fresh(sort);
        branch.add(new Constraint.Element(candidate, list, null));
        return branch.ref(candidate);
    }

    /** An integer attribute can only equal a number that has no fraction. */
    private static void requireRepresentable(Draft branch, Expression sought, ValueType valueType) {
        ValueType given = Conversions.valueType(sought);
        if (valueType == ValueType.Primitive.INTEGER && !given.equals(valueType)) {
            Operation floor = Operations.resolve("floor", List.of(given));
            branch.compare(Comparator.EQUAL, new Expression.Apply(floor, List.of(sought), Sort.Values.INTEGER), sought);
        }
    }

    private static void requireWithin(Draft branch, Expression sought, Annotation limit) {
        if (limit instanceof Annotation.Regex regex) {
            branch.add(new Constraint.Like(branch.use(sought), regex.pattern()));
        } else if (limit instanceof Annotation.Values values) {
            branch.anyOf(
                    values.values(),
                    (choice, allowed) -> choice.compare(Comparator.EQUAL, sought, new Expression.Constant(allowed)));
        } else if (limit instanceof Annotation.Range range) {
            Value min = range.min();
            Value max = range.max();
            if (min != null) {
                branch.compare(Comparator.GREATER_OR_EQUAL, sought, new Expression.Constant(min));
            }
            if (max != null) {
                branch.compare(Comparator.LESS_OR_EQUAL, sought, new Expression.Constant(max));
            }
        }
    }

    /** Requires that no other owner under the {@code @key} or {@code @unique} has the value. */
    private void requireUnique(Draft branch, Expression sought, Capability unique) {
        branch.not(taken -> {
            Variable other =
                    taken.fresh(Sorts.instances(context.universe().instantiable(schema.subtypes(unique.source()))));
            Variable attribute =
                    taken.fresh(Sorts.instances(context.universe().instantiable(schema.subtypes(unique.target()))));
            taken.add(new Constraint.Has(other, attribute));
            Expression held = taken.ref(attribute);
            boolean oneValueType = context.valueTypes(held.sort()).size() == 1;
            taken.compare(
                    Comparator.EQUAL, oneValueType ? new Conversions(context).value(held, has.span()) : held, sought);
            taken.not(same -> same.add(new Constraint.Is(same.use(other), same.use(has.owner()))));
        });
    }
}
