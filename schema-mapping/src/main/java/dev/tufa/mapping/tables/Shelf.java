package dev.tufa.mapping.tables;

import dev.tufa.mapping.layout.Carrier;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The holdings that share columns or side tables, before these are named.
 *
 * @param scope the key of the family for columns, or the hierarchy's number for side tables
 * @param variant tells apart the shelves of one target in one scope
 */
record Shelf(boolean inline, String scope, TypeId target, String variant) {
    /** With the values that a row may hold in place, this many fit PostgreSQL's 8 kB row. */
    private static final int MAX_COLUMNS = 200;

    String key() {
        return target.value() + variant;
    }

    /** The first choice of shelf for each holding. */
    static Map<Holding, Shelf> assign(Schema schema, Holdings holdings, List<Family> families) {
        Map<Holding, Shelf> shelves = new LinkedHashMap<>();
        for (Family family : families) {
            Set<TypeId> inline = new HashSet<>();
            for (TypeId type : family.types()) {
                for (TypeId target : holdings.targets().getOrDefault(type, List.of())) {
                    Holding holding = new Holding(type, target);
                    if (holdings.width(holding) > 0 && (inline.size() < MAX_COLUMNS || inline.contains(target))) {
                        inline.add(target);
                        shelves.put(holding, new Shelf(true, family.key(), target, ""));
                    } else {
                        TypeId scope =
                                holdings.carrier(type) instanceof Carrier.Key key ? key.space() : schema.root(type);
                        String variant = holdings.isOrdered(holding) ? ".list" : "";
                        shelves.put(holding, new Shelf(false, "side." + scope.value(), target, variant));
                    }
                }
            }
        }
        return shelves;
    }

    /**
     * Finds the rules that a unique index can enforce: those whose values all lie on one unordered
     * shelf. Where that shelf has other holdings too, the rule's move to one of their own.
     */
    static Map<Uniqueness, Shelf> reserve(List<Uniqueness> rules, Holdings holdings, Map<Holding, Shelf> shelves) {
        Map<Shelf, Integer> sizes = new HashMap<>();
        shelves.values().forEach(shelf -> sizes.merge(shelf, 1, Integer::sum));
        Map<Uniqueness, Shelf> reserved = new LinkedHashMap<>();
        for (Uniqueness rule : rules) {
            List<Shelf> used =
                    rule.holdings().stream().map(shelves::get).distinct().toList();
            if (rule.parts().size() > 1
                    || used.size() > 1
                    || rule.holdings().stream().anyMatch(holdings::isOrdered)) {
                continue;
            }
            Shelf shared = used.get(0);
            Shelf own = sizes.getOrDefault(shared, 0) == rule.holdings().size()
                    ? shared
                    : new Shelf(
                            shared.inline,
                            shared.scope,
                            shared.target,
                            ".unique" + rule.owner().value());
            rule.holdings().forEach(holding -> shelves.put(holding, own));
            reserved.put(rule, own);
        }
        return reserved;
    }
}
