package dev.tufa.translator.check.describe;

import dev.tufa.error.Span;
import dev.tufa.error.stop.Checkpoint;
import dev.tufa.syntax.tree.KindKeyword;
import dev.tufa.syntax.tree.Label;
import dev.tufa.syntax.tree.Node;
import dev.tufa.syntax.tree.Statement;
import dev.tufa.syntax.tree.Term;
import dev.tufa.syntax.tree.TypeConstraint;
import dev.tufa.translator.check.infer.TypeSets;
import dev.tufa.translator.check.infer.Universe;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.check.scope.ScopedTerm;
import dev.tufa.translator.check.scope.TypeTerm;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.structure.BlockConstraint;
import dev.tufa.translator.structure.BlockConstraint.Verb;
import dev.tufa.translator.structure.Inferred;
import dev.tufa.translator.structure.Place;
import dev.tufa.translator.structure.Vertex;
import dev.tufa.translator.structure.Wording;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns the statements of one block into constraints, and notes the anonymous variables that it adds. */
final class StatementDescriber {
    private static final Inferred TRUTH = new Inferred.Values(ValueType.Primitive.BOOLEAN, false);

    final List<BlockConstraint> constraints = new ArrayList<>();
    final Map<Integer, Inferred> added = new LinkedHashMap<>();

    private final Universe universe;
    private final Wording wording;
    private final Numbering numbering;
    private final BlockSorts sorts;
    private final Block block;

    StatementDescriber(Universe universe, Wording wording, Numbering numbering, BlockSorts sorts, Block block) {
        this.universe = universe;
        this.wording = wording;
        this.numbering = numbering;
        this.sorts = sorts;
        this.block = block;
    }

    /** Describes atoms in turn, but those of one {@code has} as its comparison, the ownership, and then its type. */
    void describe(List<Atom> atoms) {
        Map<Span, Integer> lastOfSpan = new HashMap<>();
        for (int index = 0; index < atoms.size(); index++) {
            lastOfSpan.put(atoms.get(index).span(), index);
        }
        List<Atom> waiting = new ArrayList<>();
        for (int index = 0; index < atoms.size(); index++) {
            Checkpoint.poll();
            Atom atom = atoms.get(index);
            if (atom instanceof Atom.Has
                    || atom instanceof Atom.HasList
                    || (atom instanceof Atom.Isa isa && isa.implied())) {
                waiting.add(0, atom);
            } else {
                describe(atom);
            }
            if (!waiting.isEmpty()
                    && Objects.equals(lastOfSpan.get(waiting.get(0).span()), index)) {
                waiting.forEach(this::describe);
                waiting.clear();
            }
        }
    }

    private void describe(Atom atom) {
        Place place = wording.place(atom.span());
        if (atom instanceof Atom.Isa isa) {
            isa(isa.instance(), isa.type(), isa.direct(), isa.implied() ? null : place);
        } else if (atom instanceof Atom.Has has) {
            edge(vertex(has.owner()), Verb.HAS, false, vertex(has.attribute()), place);
        } else if (atom instanceof Atom.HasList has) {
            edge(vertex(has.owner()), Verb.HAS, false, vertex(has.list()), place);
            if (!(has.type() instanceof TypeTerm.Any)) {
                isa(has.list(), has.type(), has.direct(), null);
            }
        } else if (atom instanceof Atom.Links links) {
            links.players().forEach(player -> link(links, player));
        } else if (atom instanceof Atom.Is is) {
            edge(vertex(is.left()), Verb.IS, false, vertex(is.right()), place);
        } else if (atom instanceof Atom.Iid iid) {
            constraints.add(new BlockConstraint.Iid(vertex(iid.instance()), iid.hex(), place));
        } else if (atom instanceof Atom.OfSchema statement) {
            ofSchema(statement, place);
        } else if (atom instanceof Atom.Compare compare) {
            constraints.add(new BlockConstraint.Comparison(
                    operand(compare.left()), compare.operator(), operand(compare.right()), place));
        } else if (atom instanceof Atom.Call call) {
            call(call.arguments(), call.results(), place);
        } else if (atom instanceof Atom.Lookup lookup) {
            call(lookup.arguments(), lookup.results(), place);
        } else {
            compute(
                    atom.binds().isEmpty()
                            ? anonymous(TRUTH)
                            : vertex(atom.binds().get(0)),
                    atom.needs(),
                    place);
        }
    }

    private void edge(Vertex subject, Verb verb, boolean exact, Vertex object, @Nullable Place place) {
        constraints.add(new BlockConstraint.Edge(subject, verb, exact, object, place));
    }

