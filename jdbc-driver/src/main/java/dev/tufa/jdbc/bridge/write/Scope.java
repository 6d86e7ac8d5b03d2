package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.catalog.BridgeNames;
import dev.tufa.jdbc.bridge.text.Relation;
import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.jdbc.bridge.text.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tables that a part of a query can name. */
final class Scope {
    private final @Nullable Scope outer;
    private final Runnable correlation;
    private final List<Source> sources = new ArrayList<>();
    private final Map<String, CommonTable> commonTables = new HashMap<>();

    /** An item of a {@code FROM} clause, under the names that the query knows it by. */
    record Source(String alias, List<String> columns, Relation relation) {
        Optional<Term> column(String name) {
            return IntStream.range(0, columns.size())
                    .filter(index -> columns.get(index).equalsIgnoreCase(name))
                    .mapToObj(relation::column)
                    .findFirst();
        }
    }

    /** A table of a {@code WITH} clause, under the name that the backend knows it by. */
    record CommonTable(String name, List<@Nullable StoredForm> forms) {}

    Scope(@Nullable Scope outer) {
        this(outer, () -> {});
    }

    private Scope(@Nullable Scope outer, Runnable correlation) {
        this.outer = outer;
        this.correlation = correlation;
    }

    /** This scope without its own tables, as a subquery among them sees it. It reports each use of an outer column. */
    Scope outside(Runnable correlation) {
        return new Scope(outer, correlation);
    }

    void add(Source source) {
        sources.add(source);
    }

    void define(String name, CommonTable table) {
        commonTables.put(BridgeNames.fold(name), table);
    }

    Optional<CommonTable> commonTable(String name) {
        CommonTable table = commonTables.get(BridgeNames.fold(name));
        return table != null || outer == null ? Optional.ofNullable(table) : outer.commonTable(name);
    }

    /** The column that a name, qualified or not, stands for. */
    Optional<Term> column(List<String> name) {
        int last = name.size() - 1;
        Optional<Term> found = sources.stream()
                .filter(source -> last == 0 || source.alias().equalsIgnoreCase(name.get(last - 1)))
                .flatMap(source -> source.column(name.get(last)).stream())
                .findFirst();
        if (found.isEmpty() && outer != null) {
            found = outer.column(name);
            found.ifPresent(column -> correlation.run());
        }
        return found;
    }
}
