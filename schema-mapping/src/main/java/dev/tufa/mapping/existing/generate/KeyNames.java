package dev.tufa.mapping.existing.generate;

import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the names of a table and its columns suggest about their keys. */
final class KeyNames {
    private static final Pattern KEY = Pattern.compile("(.+?)(?:-?id|-?key|-code|-number|-no)");

    private KeyNames() {}

    /** Column sets that may identify a table's rows, the likeliest first. */
    static List<List<String>> identities(SqlTable table, List<String> usable, List<SqlTable> all) {
        List<List<String>> candidates = new ArrayList<>();
        usable.stream()
                .filter(column -> Labels.words(column).equals("id")
                        || stem(column).filter(nouns(table)::contains).isPresent())
                .forEach(column -> candidates.add(List.of(column)));
        List<String> first = usable.stream()
                .limit(1)
                .filter(table.columns().get(0).name()::equals)
                .toList();
        if (first.stream().noneMatch(column -> all.stream().anyMatch(other -> namesTable(column, other)))) {
            candidates.add(first);
        }
        List<String> references =
                usable.stream().filter(column -> stem(column).isPresent()).toList();
        candidates.addAll(List.of(references.size() > 1 ? references : first, first, usable));
        return candidates.stream()
                .filter(columns -> !columns.isEmpty())
                .distinct()
                .toList();
    }

    /** Whether a column is named after a table, as {@code billing_country_id} and {@code country} are after {@code countries}. */
    static boolean namesTable(String column, SqlTable table) {
        return nouns(table).stream()
                .anyMatch(noun -> Labels.words(column).equals(noun)
                        || stem(column)
                                .filter(stem -> ("-" + stem).endsWith("-" + noun))
                                .isPresent());
    }

    /** Whether a column is named after another table's key, as {@code o_custkey} is after {@code c_custkey}. */
    static boolean namesKey(String column, String key) {
        String bare = Labels.words(key).replaceFirst("^[a-z]{1,2}-", "");
        return stem(bare).isPresent() && ("-" + Labels.words(column)).endsWith("-" + bare);
    }

    static boolean namesParent(String column) {
        return stem(column).filter("parent"::equals).isPresent();
    }

    private static Optional<String> stem(String column) {
        Matcher key = KEY.matcher(Labels.words(column));
        return key.matches() ? Optional.of(key.group(1)) : Optional.empty();
    }

    /** The table's name, and what its singular could be. */
    private static List<String> nouns(SqlTable table) {
        String name = Labels.words(((Table.Named) table.source()).name());
        return List.of(name, name.replaceFirst("s$", ""), name.replaceFirst("es$", ""), name.replaceFirst("ies$", "y"));
    }
}
