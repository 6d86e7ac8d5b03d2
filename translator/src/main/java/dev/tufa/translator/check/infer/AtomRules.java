package dev.tufa.translator.check.infer;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.ComparisonOperator;
import dev.tufa.syntax.tree.FunctionDefinition;
import dev.tufa.syntax.tree.Term;
import dev.tufa.syntax.tree.TypeName;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.Category;
import dev.tufa.translator.check.scope.ScopedTerm;
import dev.tufa.translator.check.scope.TypeTerm;
import dev.tufa.translator.check.scope.Variables;
import dev.tufa.translator.schema.Capabilities;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.AttributeIids;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns the atoms of one block into constraints on the domains of their variables. */
final class AtomRules {
    private final Universe universe;
    private final Variables variables;
    private final Network network;
    private final Typing typing;
    private final Typing.BlockTypes block;

    AtomRules(Universe universe, Variables variables, Network network, Typing typing, Typing.BlockTypes block) {
        this.universe = universe;
        this.variables = variables;
        this.network = network;
        this.typing = typing;
        this.block = block;
    }

    private Network.Domain domain(Variable variable) {
        return block.domain(variable);
    }

    /** Applies an atom's unary constraints. They go first, so that error messages have few types to list. */
    void restrict(Atom atom) {
        if (atom instanceof Atom.Isa isa) {
            restrictTo(isa.instance(), isa.type(), isa.direct(), isa.span());
        } else if (atom instanceof Atom.HasList has && has.type() instanceof TypeTerm.Named) {
            restrictTo(has.list(), has.type(), has.direct(), has.span());
        } else if (atom instanceof Atom.OfSchema statement) {
            SchemaRule rule = SchemaRule.of(statement, universe);
            typing.put(statement, rule);
            statement.subject().variables().forEach(type -> narrow(type, rule.subjects(), atom.span()));
        } else if (atom instanceof Atom.Call call) {
            restrictCall(call);
        }
    }

    private void restrictTo(Variable instance, TypeTerm type, boolean direct, Span span) {
        if (!(type instanceof TypeTerm.Named named)) {
            narrow(instance, universe.instances(), span);
            return;
        }
        TypeId id = universe.type(named.label());
        BitSet allowed = TypeSets.intersection(universe.subtypes(direct).image(id.value()), universe.instances());
        if (allowed.isEmpty()) {
            network.narrow(
                    domain(instance),
                    allowed,
                    () -> new TufaException(
                                    ErrorCode.NO_POSSIBLE_TYPE,
                                    "Nothing can be an instance of '"
                                            + named.label().text() + "' here.",
                                    span)
                            .withHint("A role or an abstract type has no instances of its own."));
        }
        narrow(instance, allowed, span);
    }

    private void restrictCall(Atom.Call call) {
        FunctionDefinition syntax = call.function().syntax();
        for (int index = 0; index < call.arguments().size(); index++) {
            ScopedTerm argument = call.arguments().get(index);
            Variable variable = argument.variable();
            if (variable != null && call.function().parameters().get(index) == Category.INSTANCE) {
                restrictArgument(variable, syntax.parameters().get(index).type(), argument.span());
            }
        }
        for (int index = 0; index < call.results().size(); index++) {
            if (call.function().results().get(index).hasTypes()) {
                narrow(
                        call.results().get(index),
                        TypeSets.of(universe.sort(syntax.results().get(index))),
                        call.span());
            }
        }
    }

    private void restrictArgument(Variable variable, TypeName parameter, Span span) {
        Network.Domain domain = domain(variable);
        network.narrow(
                domain,
                TypeSets.of(universe.sort(parameter)),
                () -> new TufaException(
                                ErrorCode.NO_POSSIBLE_TYPE,
                                "The function takes '%s' here, but '%s' is %s."
                                        .formatted(parameter.label().text(), variable, describe(domain.types())),
                                span)
                        .withHint("Check the order of the arguments."));
    }

