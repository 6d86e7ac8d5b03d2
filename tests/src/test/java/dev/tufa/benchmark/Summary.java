package dev.tufa.benchmark;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** How the ratios of several queries become one figure. */
enum Summary {
    MEAN,
    GREATEST,
    LEAST;

    /** A cell of a table of targets. A figure that rests on only some of its queries says on how many. */
    String cell(Map<String, Optional<Ratio>> wanted, Predicate<Ratio> met) {
        Map<String, Ratio> measured = new LinkedHashMap<>();
        wanted.forEach((query, ratio) -> ratio.ifPresent(found -> measured.put(query, found)));
        if (measured.isEmpty()) {
            return "";
        }
        Ratio figure = switch (this) {
            case MEAN -> Ratio.geometricMean(measured.values());
            case GREATEST -> Ratio.greatest(measured.values());
            case LEAST -> Ratio.least(measured.values());
        };
        String share = measured.size() < wanted.size() ? " (" + measured.size() + " of " + wanted.size() + ")" : "";
        if (met.test(figure)) {
            return figure + share;
        }
        Comparator<String> order =
                Comparator.comparingDouble(query -> measured.get(query).value());
        String worst = Collections.max(measured.keySet(), this == LEAST ? order.reversed() : order);
        return "**" + figure + ", missed**" + (this != MEAN && wanted.size() > 1 ? " by " + worst : "") + share;
    }
}