    private void isa(Variable instance, TypeTerm type, boolean direct, @Nullable Place place) {
        edge(
                vertex(instance),
                Verb.ISA,
                direct,
                type(type, false, () -> TypeSets.ids(universe.supertypes(direct).image(sorts.types(block, instance)))),
                place);
    }

    private void link(Atom.Links links, Atom.Player player) {
        constraints.add(new BlockConstraint.Links(
                vertex(links.relation()),
                vertex(player.player()),
                type(player.role(), true, () -> sorts.roles(player)),
                links.direct(),
                wording.place(player.span())));
    }

    private void ofSchema(Atom.OfSchema atom, Place place) {
        Node condition = atom.condition();
        Vertex subject = type(
                atom.subject(),
                condition instanceof TypeConstraint.Specialisation,
                () -> sorts.meanings(block, atom, true));
        if (condition instanceof Statement.Type statement) {
            KindKeyword kind = statement.kind();
            if (kind == null) {
                compute(anonymous(TRUTH), atom.binds(), place);
            } else {
                constraints.add(new BlockConstraint.OfKind(Kind.valueOf(kind.name()), subject, place));
            }
        } else if (condition instanceof TypeConstraint.Labelled labelled) {
            constraints.add(
                    new BlockConstraint.Labelled(subject, labelled.label().text(), place));
        } else if (condition instanceof TypeConstraint.Valued valued) {
            constraints.add(new BlockConstraint.Valued(
                    subject, universe.valueType(valued.valueType()).orElseThrow(), place));
        } else if (condition instanceof TypeConstraint.Sub sub) {
            edge(subject, Verb.SUB, sub.direct(), object(atom, false), place);
        } else if (condition instanceof TypeConstraint.Specialisation above) {
            edge(subject, Verb.SUB, above.direct(), object(atom, true), place);
        } else if (condition instanceof TypeConstraint.Owns owns) {
            edge(subject, Verb.OWNS, owns.direct(), object(atom, false), place);
        } else if (condition instanceof TypeConstraint.Plays plays) {
            edge(subject, Verb.PLAYS, plays.direct(), object(atom, true), place);
        } else {
            edge(subject, Verb.RELATES, ((TypeConstraint.Relates) condition).direct(), object(atom, true), place);
        }
    }

    private Vertex object(Atom.OfSchema atom, boolean role) {
        return type(Objects.requireNonNull(atom.object()), role, () -> sorts.meanings(block, atom, false));
    }

    /** The vertex of a type. {@code meanings} is asked for the types of an anonymous variable, if one is needed. */
    private Vertex type(TypeTerm term, boolean role, Supplier<SortedSet<TypeId>> meanings) {
        if (term instanceof TypeTerm.Var held) {
            return vertex(held.variable());
        }
        Label label = term instanceof TypeTerm.Named named ? named.label() : null;
        if (label != null && (!role || label.scope() != null)) {
            return new Vertex.Type(universe.type(label));
        }
        Vertex.Var variable = anonymous(new Inferred.Types(meanings.get(), false));
        return label == null ? variable : new Vertex.NamedRole(variable.id(), label.name());
    }

    private void call(List<ScopedTerm> arguments, List<Variable> results, Place place) {
        List<Vertex> passed = arguments.stream().map(this::held).toList();
        constraints.add(new BlockConstraint.Call(vertices(results), passed, place));
    }

    private Vertex operand(ScopedTerm term) {
        if (term.term() instanceof Term.Literal literal) {
            return literal.isParameter()
                    ? new Vertex.Parameter(literal.ordinal())
                    : new Vertex.Constant(literal.value());
        }
        return held(term);
    }

    /** The variable that a term is, or else an anonymous one into which it is computed. */
    private Vertex held(ScopedTerm term) {
        Variable variable = term.variable();
        if (variable != null) {
            return vertex(variable);
        }
        Vertex.Var result = new Vertex.Var(numbering.newVariable());
        sorts.sort(term).ifPresent(sort -> added.put(result.id(), BlockSorts.inferred(sort, false)));
        compute(result, term.reads(), wording.place(term.span()));
        return result;
    }

    private void compute(Vertex assigned, List<Variable> arguments, Place place) {
        constraints.add(new BlockConstraint.Computation(
                assigned, vertices(arguments.stream().distinct().toList()), place));
    }

    private Vertex.Var anonymous(Inferred inferred) {
        Vertex.Var variable = new Vertex.Var(numbering.newVariable());
        added.put(variable.id(), inferred);
        return variable;
    }

    private Vertex vertex(Variable variable) {
        return new Vertex.Var(numbering.of(variable));
    }

    private List<Vertex> vertices(List<Variable> variables) {
        return variables.stream().map(this::vertex).toList();
    }
}
