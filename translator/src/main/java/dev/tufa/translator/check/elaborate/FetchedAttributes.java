package dev.tufa.translator.check.elaborate;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.Term;
import dev.tufa.translator.check.infer.TypeSets;
import dev.tufa.translator.check.scope.Projection;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Fetch;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Builds {@code $x.name} and {@code $x.*} of a {@code fetch}. Each becomes a subquery on the current row. */
final class FetchedAttributes {
    private final Context context;
    private final Schema schema;
    private final Columns columns;

    FetchedAttributes(Context context, Columns columns) {
        this.context = context;
        this.schema = context.schema();
        this.columns = columns;
    }

    Fetch.Node build(Projection.Attribute wanted) {
        Sort owner = columns.sort(wanted.owner());
        Term.Field field = wanted.field();

        SortedSet<TypeId> owners = ownerTypes(wanted.owner(), field.span());
        SortedSet<TypeId> named = context.universe().instancesOf(field.name());
        Map<TypeId, List<TypeId>> owned = owned(owners, named, field.list());
        if (owned.isEmpty()) {
            Set<TypeId> asked = Set.of(context.universe().type(field.name()));
            String verb = field.list() ? "own a list of" : "own";
            TufaException refusal =
                    context.universe().refusal(owners, context.universe().owns(), asked, verb, field.span());
            throw context.hasObjects(owner) ? refusal : refusal.withHint(fetchItself(wanted.owner()));
        }
        if (field.list()) {
            return buildItems(wanted.owner(), owned);
        }
        if (!wanted.many()) {
            owned.forEach((type, attributes) -> checkScalar(type, attributes, field));
        }
        Variable attribute = context.variables().hidden();
        Fetch.Subquery subquery = ownership(wanted.owner(), attribute, owned, false);
        Fetch.Node item = new Fetch.Cell(attribute);
        return wanted.many() ? new Fetch.Many(subquery, item) : new Fetch.Single(subquery, item);
    }

    private static String fetchItself(Variable attribute) {
        return "Fetch the attribute's own value with '\"%s\": %s'.".formatted(attribute.name(), attribute);
    }

    private SortedSet<TypeId> ownerTypes(Variable owner, Span span) {
        if (columns.sort(owner) instanceof Sort.Instances instances) {
            return instances.types();
        }
        throw new TufaException(
                ErrorCode.INVALID_FETCH,
                "'%s' is %s, which has no attributes.".formatted(owner, context.describe(columns.sort(owner))),
                span);
    }

    /** Maps each owner type to those of the attribute types that it owns, leaving out owners with none. */
    private Map<TypeId, List<TypeId>> owned(Set<TypeId> owners, Set<TypeId> attributes, boolean lists) {
        Map<TypeId, List<TypeId>> owned = new LinkedHashMap<>();
        for (TypeId owner : owners) {
            List<TypeId> found = schema.owns().concreteTargets(owner).stream()
                    .filter(type -> attributes.contains(type)
                            && (!lists || schema.owns().isOrdered(owner, type)))
                    .toList();
            if (!found.isEmpty()) {
                owned.put(owner, found);
            }
        }
        return owned;
    }

    private void checkScalar(TypeId owner, List<TypeId> attributes, Term.Field field) {
        boolean single = schema.owns().governing(owner, attributes.get(0)).stream()
                .anyMatch(capability -> capability.cardinality().max() <= 1
                        && schema.subtypes(capability.target()).containsAll(attributes));
        if (!single) {
            boolean ordered = schema.owns().isOrdered(owner, attributes.get(0));
            throw new TufaException(
                            ErrorCode.INVALID_FETCH,
                            "'%s' can have more than one '%s', so it is not a single value."
                                    .formatted(schema.label(owner), field.name().text()),
                            field.span())
                    .withHint("Fetch them all with '"
                            + (ordered ? "%s[]" : "[ %s ]")
                                    .formatted(field.span().text()) + "'.");
        }
    }

    /** A subquery that binds {@code target} to each of the owner's attributes, or lists, of these types. */
    private Fetch.Subquery ownership(Variable owner, Variable target, Map<TypeId, List<TypeId>> owned, boolean lists) {
        Set<TypeId> attributes = new TreeSet<>();
        owned.values().forEach(attributes::addAll);
        Sort sort = lists ? new Sort.ListOf(Sorts.instances(attributes)) : Sorts.instances(attributes);
        Draft draft = new Draft(context.variables(), columns::sort);
        draft.declare(owner, Sorts.instances(owned.keySet()));
        draft.declare(target, sort);
        draft.add(lists ? new Constraint.HasList(owner, target, attributes) : new Constraint.Has(owner, target));
        RowType output = new RowType(List.of(new Slot(owner, draft.sort(owner), false), new Slot(target, sort, false)));
        return new Fetch.Subquery(columns.project(List.of(owner)), List.of(new Stage.Match(draft.finish(), output)));
    }

    /** Fetches the items of an owned list in order; an owner without the list gets an empty array. */
    private Fetch.Node buildItems(Variable owner, Map<TypeId, List<TypeId>> owned) {
        Variable list = context.variables().hidden();
        Fetch.Subquery lists = ownership(owner, list, owned, true);
        Draft draft = new Draft(
                context.variables(), variable -> lists.output().slot(variable).sort());
        Sort itemSort = ((Sort.ListOf) draft.sort(list)).element();
        Variable item = draft.fresh(itemSort);
        Variable index = draft.fresh(Sort.Values.INTEGER);
        draft.add(new Constraint.Element(item, draft.ref(list), index));
        RowType output = lists.output()
                .plus(List.of(new Slot(item, itemSort, false), new Slot(index, Sort.Values.INTEGER, false)));
        List<Stage> stages = new ArrayList<>(lists.stages());
        stages.add(new Stage.Match(draft.finish(), output));
        stages.add(new Stage.Order(List.of(new Stage.Key(index, false)), output));
        return new Fetch.Many(new Fetch.Subquery(lists.input(), List.copyOf(stages)), new Fetch.Cell(item));
    }

    Fetch.Node buildAll(Projection.AllAttributes all) {
        Variable owner = all.owner();
        SortedSet<TypeId> owners = ownerTypes(owner, all.span());
        if (!context.hasObjects(columns.sort(owner))) {
            throw new TufaException(
                            ErrorCode.INVALID_FETCH,
                            "'" + owner + "' is an attribute, which has no attributes.",
                            all.span())
                    .withHint(fetchItself(owner));
        }
        Set<TypeId> concrete = TypeSets.ids(context.universe().instances());
        Map<TypeId, Fetch.Single> lists = new TreeMap<>();
        for (List<TypeId> ordered : owned(owners, concrete, true).values()) {
            ordered.forEach(type -> lists.computeIfAbsent(type, key -> {
                Variable list = context.variables().hidden();
                return new Fetch.Single(
                        ownership(owner, list, owned(owners, Set.of(key), true), true), new Fetch.Cell(list));
            }));
        }
        Variable attribute = context.variables().hidden();
        return new Fetch.AllAttributes(
                owner, ownership(owner, attribute, owned(owners, concrete, false), false), attribute, lists);
    }
}
