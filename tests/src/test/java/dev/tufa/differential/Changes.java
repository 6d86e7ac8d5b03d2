package dev.tufa.differential;

import dev.tufa.api.Concept;
import dev.tufa.api.Concept.Attribute;
import dev.tufa.api.Concept.Instance;
import dev.tufa.syntax.tree.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The attributes and players that the rows of a write stage ask for, gathered by holder, since it is there that the
 * order of the rows can matter. Where rows in no determined order update one holder differently, any one may win.
 */
final class Changes {
    private record Place(Instance holder, String target) {}

    private record Request(Node statement, List<Concept> members) {}

    private final Facts facts;
    private final Snapshot observed;
    private final Set<Instance> existing;
    private final Map<Place, List<Request>> requests = new LinkedHashMap<>();
    private boolean chose;

    /** @param observed Tufa's data after the query, which says no more than which of several updates won */
    Changes(Facts facts, Snapshot observed) {
        this.facts = facts;
        this.observed = observed;
        this.existing = Set.copyOf(facts.instances);
    }

    /** Whether some update had a choice of winners, so that two backends may rightly differ. */
    boolean chose() {
        return chose;
    }

    void startStage() {
        if (chose) {
            throw new Undetermined("A later write may hide which update won.");
        }
        requests.clear();
    }

    void request(Node statement, Instance holder, String target, List<Concept> members) {
        requests.computeIfAbsent(new Place(holder, target), place -> new ArrayList<>())
                .add(new Request(statement, members));
    }

    /** Adds to each set, and appends to each list. */
    void add(boolean rowsOrdered) {
        requests.forEach((place, asked) -> {
            boolean list = facts.model.isOrdered(place.target());
            if (list && !isDetermined(asked, rowsOrdered)) {
                throw new Undetermined("Items are appended in no determined order.");
            }
            List<Concept> members = new ArrayList<>(facts.members(place.holder(), place.target()));
            asked.forEach(request -> members.addAll(request.members()));
            facts.setMembers(
                    place.holder(),
                    place.target(),
                    list ? members : members.stream().distinct().toList());
        });
    }

    void replace(boolean rowsOrdered) {
        requests.forEach((place, asked) -> {
            Request winner = isDetermined(asked, rowsOrdered) ? asked.get(asked.size() - 1) : choose(place, asked);
            facts.setMembers(place.holder(), place.target(), winner.members());
        });
    }

    private Request choose(Place place, List<Request> asked) {
        Model model = facts.model;
        boolean unique = model.binding(model.owns, place.holder().type(), place.target()).stream()
                .anyMatch(Model.Capability::unique);
        boolean allExisting = existing.contains(place.holder())
                && asked.stream()
                        .flatMap(request -> request.members().stream())
                        .allMatch(member -> member instanceof Attribute || existing.contains(member));
        if (unique || !allExisting || model.isOrdered(place.target())) {
            throw new Undetermined("The data afterwards may not show which update won.");
        }
        chose = true;
        return asked.stream()
                .filter(request -> observed.holds(
                        place.holder(),
                        model.scoped(place.target()),
                        request.members().get(0)))
                .findFirst()
                .orElse(asked.get(0));
    }

    private static boolean isDetermined(List<Request> asked, boolean rowsOrdered) {
        Request first = asked.get(0);
        return asked.stream().allMatch(request -> request.members().equals(first.members()))
                || (rowsOrdered
                        && asked.stream()
                                .allMatch(request -> request.statement().equals(first.statement())));
    }
}
