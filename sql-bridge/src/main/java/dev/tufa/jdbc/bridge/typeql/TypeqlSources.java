package dev.tufa.jdbc.bridge.typeql;

import dev.tufa.calcite.plan.ParameterisedSql;
import dev.tufa.jdbc.bridge.storage.LayoutSql;
import dev.tufa.jdbc.bridge.text.BridgePlaceholder;
import dev.tufa.jdbc.bridge.text.KnownValue;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.text.StoredComparisons;
import dev.tufa.jdbc.bridge.text.TableExpression;
import dev.tufa.runtime.spi.TransactionContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The TypeQL queries inside one SQL statement. */
public final class TypeqlSources {
    private final TransactionContext context;
    private final LayoutSql layoutSql;
    private final ParameterisedSql.Builder<BridgePlaceholder> placeholders;
    private final Map<String, TypeqlSource> checked = new HashMap<>();

    public TypeqlSources(
            TransactionContext context, LayoutSql layoutSql, ParameterisedSql.Builder<BridgePlaceholder> placeholders) {
        this.context = context;
        this.layoutSql = layoutSql;
        this.placeholders = placeholders;
    }

    public TypeqlSource source(String text) {
        return checked.computeIfAbsent(text, unused -> TypeqlSource.of(context, text));
    }

    /** The rows of a query, with an argument for each of its {@code given} variables. */
    public TableExpression relation(String text, List<KnownValue> arguments) {
        TypeqlSource source = source(text);
        SqlFlavour flavour = layoutSql.flavour();
        GivenArguments inputs =
                new BoundArguments(arguments, source.parameters(), new StoredComparisons(flavour, placeholders));
        return InlinedQuery.of(context, source, layoutSql, inputs)
                .orElseGet(() -> MaterialisedQuery.of(context, source, arguments, layoutSql, placeholders));
    }
}
