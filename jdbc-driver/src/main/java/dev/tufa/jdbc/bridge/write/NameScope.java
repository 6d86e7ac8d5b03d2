package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.catalog.BridgeNames;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.jdbc.bridge.text.TableExpression;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Resolves table and column names in one query block, and then in the blocks that enclose it. */
final class NameScope {
    private final @Nullable NameScope outer;
    private final Runnable correlation;
    private final List<Source> sources = new ArrayList<>();
    private final Map<String, CommonTable> commonTables = new HashMap<>();

    /** An item of a {@code FROM} clause, under the names that the query knows it by. */
    record Source(String alias, List<String> columns, TableExpression relation) {
        Optional<SqlTerm> column(String name) {
            return IntStream.range(0, columns.size())
                    .filter(index -> columns.get(index).equalsIgnoreCase(name))
                    .mapToObj(relation::column)
                    .findFirst();
        }
    }

    /** A table of a {@code WITH} clause, under the name that the backend knows it by. */
    record CommonTable(String name, List<@Nullable StoredForm> forms) {}

    NameScope(@Nullable NameScope outer) {
        this(outer, () -> {});
    }

    private NameScope(@Nullable NameScope outer, Runnable correlation) {
        this.outer = outer;
        this.correlation = correlation;
    }

    /**
     * The scope of a subquery in this block's {@code FROM}, which cannot see the block's other tables. The callback
     * runs whenever a name resolves to a column of an enclosing block.
     */
    NameScope outside(Runnable correlation) {
        return new NameScope(outer, correlation);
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
    Optional<SqlTerm> column(List<String> name) {
        int last = name.size() - 1;
        Optional<SqlTerm> found = sources.stream()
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
