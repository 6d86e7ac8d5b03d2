package dev.tufa.mapping.tables;

import dev.tufa.mapping.layout.Column;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Gives SQL names to tables, columns and indexes. A name is derived from a label once, then
 * remembered under a key made of type ids, so it survives renames.
 */
final class Names {
    private static final int MAX_STEM = 48;
    private static final String SYSTEM_PREFIX = "tufa_";

    /** Starts the key under which the last number given to a table of some stem is remembered. */
    private static final String COUNTER = "@";

    private static final Set<String> RESERVED_COLUMNS =
            Set.of("id", "version", "tableoid", "xmin", "xmax", "cmin", "cmax", "ctid");

    private final Map<String, String> remembered;
    private final SortedMap<String, String> given = new TreeMap<>();
    private final Set<String> relations;
    private final Map<String, Set<String>> columns = new HashMap<>();

    /** Names that keep the remembered ones and avoid those that the SQL schema already uses. */
    Names(Map<String, String> remembered, Set<String> occupied) {
        this.remembered = remembered;
        relations = new HashSet<>(occupied);
        remembered.forEach((key, name) -> {
            int slash = key.indexOf('/');
            if (key.startsWith(COUNTER)) {
                given.put(key, name);
            } else {
                (slash < 0 ? relations : columnsOf(key.substring(0, slash))).add(name);
            }
        });
    }

    static Map<String, String> parse(String catalog) {
        Map<String, String> names = new LinkedHashMap<>();
        catalog.lines().forEach(line -> {
            int space = line.indexOf(' ');
            names.put(line.substring(0, space), line.substring(space + 1));
        });
        return names;
    }

    /** Forgets the names of the tables with these keys and of their indexes, but not their columns'. */
    static void forget(Map<String, String> names, Set<String> tableKeys) {
        names.keySet().removeIf(key -> {
            int hash = key.indexOf('#');
            return tableKeys.contains(hash < 0 ? key : key.substring(0, hash));
        });
    }

    /** The names given so far, in the form that {@link #parse} reads. */
    String catalog() {
        StringBuilder text = new StringBuilder();
        given.forEach((key, name) -> text.append(key).append(' ').append(name).append('\n'));
        return text.toString();
    }

    String table(String key, String label) {
        String stem = stem(label);
        return giveOnce(key, stem.startsWith(SYSTEM_PREFIX) ? "t_" + stem : stem);
    }

    String systemTable(String key) {
        return giveOnce(key, SYSTEM_PREFIX + key);
    }

    String column(String tableKey, String columnKey, String label) {
        return give(tableKey + "/" + columnKey, stem(label), columnsOf(tableKey));
    }

    String index(String tableKey, String tableName, List<Column> indexed, boolean unique) {
        String key = tableKey + "#" + indexed.stream().map(Column::name).collect(Collectors.joining(","));
        String stem = stem(tableName + "_" + indexed.get(0).name());
        return unique ? give(key + "!", stem + "_key", relations) : give(key, stem + "_index", relations);
    }

    private Set<String> columnsOf(String tableKey) {
        return columns.computeIfAbsent(tableKey, key -> new HashSet<>(RESERVED_COLUMNS));
    }

    /**
     * A table's name is never given again, even once the table is dropped: a reader with an old snapshot would take the new table for the old one, and find it empty.
     */
    private String giveOnce(String key, String stem) {
        String name = remembered.get(key);
        if (name == null) {
            int number = Integer.parseInt(given.getOrDefault(COUNTER + stem, "0"));
            do {
                number++;
                name = number == 1 ? stem : stem + "_" + number;
            } while (!relations.add(name));
            given.put(COUNTER + stem, Integer.toString(number));
        }
        given.put(key, name);
        return name;
    }

    private String give(String key, String stem, Set<String> taken) {
        String name = given.getOrDefault(key, remembered.get(key));
        if (name == null) {
            name = stem;
            for (int suffix = 2; !taken.add(name); suffix++) {
                name = stem + "_" + suffix;
            }
        }
        given.put(key, name);
        return name;
    }

    /** Short lower-case ASCII, which every backend keeps as it is. */
    private static String stem(String label) {
        StringBuilder stem = new StringBuilder();
        for (char letter : label.toLowerCase(Locale.ROOT).toCharArray()) {
            if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9')) {
                stem.append(letter);
            } else if (!stem.isEmpty() && stem.charAt(stem.length() - 1) != '_') {
                stem.append('_');
            }
        }
        stem.setLength(Math.min(stem.length(), MAX_STEM));
        // PostgreSQL names the index of a primary key after its table, with this ending.
        return stem.isEmpty() ? "unnamed" : stem.toString().replace("_pkey", "_p_key");
    }
}
