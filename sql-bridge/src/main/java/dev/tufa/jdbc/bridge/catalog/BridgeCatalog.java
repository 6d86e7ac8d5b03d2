package dev.tufa.jdbc.bridge.catalog;

import dev.tufa.mapping.layout.Layout;
import dev.tufa.translator.check.Checker;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.StoredFunction;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The tables, views and table functions that the SQL bridge derives from one TypeQL schema. */
public final class BridgeCatalog {
    /** The one catalog. Its one SQL schema is named after the Tufa database. */
    public static final String CATALOG = "tufa";

    /** The table function that runs any read query. */
    public static final String TYPEQL_FUNCTION = "typeql";

    private final Map<String, BridgeTable> tables = new TreeMap<>();
    private final Map<String, BridgeFunction> functions = new TreeMap<>();

    /** Where names clash, types have priority, then functions, then the tables of many-valued attributes and roles. */
    public BridgeCatalog(Checker checker, Layout layout) {
        Schema schema = checker.schema();
        BridgeNames names = new BridgeNames();
        TypeTables types = new TypeTables(schema, layout, names);
        types.instanceTables().forEach(this::add);
        List<StoredFunction> stored = List.copyOf(schema.functions());
        List<String> labels = new ArrayList<>(List.of(TYPEQL_FUNCTION));
        stored.forEach(function -> labels.add(function.name()));
        List<String> functionNames = new BridgeNames().claim(labels);

        for (int index = 0; index < stored.size(); index++) {
            BridgeFunction function =
                    Signatures.function(schema, checker, stored.get(index), functionNames.get(index + 1));
            functions.put(BridgeNames.fold(function.name()), function);
            if (function.parameters().isEmpty()) {
                String name = names.claim(List.of(function.name())).get(0);
                add(new BridgeTable(
                        name, function.remarks(), function.columns(), List.of(), new BridgeTable.Results(function)));
            }
        }
        types.memberTables().forEach(this::add);
    }

    private void add(BridgeTable table) {
        tables.put(BridgeNames.fold(table.name()), table);
    }

    /** The tables and views, by name. */
    public Collection<BridgeTable> tables() {
        return Collections.unmodifiableCollection(tables.values());
    }

    public Optional<BridgeTable> table(String name) {
        return Optional.ofNullable(tables.get(BridgeNames.fold(name)));
    }

    /** The stored functions, by name. Those without arguments are views as well. */
    public Collection<BridgeFunction> functions() {
        return Collections.unmodifiableCollection(functions.values());
    }

    public Optional<BridgeFunction> function(String name) {
        return Optional.ofNullable(functions.get(BridgeNames.fold(name)));
    }
}
