package dev.tufa.differential;

import dev.tufa.api.Concept;
import dev.tufa.syntax.tree.Node;
import dev.tufa.syntax.tree.Pattern;
import dev.tufa.syntax.tree.Statement;
import dev.tufa.syntax.tree.Target;
import dev.tufa.syntax.tree.Term;
import dev.tufa.syntax.tree.VariableName;
import dev.tufa.value.Value;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Matches patterns in the order they are written, which must bind each variable before it is needed. */
record Patterns(Things things, Terms terms, Budget budget) {
    /** The set of rows that extend one row. */
    List<Bindings> match(List<Pattern> patterns, Bindings row) {
        List<Bindings> rows = List.of(row);
        for (Pattern pattern : patterns) {
            rows = rows.stream()
                    .flatMap(each -> match(pattern, each))
                    .distinct()
                    .toList();
            budget.spend(rows.size());
        }
        return rows;
    }

    boolean holds(List<Pattern> conditions, Bindings row) {
        return !match(conditions, row).isEmpty();
    }

    /**
     * How often a match in a function gives one of its answers: once for each way to pick a row of each call that gives
     * it. A call inside {@code or} or {@code not} counts once.
     */
    int repeats(List<Pattern> patterns, Bindings answer) {
        int repeats = 1;
        for (Pattern pattern : patterns) {
            if (pattern instanceof Pattern.Try attempt) {
                repeats *= Math.max(1, repeats(attempt.patterns(), answer));
            } else if (pattern instanceof Statement.LetIn let && let.source() instanceof Term.Call call) {
                repeats *= (int) terms.rows(call, answer).stream()
                        .filter(results ->
                                assign(let.targets(), results, answer).anyMatch(answer::equals))
                        .count();
            }
            budget.spend(repeats);
        }
        return repeats;
    }

    private Stream<Bindings> match(Pattern pattern, Bindings row) {
        if (pattern instanceof Pattern.Or or) {
            Set<String> kept = variables(or);
            or.branches().forEach(branch -> kept.retainAll(variables(branch)));
            kept.addAll(row.cells().keySet());
            return or.branches().stream()
                    .flatMap(branch -> match(branch.patterns(), row).stream())
                    .map(each -> each.only(kept));
        }
        if (pattern instanceof Pattern.Not not) {
            return when(match(not.patterns(), row).isEmpty(), row);
        }
        if (pattern instanceof Pattern.Try attempt) {
            List<Bindings> found = match(attempt.patterns(), row);
            return found.isEmpty() ? Stream.of(row.withEmpty(visible(attempt.patterns()))) : found.stream();
        }
        if (pattern instanceof Pattern.If conditional) {
            return holds(conditional.conditions(), row)
                    ? match(conditional.patterns(), row).stream()
                    : Stream.of(row.withEmpty(variables(conditional)));
        }
        if (pattern instanceof Pattern.Refuted refuted) {
            Statement.Thing statement = (Statement.Thing) refuted.patterns().get(0);
            return when(match(refuted.patterns(), row).isEmpty() && !things.couldBeStated(statement, row), row);
        }
        if (pattern instanceof Pattern.Unknown unknown) {
            Statement.Thing statement = (Statement.Thing) unknown.patterns().get(0);
            return when(match(unknown.patterns(), row).isEmpty() && things.couldBeStated(statement, row), row);
        }
        return statement((Statement) pattern, row);
    }

    private Stream<Bindings> statement(Statement statement, Bindings row) {
        if (statement instanceof Statement.Thing thing) {
            return things.match(thing, row);
        }
        if (statement instanceof Statement.Is is) {
            return row.get(is.left()).stream().flatMap(left -> row.unify(is.right(), left));
        }
        if (statement instanceof Statement.Comparison comparison) {
            Optional<Concept> left = terms.evaluate(comparison.left(), row);
            Optional<Concept> right = terms.evaluate(comparison.right(), row);
            return when(
                    left.isPresent()
                            && right.isPresent()
                            && Terms.holds(left.get(), comparison.operator(), right.get()),
                    row);
        }
        if (statement instanceof Statement.Isnt isnt) {
            return when(terms.evaluate(isnt.term(), row).isEmpty(), row);
        }
        if (statement instanceof Statement.Isset isset) {
            return when(
                    isset.variables().stream()
                            .allMatch(variable -> row.get(variable).isPresent()),
                    row);
        }
        if (statement instanceof Statement.LetIn let) {
            return let.source() instanceof Term.Call call
                    ? terms.rows(call, row).stream().flatMap(results -> assign(let.targets(), results, row))
                    : terms.evaluate(let.source(), row).stream()
                            .flatMap(list -> Terms.items(list).stream())
                            .flatMap(item -> assign(let.targets(), List.of(Optional.of(item)), row));
        }
        return let((Statement.Let) statement, row);
    }

    private Stream<Bindings> let(Statement.Let let, Bindings row) {
        if (let.value() instanceof Term.Index index) {
            List<Concept> items =
                    terms.evaluate(index.list(), row).map(Terms::items).orElse(List.of());
            return IntStream.range(0, items.size())
                    .boxed()
                    .flatMap(position -> row.unify(
                                    (VariableName) index.index(), new Concept.Plain(Value.of((long) position)))
                            .flatMap(each -> assign(let.targets(), List.of(Optional.of(items.get(position))), each)));
        }
        if (let.targets().get(0) instanceof Target.Destructuring parts) {
            return terms.evaluate(let.value(), row).stream()
                    .flatMap(struct -> assign(
                            parts.fields().stream()
                                    .map(Target.FieldTarget::target)
                                    .toList(),
                            parts.fields().stream()
                                    .map(part ->
                                            Terms.field(struct, part.field().name()))
                                    .toList(),
                            row));
        }
        Optional<Concept> result = terms.evaluate(let.value(), row);
        return assign(
                let.targets(), List.of(let.value() instanceof VariableName ? result.map(Terms::plain) : result), row);
    }

    private static Stream<Bindings> assign(
            List<? extends Target> targets, List<Optional<Concept>> cells, Bindings row) {
        Bindings result = row;
        for (int index = 0; index < targets.size(); index++) {
            Target.Binding target = (Target.Binding) targets.get(index);
            if (cells.get(index).isEmpty() && !target.optional()) {
                return Stream.empty();
            }
            result = target.variable().isAnonymous()
                    ? result
                    : result.with(target.variable().name(), cells.get(index));
        }
        return Stream.of(result);
    }

    /** The variables that patterns hand on: not those of a negation, or of only some branches. */
    private static Set<String> visible(List<Pattern> patterns) {
        Set<String> names = new TreeSet<>();
        for (Pattern pattern : patterns) {
            if (pattern instanceof Statement) {
                names.addAll(variables(pattern));
            } else if (pattern instanceof Pattern.Try attempt) {
                names.addAll(visible(attempt.patterns()));
            } else if (pattern instanceof Pattern.Or or) {
                Set<String> shared = variables(or);
                or.branches().forEach(branch -> shared.retainAll(visible(branch.patterns())));
                names.addAll(shared);
            }
        }
        return names;
    }

    static Set<String> variables(Node node) {
        return Scope.names(node.span().text());
    }

    private static Stream<Bindings> when(boolean condition, Bindings row) {
        return condition ? Stream.of(row) : Stream.empty();
    }
}
