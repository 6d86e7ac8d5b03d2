package dev.tufa.differential;

import dev.tufa.api.Concept;
import dev.tufa.api.Concept.Attribute;
import dev.tufa.api.Concept.Instance;
import dev.tufa.syntax.tree.ComparisonOperator;
import dev.tufa.syntax.tree.Label;
import dev.tufa.syntax.tree.RolePlayer;
import dev.tufa.syntax.tree.Statement;
import dev.tufa.syntax.tree.ThingConstraint;
import dev.tufa.syntax.tree.TypeReference;
import dev.tufa.syntax.tree.VariableName;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Matches statements about instances by trying every fact. */
final class Things {
    private final Facts facts;
    private final Terms terms;
    private final List<Concept> everything;
    private final Map<Concept, List<Facts.Has>> byOwner;
    private final Map<Concept, List<Facts.Link>> byRelation;

    Things(Facts facts, Terms terms) {
        this.facts = facts;
        this.terms = terms;
        this.everything = Stream.<Concept>concat(facts.instances.stream(), facts.attributes().stream())
                .toList();
        this.byOwner = facts.ownerships.stream().collect(Collectors.groupingBy(Facts.Has::owner));
        this.byRelation = facts.links.stream().collect(Collectors.groupingBy(Facts.Link::relation));
    }

    Stream<Bindings> match(Statement.Thing statement, Bindings row) {
        Stream<Concept> subjects = row.binds(statement.subject())
                ? row.get(statement.subject()).stream()
                : everything.stream()
                        .filter(subject ->
                                mayMatch(subject, statement.constraints().get(0), row));
        return subjects.flatMap(subject -> {
            List<Bindings> rows = row.unify(statement.subject(), subject).toList();
            for (ThingConstraint constraint : statement.constraints()) {
                List<Bindings> next = new ArrayList<>();
                rows.forEach(each -> match(subject, constraint, each).forEach(next::add));
                rows = next;
            }
            return rows.stream();
        });
    }

    /** A quick test that most subjects fail, before a row is made for them. */
    private boolean mayMatch(Concept subject, ThingConstraint constraint, Bindings row) {
        if (constraint instanceof ThingConstraint.Links links
                && !links.players().get(0).list()) {
            List<Facts.Link> own = byRelation.getOrDefault(subject, List.of());
            return links.players().stream()
                    .allMatch(wanted ->
                            own.stream().anyMatch(link -> row.allows((VariableName) wanted.player(), link.player())));
        }
        return !(constraint instanceof ThingConstraint.Isa)
                || match(subject, constraint, row).findAny().isPresent();
    }

    /** Whether some insert that obeys the schema would make a statement of one constraint true. */
    boolean couldBeStated(Statement.Thing statement, Bindings row) {
        Model model = facts.model;
        Instance subject = (Instance) row.get(statement.subject()).orElseThrow();
        if (statement.constraints().get(0) instanceof ThingConstraint.Has has) {
            return model.concrete(((Label) Objects.requireNonNull(has.type())).name()).stream()
                    .flatMap(type -> model.values(type).allowed().stream().map(value -> new Attribute(type, value)))
                    .filter(attribute ->
                            operand(has.value(), attribute, row).findAny().isPresent())
                    .anyMatch(attribute -> facts.admits(new Facts.Has(subject, attribute)));
        }
        if (statement.constraints().get(0) instanceof ThingConstraint.Links links) {
            RolePlayer wanted = links.players().get(0);
            Instance player = (Instance) row.get((VariableName) wanted.player()).orElseThrow();
            return model.concrete(((Label) Objects.requireNonNull(wanted.role())).name()).stream()
                    .anyMatch(role -> facts.admits(new Facts.Link(subject, role, player)));
        }
        return false;
    }

