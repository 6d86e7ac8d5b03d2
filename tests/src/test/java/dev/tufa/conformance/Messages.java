package dev.tufa.conformance;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** The table that says which of Tufa's error codes stand for each kind of TypeDB's messages. */
public final class Messages {
    static final List<Kind> KINDS = Tables.read("messages.txt").stream()
            .map(row -> new Kind(
                    Pattern.compile(row.get(1), Pattern.CASE_INSENSITIVE),
                    new TreeSet<>(List.of(row.get(0).split(" +")))))
            .toList();

    record Kind(Pattern wording, Set<String> codes) {}

    private Messages() {}

    /** The codes of the first kind that fits a quoted message; empty if none does. */
    public static Set<String> codes(String message) {
        return KINDS.stream()
                .filter(kind -> kind.wording().matcher(message).find())
                .findFirst()
                .map(Kind::codes)
                .orElse(Set.of());
    }
}
