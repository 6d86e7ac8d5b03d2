package dev.tufa.jdbc.bridge.function;

import dev.tufa.error.TufaException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A product's own column of the {@link FunctionTable}, kept in a resource of its module. A line is an {@link Overload#signature}, then
 * a semicolon and a spelling unless the call stands as it is, all in the table's notation. Of two lines for a signature, the first holds.
 */
public final class Spellings {
    private final Map<String, String> bySignature = new HashMap<>();

    public Spellings(Class<?> owner, String resource) {
        Set<String> known =
                FunctionTable.all().stream().map(Overload::signature).collect(Collectors.toSet());
        for (String line : FunctionTable.lines(owner, resource)) {
            String[] columns = line.split(" ; ", 2);
            for (String signature : FunctionTable.expand(columns[0])) {
                if (!known.contains(signature)) {
                    throw TufaException.internal("The function table has no row '" + signature + "'.");
                }
                bySignature.putIfAbsent(signature, columns.length > 1 ? columns[1] : "");
            }
        }
    }

    /** The spelling, which is empty text for the call as it stands. There is none for a row that is not listed, or is listed with a dash. */
    public Optional<String> of(Overload overload) {
        return Optional.ofNullable(bySignature.get(overload.signature())).filter(spelling -> !spelling.equals("-"));
    }

    /** Whether there is a line for the row, even if it is a refusal. */
    public boolean lists(Overload overload) {
        return bySignature.containsKey(overload.signature());
    }
}
