package dev.tufa.jdbc.bridge.write;

import static java.util.Objects.requireNonNull;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.plan.ParameterisedSql;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.catalog.BridgeCatalog;
import dev.tufa.jdbc.bridge.parse.ValidatedQuery;
import dev.tufa.jdbc.bridge.storage.LayoutSql;
import dev.tufa.jdbc.bridge.text.BridgePlaceholder;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.text.StoredComparisons;
import dev.tufa.jdbc.bridge.typeql.TypeqlSources;
import java.util.List;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.validate.SqlValidator;

/**
 * The state that the writers of one statement share.
 *
 * @param longestText the most characters that the SQL of one expression may have
 */
public record WriterContext(
        ValidatedQuery validated,
        BridgeCatalog catalog,

        LayoutSql layoutSql,
        TypeqlSources sources,

        ParameterisedSql.Builder<BridgePlaceholder> placeholders,
        long longestText) {

    SqlFlavour flavour() {
        return layoutSql.flavour();
    }

    String newAlias() {
        return layoutSql.newAlias();
    }

    StoredComparisons comparisons() {
        return new StoredComparisons(flavour(), placeholders);
    }

    SqlValidator validator() {
        return validated.validator();
    }

    /** The columns that the validator found a query or a table to have. */
    List<RelDataTypeField> fields(SqlNode query) {
        return requireNonNull(validator().getNamespace(query)).getRowType().getFieldList();
    }

    TufaException unsupported(SqlNode node, String what) {
        return new TufaException(
                ErrorCode.UNSUPPORTED_SQL, "The SQL bridge does not support " + what + ".", span(node));
    }

    void require(Capability capability, SqlNode node, String what) {
        if (!flavour().has(capability)) {
            throw unsupported(node, what + " on this backend");
        }
    }

    Span span(SqlNode node) {
        return validated.text().span(node.getParserPosition());
    }
}
