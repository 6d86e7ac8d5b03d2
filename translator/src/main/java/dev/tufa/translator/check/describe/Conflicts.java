package dev.tufa.translator.check.describe;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.Step;
import dev.tufa.translator.typed.Variable;
import java.util.List;
import java.util.stream.Stream;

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
        List<Atom> atoms = steps.stream()
                .flatMap(step -> Numbering.patternOf(step).stream())
                .flatMap(pattern -> pattern.allAtoms().stream())
                .toList();
        List<Variable> failed = atoms.stream()
                .filter(atom -> atom.span().equals(place))
                .flatMap(atom -> atom.binds().stream())
                .toList();
        List<Pair> pairs = atoms.stream().flatMap(Conflicts::pairs).toList();
        return Stream.concat(
                        pairs.stream().filter(pair -> pair.span().equals(place)),
                        pairs.stream().filter(pair -> failed.contains(pair.left()) || failed.contains(pair.right())))
                .findFirst()
                .map(pair -> failure.withMessage(
                        "%s Type-inference was unable to find compatible types for the pair of variables '%s' & '%s' across a '%s' constraint."
                                .formatted(
                                        failure.getMessage(), name(pair.left()), name(pair.right()), pair.keyword())))
                .orElse(failure);
    }

    private static Stream<Pair> pairs(Atom atom) {
        if (atom instanceof Atom.Isa isa) {
            return isa.type().variables().stream().map(type -> new Pair(isa.instance(), type, "isa", isa.span()));
        } else if (atom instanceof Atom.Has has) {
            return Stream.of(new Pair(has.owner(), has.attribute(), "has", has.span()));
        } else if (atom instanceof Atom.Links links) {
            return links.players().stream()
                    .map(player -> new Pair(links.relation(), player.player(), "links", player.span()));
        }
        return atom instanceof Atom.Is is
                ? Stream.of(new Pair(is.left(), is.right(), "is", is.span()))
                : Stream.empty();
    }

    private static String name(Variable variable) {
        return variable.named() ? variable.name() : "_";
    }
}
