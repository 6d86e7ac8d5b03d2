package dev.tufa.translator.datalog;

import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Sort;
import java.util.Collections;
import java.util.SortedSet;
import java.util.TreeSet;

/** Set operations on sorts. */
public final class Sorts {

    private Sorts() {}

    /** The types of a sort of types or instances; for a sort of values or lists, none. */
    public static SortedSet<TypeId> types(Sort sort) {
        if (sort instanceof Sort.Instances instances) {
            return instances.types();
        }
        return sort instanceof Sort.Types types ? types.types() : Collections.emptySortedSet();
    }

    /** The intersection. Sorts of values and of lists do not filter, so for those it is the first sort. */
    public static Sort meet(Sort first, Sort second) {
        if (covers(second, first)) {
            return first;
        }
        SortedSet<TypeId> common = new TreeSet<>(types(first));
        common.retainAll(types(second));
        return first instanceof Sort.Types ? new Sort.Types(common) : new Sort.Instances(common);
    }

    public static Predicate.Argument meet(Predicate.Argument first, Predicate.Argument second) {
        return new Predicate.Argument(meet(first.sort(), second.sort()), first.optional() || second.optional());
    }

    /** Whether filtering by {@code wide} removes nothing of {@code narrow}. */
    public static boolean covers(Sort wide, Sort narrow) {
        return types(wide).containsAll(types(narrow));
    }
}
