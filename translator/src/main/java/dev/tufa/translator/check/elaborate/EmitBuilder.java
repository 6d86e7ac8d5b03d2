package dev.tufa.translator.check.elaborate;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.translator.check.scope.ScopedTerm;
import dev.tufa.translator.check.scope.Step;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Builds an {@code emit} stage, TypeQL's {@code VALUES}, giving all the cells of a column one sort. */
final class EmitBuilder {
    private EmitBuilder() {}

    static Stage build(Step.Emit emit, Columns columns, Context context) {
        List<List<Expression>> rows = new ArrayList<>();
        emit.rows().forEach(row -> rows.add(new ArrayList<>()));
        List<Slot> slots = new ArrayList<>();
        for (Variable column : emit.columns()) {
            int index = slots.size();
            List<ScopedTerm> written =
                    emit.rows().stream().flatMap(row -> row.get(index).stream()).toList();
            List<Expression> cells = agree(
                    written.stream()
                            .map(cell -> new TermTyper(context, cell, columns::sort).type(null))
                            .toList(),
                    column,
                    emit.span(),
                    context);
            Sort sort = sortOf(cells);
            Iterator<Expression> remaining = cells.iterator();
            for (int row = 0; row < rows.size(); row++) {
                rows.get(row)
                        .add(
                                emit.rows().get(row).get(index).isPresent()
                                        ? remaining.next()
                                        : new Expression.Empty(sort));
            }
            boolean optional = cells.size() < rows.size() || cells.stream().anyMatch(cell -> mayBeEmpty(cell, columns));
            slots.add(new Slot(column, sort, optional));
            context.variables().revise(column, Sorts.category(sort));
        }
        columns.replaceAll(slots);
        return new Stage.Emit(rows.stream().map(List::copyOf).toList(), columns.snapshot());
    }

    private static Sort sortOf(List<Expression> cells) {
        if (cells.isEmpty()) {
            return Sorts.STRING;
        }
        Sort first = cells.get(0).sort();
        return Sorts.category(first).hasTypes()
                ? Sorts.union(cells.stream().map(Expression::sort).toList())
                : first;
    }

    private static List<Expression> agree(List<Expression> cells, Variable column, Span span, Context context) {
        Conversions conversions = new Conversions(context);
        String what = "The cells of '" + column + "'";
        if (cells.isEmpty()) {
            return cells;
        }
        Sort first = cells.get(0).sort();
        if (first instanceof Sort.Types || context.hasObjects(first)) {
            for (Expression cell : cells) {
                if (Sorts.category(cell.sort()) != Sorts.category(first)
                        || context.hasObjects(cell.sort()) != context.hasObjects(first)) {
                    throw new TufaException(
                            ErrorCode.VALUE_TYPE_MISMATCH,
                            "%s must agree, but one is %s and one is %s."
                                    .formatted(what, context.describe(first), context.describe(cell.sort())),
                            span);
                }
            }
            return cells;
        }
        if (first instanceof Sort.ListOf) {
            Expression model = cells.stream()
                    .filter(cell -> !TermTyper.isEmptyList(cell))
                    .findFirst()
                    .orElse(cells.get(0));
            Sort target = conversions.values(model, span).sort();
            return cells.stream()
                    .map(cell -> conversions.to(target, cell, span))
                    .toList();
        }
        return conversions.unify(cells, what, span);
    }

    private static boolean mayBeEmpty(Expression cell, Columns columns) {
        return (cell instanceof Expression.Ref ref
                        && columns.slot(ref.variable()).optional())
                || (cell instanceof Expression.Apply apply && apply.operation().mayBeEmpty())
                || cell.operands().stream().anyMatch(operand -> mayBeEmpty(operand, columns));
    }
}
