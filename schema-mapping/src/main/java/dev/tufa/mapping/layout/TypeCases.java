package dev.tufa.mapping.layout;

import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Decides the direct type of a mapped row: the first type all of whose SQL conditions it meets.
 *
 * @param conditions in order of precedence; only the last type may have none
 */
public record TypeCases(Map<TypeId, List<String>> conditions) {
    public TypeCases {
        conditions = Collections.unmodifiableMap(new LinkedHashMap<>(conditions));
    }

    /** The SQL for the number of the row's type. */
    public String expression() {
        StringBuilder sql = new StringBuilder("CAST(CASE");
        conditions.forEach(
                (type, own) -> sql.append(own.isEmpty() ? " ELSE " : " WHEN " + String.join(" AND ", own) + " THEN ")
                        .append(type.value()));
        return sql.append(" END AS BIGINT)").toString();
    }

    /** SQL that is true of the rows whose type is among some, but not all, of these; otherwise false or null.
     *
     * @param isNotTrue writes that a condition is false or null */
    public String condition(Set<TypeId> wanted, UnaryOperator<String> isNotTrue) {
        List<List<String>> options = new ArrayList<>();
        List<String> notEarlier = new ArrayList<>();
        conditions.forEach((type, own) -> {
            if (wanted.contains(type)) {
                List<String> option =
                        Stream.concat(own.stream(), notEarlier.stream()).toList();
                // A supertype's rows include those of the subtypes before it.
                options.removeIf(narrower -> narrower.containsAll(option));
                options.add(option);
            } else {
                notEarlier.add(isNotTrue.apply(String.join(" AND ", own)));
            }
        });
        return options.stream()
                .map(option -> option.isEmpty() ? "TRUE" : String.join(" AND ", option))
                .collect(Collectors.joining(" OR ", "(", ")"));
    }
}
