package dev.tufa.translator.diff;

import java.util.List;
import java.util.stream.Collectors;

/**
 * The queries that turn a stored schema into another, in one transaction, and what they do to the data.
 *
 * @param queries none if the schemas agree
 * @param losses the data that they drop, a phrase for each kind, such as "3 instances of 'person'"
 * @param moves the links that they keep under another role, a phrase for each role
 * @param possibleRenames what disappears with its data while something similar appears
 */
public record SchemaPlan(List<String> queries, List<String> losses, List<String> moves, List<Rename> possibleRenames) {
    /** A label of the stored schema, and the one that takes its place. A role's old label has a scope. */
    public record Rename(String from, String to) {
        @Override
        public String toString() {
            return from + "=" + to;
        }
    }

    /** The queries as a script. */
    public String script() {
        return queries.stream().map(query -> query + "\nend;\n").collect(Collectors.joining("\n"));
    }
}
