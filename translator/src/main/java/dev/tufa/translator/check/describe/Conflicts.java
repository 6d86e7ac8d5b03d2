package dev.tufa.translator.check.describe;

import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.stop.Checkpoint;
import dev.tufa.translator.check.elaborate.Observer;
import dev.tufa.translator.check.infer.Typing;
import dev.tufa.translator.check.infer.TypeSets;
import dev.tufa.translator.check.infer.Universe;
import dev.tufa.translator.check.infer.SchemaRule;
import dev.tufa.translator.check.infer.TypeRelation;
import org.jspecify.annotations.Nullable;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Reducer;
import java.util.stream.Stream;
import java.util.function.Supplier;
import java.util.List;
import java.util.ArrayList;
import java.util.Map;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.TreeMap;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Optional;
import java.util.Objects;
import java.util.BitSet;
import java.util.Comparator;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.check.scope.Step;
import dev.tufa.translator.check.scope.Binding;
import dev.tufa.translator.check.scope.Category;
import dev.tufa.translator.check.scope.Connective;
import dev.tufa.translator.check.scope.ScopedTerm;
import dev.tufa.translator.check.scope.TypeTerm;
import dev.tufa.translator.check.scope.Variables;
import dev.tufa.translator.check.scope.ScopedQuery;
import dev.tufa.translator.check.scope.ScopedFunction;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import dev.tufa.translator.typed.Write;
import dev.tufa.translator.typed.TypedQuery;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Fetch;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.schema.Kind;
import dev.tufa.syntax.tree.Clause;
import dev.tufa.syntax.tree.Label;
import dev.tufa.syntax.tree.Node;
import dev.tufa.syntax.tree.Statement;
import dev.tufa.syntax.tree.Term;
import dev.tufa.syntax.tree.TypeConstraint;
import dev.tufa.syntax.tree.Return;
import dev.tufa.syntax.tree.KindKeyword;
import dev.tufa.translator.structure.Analysis;
import dev.tufa.translator.structure.BlockConstraint;
import dev.tufa.translator.structure.FetchShape;
import dev.tufa.translator.structure.Inferred;
import dev.tufa.translator.structure.PipelineStage;
import dev.tufa.translator.structure.Place;
import dev.tufa.translator.structure.Structure;
import dev.tufa.translator.structure.Vertex;
import dev.tufa.translator.structure.Wording;

/** Names the pair of variables behind a failure of type inference, in the words that TypeDB's clients look for. */
public final class Conflicts {
    private Conflicts() {}

    private record Pair(Variable left, Variable right, String keyword, Span span) {}

    /**
     * Adds to the message the constraint that was left without types: the failed one if it joins two variables, and
     * otherwise the first that joins one of its variables to another. Any other failure is returned as it is.
     */
    public static TufaException named(TufaException failure, List<Step> steps) {
        Span place = failure.span().orElse(null);
        if (failure.code() != ErrorCode.NO_POSSIBLE_TYPE || place == null) {
            return failure;
        }
        List<Atom> atoms = steps.stream().flatMap(step -> Numbering.patternOf(step).stream()).flatMap(pattern -> pattern.allAtoms().stream()).toList();
        List<Variable> failed = atoms.stream().filter(atom -> atom.span().equals(place)).flatMap(atom -> atom.binds().stream()).toList();
        List<Pair> pairs = atoms.stream().flatMap(Conflicts::pairs).toList();
        return Stream.concat(pairs.stream().filter(pair -> pair.span().equals(place)),
                        pairs.stream().filter(pair -> failed.contains(pair.left()) || failed.contains(pair.right())))
                .findFirst()
                .map(pair -> failure.withMessage(
                        "%s Type-inference was unable to find compatible types for the pair of variables '%s' & '%s' across a '%s' constraint."
                        .formatted(failure.getMessage(), name(pair.left()), name(pair.right()), pair.keyword())))
                .orElse(failure);
    }

    private static Stream<Pair> pairs(Atom atom) {
        if (atom instanceof Atom.Isa isa) {
            return isa.type().variables().stream().map(type -> new Pair(isa.instance(), type, "isa", isa.span()));
        } else if (atom instanceof Atom.Has has) {
            return Stream.of(new Pair(has.owner(), has.attribute(), "has", has.span()));
        } else if (atom instanceof Atom.Links links) {
            return links.players().stream().map(player -> new Pair(links.relation(), player.player(), "links", player.span()));
        }
        return atom instanceof Atom.Is is ? Stream.of(new Pair(is.left(), is.right(), "is", is.span())) : Stream.empty();
    }

    private static String name(Variable variable) { return variable.named() ? variable.name() : "_"; }
}