    private void narrow(Variable variable, BitSet allowed, Span span) {
        Network.Domain domain = domain(variable);
        network.narrow(
                domain,
                allowed,
                () -> new TufaException(
                                ErrorCode.NO_POSSIBLE_TYPE,
                                "%s must be %s here, but elsewhere it is %s."
                                        .formatted(
                                                Variables.subject(variable),
                                                describe(allowed),
                                                describe(domain.types())),
                                span)
                        .withHint("An instance has one direct type; to allow either, use 'or'."));
    }

    /** Adds an atom's constraints between pairs of variables. */
    void connect(Atom atom) {
        Span span = atom.span();
        if (atom instanceof Atom.Isa isa && isa.type() instanceof TypeTerm.Var type) {
            relate(domain(isa.instance()), universe.supertypes(isa.direct()), domain(type.variable()), "be", span);
        } else if (atom instanceof Atom.Has has) {
            relate(domain(has.owner()), universe.owns(), domain(has.attribute()), "own", span);
        } else if (atom instanceof Atom.HasList has) {
            relate(
                    domain(has.owner()),
                    ordered(universe.owns(), universe.schema().owns()),
                    domain(has.list()),
                    "own a list of",
                    span);
            if (has.type() instanceof TypeTerm.Var type) {
                relate(domain(has.list()), universe.supertypes(has.direct()), domain(type.variable()), "be", span);
            }
        } else if (atom instanceof Atom.Links links) {
            links.players().forEach(player -> connectPlayer(links, player));
        } else if (atom instanceof Atom.Is is && variables.category(is.left()).hasTypes()) {
            relate(domain(is.left()), universe.supertypes(true), domain(is.right()), "be", span);
        } else if (atom instanceof Atom.OfSchema statement) {
            connectOfSchema(statement);
        } else if (atom instanceof Atom.Compare compare) {
            comparedAttributes(compare).forEach(variable -> requireAttribute(variable, span));
        } else if (atom instanceof Atom.Assign assign) {
            connectItems(assign.value(), assign.target(), span);
        } else if (atom instanceof Atom.Each each) {
            connectItems(each.list(), each.target(), span);
        }
    }

    private static TypeRelation ordered(TypeRelation usable, Capabilities capabilities) {
        return TypeRelation.of(type -> TypeSets.ids(usable.image(type.value())).stream()
                .filter(target -> capabilities.isOrdered(type, target))
                .toList());
    }

    private void connectPlayer(Atom.Links links, Atom.Player player) {
        Network.Domain role;
        if (player.role() instanceof TypeTerm.Named named) {
            role = block.scope().domain(universe.subtypes(links.direct()).image(universe.roles(named.label())));
        } else {
            role = player.role() instanceof TypeTerm.Var held
                    ? domain(held.variable())
                    : block.scope().domain(universe.types());
        }
        typing.put(player, role);
        TypeRelation relates =
                player.list() ? ordered(universe.relates(), universe.schema().relates()) : universe.relates();
        relate(domain(links.relation()), relates, role, player.list() ? "relate a list of" : "relate", player.span());
        relate(domain(player.player()), universe.plays(), role, "play", player.span());
    }

    private void connectOfSchema(Atom.OfSchema atom) {
        SchemaRule rule = typing.rule(atom);
        TypeRelation relation = rule.relation();
        if (relation == null) {
            return;
        }
        Network.Domain subject = atom.subject() instanceof TypeTerm.Var held
                ? domain(held.variable())
                : Network.Domain.detached(rule.subjects());
        Network.Domain object = Network.Domain.detached(rule.objects());
        if (atom.object() instanceof TypeTerm.Var held) {
            object = domain(held.variable());
            narrow(held.variable(), rule.objects(), atom.span());
        }
        network.relate(
                subject,
                relation,
                object,
                () -> new TufaException(
                        ErrorCode.NO_POSSIBLE_TYPE,
                        "No type that fits the rest of the pattern satisfies this statement.",
                        atom.span()));
    }

