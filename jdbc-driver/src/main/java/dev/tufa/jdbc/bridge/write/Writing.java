package dev.tufa.jdbc.bridge.write;

import static java.util.Objects.requireNonNull;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.catalog.BridgeCatalog;
import dev.tufa.jdbc.bridge.parse.Validated;
import dev.tufa.jdbc.bridge.storage.Places;
import dev.tufa.jdbc.bridge.text.Aliases;
import dev.tufa.jdbc.bridge.text.Holes;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.text.SqlFlavour.Feature;
import dev.tufa.jdbc.bridge.text.StoredComparisons;
import dev.tufa.jdbc.bridge.typeql.TypeqlSources;
import java.util.List;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.validate.SqlValidator;

/** What all parts of one statement's writing share. */
public record Writing(
        Validated validated,
        BridgeCatalog catalog,
        SqlFlavour flavour,
        Places places,
        TypeqlSources sources,
        Aliases aliases,
        Holes holes,
        long longestText) {

    StoredComparisons comparisons() {
        return new StoredComparisons(flavour, holes);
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

    void require(Feature feature, SqlNode node, String what) {
        if (!flavour.has(feature)) {
            throw unsupported(node, what + " on this backend");
        }
    }

    Span span(SqlNode node) {
        return validated.text().span(node.getParserPosition());
    }
}
