package dev.tufa.translator.check.elaborate;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.Return;
import dev.tufa.translator.check.scope.Body;
import dev.tufa.translator.check.scope.Projection;
import dev.tufa.translator.check.scope.ScopedTerm;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Fetch;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.List;

/** Builds the document of a {@code fetch}. */
final class FetchBuilder {
    private final Context context;
    private final Columns columns;

    FetchBuilder(Context context, Columns columns) {
        this.context = context;
        this.columns = columns;
    }

    Fetch.Node build(Projection projection) {
        if (projection instanceof Projection.Entries document) {
            List<Fetch.Entry> entries = new ArrayList<>();
            document.entries().forEach((key, value) -> entries.add(new Fetch.Entry(key, build(value))));
            return new Fetch.Document(List.copyOf(entries));
        } else if (projection instanceof Projection.Computed computed) {
            ScopedTerm formula = computed.formula();
            return leaf(new TermTyper(context, formula, columns::sort).type(null), formula.span());
        } else if (projection instanceof Projection.Attribute attribute) {
            return buildDotted(attribute);
        } else if (projection instanceof Projection.AllAttributes all) {
            return new FetchedAttributes(context, columns).buildAll(all);
        } else if (projection instanceof Projection.Subquery subquery) {
            RowType input = columns.project(subquery.inputs());
            Columns inner = new Columns(input);
            PipelineBuilder builder = new PipelineBuilder(context, inner);
            // A list such as [ f($x) ] shows the function's stream itself, repeats included.
            boolean stream = subquery.many() && subquery.item() instanceof Projection.Computed;
            List<Stage> stages = stream ? builder.buildBody(subquery.steps()) : builder.build(subquery.steps());
            return collect(input, stages, new FetchBuilder(context, inner).build(subquery.item()), subquery.many());
        }
        return buildReturning((Projection.Returning) projection);
    }

    private static Fetch.Node collect(RowType input, List<Stage> stages, Fetch.Node item, boolean many) {
        Fetch.Subquery subquery = new Fetch.Subquery(input, List.copyOf(stages));
        return many ? new Fetch.Many(subquery, item) : new Fetch.Single(subquery, item);
    }

    private Fetch.Node leaf(Expression expression, Span span) {
        if (context.hasObjects(expression.sort())) {
            throw new TufaException(
                            ErrorCode.INVALID_FETCH,
                            "An entity or a relation has no JSON form, and this can be "
                                    + context.describe(expression.sort()) + ".",
                            span)
                    .withHint("Fetch its attributes, as in '$x.name' or '{ $x.* }', or its 'iid($x)'.");
        }
        return expression instanceof Expression.Ref ref
                ? new Fetch.Cell(ref.variable())
                : new Fetch.Computed(expression);
    }

    private Fetch.Node buildReturning(Projection.Returning block) {
        RowType input = columns.project(block.inputs());
        Columns inner = new Columns(input);
        Body body = block.body();
        List<Stage> stages = new PipelineBuilder(context, inner).buildBody(body.steps());
        Span span = body.result().span();
        body.returned().forEach(variable -> leaf(inner.ref(variable), span));
        Slot returned = inner.slot(body.returned().get(0));
        if (body.result() instanceof Return.Reduced && block.many()) {
            return collect(input, stages, new Fetch.Tuple(body.returned()), false);
        }
        if (body.returns() == TypedFunction.Returns.FIRST) {
            stages.add(new Stage.Limit(1, inner.snapshot()));
        } else if (body.returns() != TypedFunction.Returns.STREAM) {
            FunctionName pick = context.addHelper("pick", input, stages, returned, body.returns());
            Draft draft = new Draft(context.variables(), columns::sort);
            Variable result = draft.fresh(returned.sort());
            draft.add(new Constraint.Call(
                    pick, input.variables().stream().map(draft::use).toList(), List.of(result)));
            returned = new Slot(result, returned.sort(), returned.optional());
            stages = List.of(new Stage.Match(draft.finish(), input.plus(List.of(returned))));
        }
        return collect(input, stages, new Fetch.Cell(returned.variable()), block.many());
    }

    /** Builds {@code $x.name}, which is a field if {@code $x} holds a struct, and otherwise an attribute. */
    private Fetch.Node buildDotted(Projection.Attribute wanted) {
        Sort owner = columns.sort(wanted.owner());
        boolean isField = owner instanceof Sort.Values
                || context.valueTypes(owner).stream().anyMatch(ValueType.Struct.class::isInstance);
        if (!isField) {
            return new FetchedAttributes(context, columns).build(wanted);
        }
        Expression value = new TermTyper(context, wanted.formula(), columns::sort).type(null);
        return leaf(
                wanted.many() ? new Expression.ListOf(List.of(value), new Sort.ListOf(value.sort())) : value,
                wanted.field().span());
    }
}