    private void relate(Network.Domain left, TypeRelation relation, Network.Domain right, String verb, Span span) {
        network.relate(
                left,
                relation,
                right,
                () -> universe.refusal(TypeSets.ids(left.types()), relation, TypeSets.ids(right.types()), verb, span));
    }

    /** The sides of a comparison that are single instances, which can only be attributes. */
    private List<Variable> comparedAttributes(Atom.Compare compare) {
        boolean membership = compare.operator() == ComparisonOperator.CONTAINS
                && !itemSources(compare.left()).isEmpty()
                && !isInstance(compare.left().variable());
        List<Variable> sides = new ArrayList<>();
        for (ScopedTerm side : List.of(compare.left(), compare.right())) {
            Variable variable = side.variable();
            if (variable != null && isInstance(variable) && !membership) {
                sides.add(variable);
            }
        }
        return sides;
    }

    private boolean isInstance(@Nullable Variable variable) {
        return variable != null && variables.category(variable) == Category.INSTANCE;
    }

    private void requireAttribute(Variable variable, Span span) {
        Network.Domain domain = domain(variable);
        network.narrow(
                domain,
                universe.attributes(),
                () -> new TufaException(
                                ErrorCode.NO_POSSIBLE_TYPE,
                                "%s is %s, which has no value to compare."
                                        .formatted(Variables.subject(variable), describe(domain.types())),
                                span)
                        .withHint("Compare instances with 'is', or compare their attributes."));
    }

    private void connectItems(ScopedTerm formula, Variable target, Span span) {
        if (variables.category(target).hasTypes()) {
            network.flow(
                    itemSources(formula),
                    domain(target),
                    () -> new TufaException(
                            ErrorCode.NO_POSSIBLE_TYPE,
                            Variables.subject(target) + " needs a type that no item of this list has.",
                            span));
        }
    }

    /** The domains of the instances, and lists of instances, that a term's items can come from. */
    private List<Network.Domain> itemSources(ScopedTerm formula) {
        List<Network.Domain> sources = new ArrayList<>();
        Deque<Term> parts = new ArrayDeque<>(List.of(formula.term()));
        for (Term part = parts.poll(); part != null; part = parts.poll()) {
            Variable variable = formula.variableAt(part);
            if (variable != null) {
                Optional.ofNullable(block.domains().get(variable)).ifPresent(sources::add);
            } else if (part instanceof Term.Group group) {
                parts.add(group.inner());
            } else if (part instanceof Term.ListLiteral list) {
                parts.addAll(list.elements());
            } else if (part instanceof Term.Index index) {
                parts.add(index.list());
            } else if (part instanceof Term.Slice slice) {
                parts.add(slice.list());
            } else if (part instanceof Term.Binary binary) {
                parts.addAll(List.of(binary.left(), binary.right()));
            }
        }
        return sources;
    }

    /** Drops the attribute types whose values could never pass a comparison. */
    void refine(Atom atom) {
        if (atom instanceof Atom.Iid iid) {
            BitSet types = AttributeIids.parse(iid.hex(), universe.schema())
                    .map(attribute -> TypeSets.of(attribute.type()))
                    .orElseGet(() ->
                            universe.where(type -> universe.schema().kind(type).isObject()));
            narrow(iid.instance(), types, atom.span());
        }
        if (!(atom instanceof Atom.Compare compare)) {
            return;
        }
        List<Variable> sides = comparedAttributes(compare);
        if (sides.size() == 2) {
            relate(domain(sides.get(0)), universe.comparable(), domain(sides.get(1)), "be compared with", atom.span());
        } else if (sides.size() == 1 && domain(sides.get(0)).types().cardinality() > 1) {
            for (ScopedTerm side : List.of(compare.left(), compare.right())) {
                if (side.term() instanceof Term.Literal literal) {
                    narrow(sides.get(0), universe.comparableWith(literal.value().type()), atom.span());
                }
            }
        }
    }

    private String describe(BitSet types) {
        return universe.describe(types);
    }
}
