package dev.tufa.api;

import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** How a query is compiled: a text for each section that was asked for, in the order of {@link Section}. */
public record Explanation(Map<Section, String> sections) {
    /** A stage of compilation. */
    public enum Section {
        /** The types inferred for each variable. */
        TYPES,
        DATALOG,
        ALGEBRA,
        SQL,
        /** The backend's own plan. */
        BACKEND,
        /** Rows and times, from running the query. */
        ANALYSIS,
        /** The Datalog as first translated, and after each rewrite that changed it. */
        PASSES
    }

    /** The sections under their names. */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner("\n\n");
        sections.forEach(
                (section, body) -> text.add("== " + section.name().toLowerCase(Locale.ROOT) + " ==\n" + body.strip()));
        return text.toString();
    }
}
