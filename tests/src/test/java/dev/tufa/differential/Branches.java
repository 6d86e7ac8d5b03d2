package dev.tufa.differential;

import dev.tufa.error.Span;
import dev.tufa.syntax.tree.Clause;
import dev.tufa.syntax.tree.ComparisonOperator;
import dev.tufa.syntax.tree.Pattern;
import dev.tufa.syntax.tree.Query;
import dev.tufa.syntax.tree.Statement;
import dev.tufa.syntax.tree.Term;
import dev.tufa.translator.structure.BlockConstraint;
import dev.tufa.translator.structure.PipelineStage;
import dev.tufa.translator.structure.Structure;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks the blocks that Tufa names for a row: with all others made to fail, the evaluator must still find the row. */
record Branches(Facts facts, RandomQuery query, Campaign campaign) {
    private static final int MOST_COMBINATIONS = 6;
    private static final Pattern NEVER =
            new Statement.Comparison(integer(0), ComparisonOperator.EQUAL, integer(1), Span.NONE);

    private static Term integer(long value) {
        return new Term.Literal(Value.of(value), Term.Literal.FIXED, Span.NONE);
    }

    /** Whether the rows of a query come from an {@code or} or a {@code try}. */
    static boolean areTraced(Query.Pipeline query) {
        return query.fetch() == null
                && query.clauses().subList(firstTraced(query), query.clauses().size()).stream()
                        .anyMatch(clause -> clause instanceof Clause.Match match
                                && match.patterns().stream()
                                        .anyMatch(pattern ->
                                                pattern instanceof Pattern.Or || pattern instanceof Pattern.Try));
    }

    private static int firstTraced(Query.Pipeline query) {
        int first = query.clauses().size();
        while (first > 0
                && !(query.clauses().get(first - 1) instanceof Clause.Reduce
                        || query.clauses().get(first - 1) instanceof Clause.Emit)) {
            first--;
        }
        return first;
    }

    Optional<Difference> check(Subject.Traced traced) {
        Structure structure = traced.structure();
        if (structure == null) {
            return Optional.empty();
        }
        Map<List<Integer>, List<Bindings>> byBlocks = new LinkedHashMap<>();
        for (int index = 0; index < traced.blocks().size(); index++) {
            byBlocks.computeIfAbsent(traced.blocks().get(index), key -> new ArrayList<>())
                    .add(traced.result().answers().get(index));
        }
        return byBlocks.entrySet().stream()
                .limit(MOST_COMBINATIONS)
                .flatMap(entry -> check(structure, entry.getKey(), entry.getValue()).stream())
                .findFirst();
    }

    private Optional<Difference> check(Structure structure, List<Integer> involved, List<Bindings> rows) {
        List<Bindings> found;
        try {
            found = Evaluator.answer(facts, restricted(structure, involved), query.given());
        } catch (Budget.Exhausted | Undetermined abandoned) {
            return Optional.empty();
        }
        campaign.note("rows checked");
        return rows.stream()
                .filter(row -> found.stream()
                        .allMatch(other ->
                                Difference.between(List.of(other), List.of(row)).isPresent()))
                .findFirst()
                .map(row -> new Difference("wrong blocks", involved + " do not give " + row));
    }

    /** The query with only these blocks, and without the slices that would then pick other rows. */
    private Query.Pipeline restricted(Structure structure, List<Integer> involved) {
        Query.Pipeline whole = query.parse();
        List<Clause> clauses = new ArrayList<>(whole.clauses());
        List<Integer> tops = new ArrayList<>(structure.stages().stream()
                .filter(PipelineStage.OfBlock.class::isInstance)
                .map(stage -> ((PipelineStage.OfBlock) stage).block())
                .toList());
        for (int index = clauses.size() - 1; index >= firstTraced(whole); index--) {
            if (clauses.get(index) instanceof Clause.Match match) {
                clauses.set(
                        index,
                        new Clause.Match(
                                restricted(match.patterns(), structure, tops.remove(tops.size() - 1), involved),
                                match.span()));
            } else if (clauses.get(index) instanceof Clause.Limit || clauses.get(index) instanceof Clause.Offset) {
                clauses.remove(index);
            }
        }
        return new Query.Pipeline(whole.preamble(), whole.given(), clauses, null, whole.span());
    }

    private static List<Pattern> restricted(
            List<Pattern> patterns, Structure structure, int block, List<Integer> involved) {
        if (!involved.contains(block)) {
            return Stream.concat(patterns.stream(), Stream.of(NEVER)).toList();
        }
        List<BlockConstraint> constraints = structure.blocks().get(block).constraints();
        Iterator<BlockConstraint.Or> unions =
                only(BlockConstraint.Or.class, constraints).iterator();
        List<BlockConstraint.Try> attempts = only(BlockConstraint.Try.class, constraints);
        // A 'let' with a '?' can add a block that the text lacks.
        boolean paired = attempts.size() == only(Pattern.Try.class, patterns).size();
        Iterator<BlockConstraint.Try> remaining = attempts.iterator();
        List<Pattern> kept = new ArrayList<>();
        for (Pattern pattern : patterns) {
            if (pattern instanceof Pattern.Or or) {
                Iterator<Integer> branches = unions.next().branches().iterator();
                kept.add(new Pattern.Or(
                        or.branches().stream()
                                .map(branch -> new Pattern.Block(
                                        restricted(branch.patterns(), structure, branches.next(), involved),
                                        branch.span()))
                                .toList(),
                        or.span()));
            } else if (pattern instanceof Pattern.Try attempt && paired) {
                kept.add(new Pattern.Try(
                        restricted(
                                attempt.patterns(), structure, remaining.next().block(), involved),
                        attempt.span()));
            } else {
                kept.add(pattern);
            }
        }
        return kept;
    }

    private static <T> List<T> only(Class<T> kind, List<?> all) {
        return all.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
