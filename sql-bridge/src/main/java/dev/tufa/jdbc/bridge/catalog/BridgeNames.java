package dev.tufa.jdbc.bridge.catalog;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Derives SQL names from TypeQL labels. A name that is taken, in any case, gets {@code _2}, {@code _3} and so on. */
public final class BridgeNames {
    private final Set<String> taken = new HashSet<>();

    /** Reserves a name for each label, in order. Suffixes are added last, so they displace no label in the list. */
    public List<String> claim(List<String> labels) {
        List<String> names = new ArrayList<>();
        List<Integer> clashes = new ArrayList<>();
        for (String label : labels) {
            String name = label.replace('-', '_');
            if (!taken.add(fold(name))) {
                clashes.add(names.size());
            }
            names.add(name);
        }
        for (int index : clashes) {
            int suffix = 2;
            while (!taken.add(fold(names.get(index) + "_" + suffix))) {
                suffix++;
            }
            names.set(index, names.get(index) + "_" + suffix);
        }
        return names;
    }

    /** Whether the name for a label is reserved already. */
    boolean isTaken(String label) {
        return taken.contains(fold(label.replace('-', '_')));
    }

    /** The form in which names are compared. */
    public static String fold(String name) {
        return name.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    }
}