    private Stream<Bindings> match(Concept subject, ThingConstraint constraint, Bindings row) {
        if (constraint instanceof ThingConstraint.Isa isa) {
            String type = subject instanceof Instance instance ? instance.type() : ((Attribute) subject).type();
            return typed(type, isa.type(), isa.direct(), row);
        }
        if (constraint instanceof ThingConstraint.Iid iid) {
            return Stream.of(row)
                    .filter(same -> RandomLookUps.iid((Instance) subject).endsWith(iid.hex()));
        }
        if (constraint instanceof ThingConstraint.Has has) {
            List<Concept> owned = new ArrayList<>();
            Stream<Bindings> rows = Stream.empty();
            for (Facts.Has fact : byOwner.getOrDefault(subject, List.of())) {
                List<Bindings> typed = typed(fact.attribute().type(), has.type(), has.direct(), row)
                        .toList();
                typed.forEach(each -> owned.add(fact.attribute()));
                if (!has.list() && !typed.isEmpty()) {
                    rows = Stream.concat(
                            rows, typed.stream().flatMap(each -> operand(has.value(), fact.attribute(), each)));
                }
            }
            return has.list() ? list((VariableName) has.value().term(), owned, row) : rows;
        }
        List<RolePlayer> players = ((ThingConstraint.Links) constraint).players();
        List<Facts.Link> links = byRelation.getOrDefault(subject, List.of());
        if (players.get(0).list()) {
            List<Concept> inOrder = links.stream()
                    .filter(link -> typed(link.role(), players.get(0).role(), false, row)
                            .findAny()
                            .isPresent())
                    .<Concept>map(Facts.Link::player)
                    .toList();
            return list((VariableName) players.get(0).player(), inOrder, row);
        }
        return assign(players, links.stream().distinct().toList(), row);
    }

    /** Gives each player of a pattern a link of its own. A role variable takes the link's direct role. */
    private Stream<Bindings> assign(List<RolePlayer> players, List<Facts.Link> unused, Bindings row) {
        if (players.isEmpty()) {
            return Stream.of(row);
        }
        RolePlayer first = players.get(0);
        VariableName player = (VariableName) first.player();
        return unused.stream().filter(link -> row.allows(player, link.player())).flatMap(link -> {
            List<Facts.Link> rest = new ArrayList<>(unused);
            rest.remove(link);
            return typed(link.role(), first.role(), first.role() instanceof VariableName, row)
                    .flatMap(each -> each.unify(player, link.player()))
                    .flatMap(each -> assign(players.subList(1, players.size()), rest, each));
        });
    }

    private static Stream<Bindings> list(VariableName variable, List<Concept> items, Bindings row) {
        return items.isEmpty() ? Stream.empty() : row.unify(variable, new Concept.Items(items));
    }

    private Stream<Bindings> operand(ThingConstraint.Operand operand, Attribute attribute, Bindings row) {
        if (operand.operator() == null && operand.term() instanceof VariableName variable) {
            return row.unify(variable, attribute);
        }
        ComparisonOperator operator = Optional.ofNullable(operand.operator()).orElse(ComparisonOperator.EQUAL);
        return terms.evaluate(operand.term(), row).stream()
                .filter(other -> Terms.holds(attribute, operator, other))
                .map(other -> row);
    }

    private Stream<Bindings> typed(String type, @Nullable TypeReference wanted, boolean direct, Bindings row) {
        if (wanted instanceof VariableName variable) {
            List<String> labels = direct ? List.of(type) : facts.model.supertypes(type);
            Concept.Type.Kind kind =
                    Concept.Type.Kind.valueOf(facts.model.type(type).kind().name());
            return labels.stream()
                    .flatMap(label -> row.unify(variable, new Concept.Type(kind, facts.model.scoped(label))));
        }
        boolean fits = !(wanted instanceof Label label)
                || (direct ? type.equals(label.name()) : facts.model.isSubtype(type, label.name()));
        return fits ? Stream.of(row) : Stream.empty();
    }
}
