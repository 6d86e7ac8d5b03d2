package dev.tufa.differential;

import dev.tufa.api.Concept;
import dev.tufa.api.Concept.Instance;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Pairs the new instances of two bags of rows so that the bags become equal. It colours each instance by the rows
 * that it is in, until the colours split no further, and pairs equal colours. Where that is not enough it fixes one
 * pair and colours again. The caller compares the renamed rows, so a wrong pairing cannot hide a difference.
 */
final class Renaming {
    private final List<Bindings> rows;
    private final Map<Instance, List<Bindings>> occurrences = new LinkedHashMap<>();
    private Map<Instance, String> colours = new HashMap<>();

    private Renaming(List<Bindings> all, Predicate<Instance> isNew) {
        rows = all.stream().filter(row -> row.instances().anyMatch(isNew)).toList();
        rows.forEach(row -> row.instances()
                .filter(isNew)
                .distinct()
                .forEach(instance -> occurrences
                        .computeIfAbsent(instance, key -> new ArrayList<>())
                        .add(row)));
        occurrences.keySet().forEach(instance -> colours.put(instance, ""));
    }

    /** The expected instance for each actual one that is new, as far as they can be paired. */
    static Map<Instance, Instance> find(List<Bindings> actual, List<Bindings> expected, Predicate<Instance> isNew) {
        Renaming from = new Renaming(actual, isNew);
        Renaming to = new Renaming(expected, isNew);
        while (true) {
            int before = from.classes().size();
            from.refine();
            to.refine();
            if (from.classes().size() > before) {
                continue;
            }
            Map<Instance, Instance> pairs = pair(from, to);
            List<Bindings> renamed =
                    from.rows.stream().map(row -> row.renamed(pairs)).toList();
            Optional<Instance> ambiguous = from.classes().values().stream()
                    .filter(members -> members.size() > 1)
                    .map(members -> members.get(0))
                    .findFirst();
            if (ambiguous.isEmpty()
                    || pairs.size() < from.colours.size()
                    || Difference.between(to.rows, renamed).isEmpty()) {
                return pairs;
            }
            from.colours.merge(ambiguous.get(), "fixed", String::concat);
            to.colours.merge(Objects.requireNonNull(pairs.get(ambiguous.get())), "fixed", String::concat);
        }
    }

    private static Map<Instance, Instance> pair(Renaming from, Renaming to) {
        Map<Instance, Instance> pairs = new HashMap<>();
        Map<String, List<Instance>> candidates = to.classes();
        from.classes().forEach((colour, members) -> {
            List<Instance> partners = candidates.getOrDefault(colour, List.of());
            for (int index = 0; index < Math.min(members.size(), partners.size()); index++) {
                pairs.put(members.get(index), partners.get(index));
            }
        });
        return pairs;
    }

    private Map<String, List<Instance>> classes() {
        return occurrences.keySet().stream().collect(Collectors.groupingBy(colours::get));
    }

    private void refine() {
        Map<Instance, Instance> coloured = new HashMap<>();
        colours.forEach((instance, colour) -> coloured.put(instance, new Concept.Entity(instance.type(), colour)));
        Map<Instance, String> refined = new HashMap<>();
        occurrences.forEach((instance, own) -> {
            Instance plain = coloured.put(instance, new Concept.Entity(instance.type(), "this"));
            String view = plain
                    + own.stream()
                            .map(row -> row.renamed(coloured).toString())
                            .sorted()
                            .toList()
                            .toString();
            refined.put(
                    instance,
                    UUID.nameUUIDFromBytes(view.getBytes(StandardCharsets.UTF_8))
                            .toString());
            coloured.put(instance, plain);
        });
        colours = refined;
    }
}
