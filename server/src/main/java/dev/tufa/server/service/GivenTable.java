package dev.tufa.server.service;

import dev.tufa.api.Column;
import dev.tufa.api.Concept;
import dev.tufa.api.GivenRows;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.spi.GivenColumns;
import dev.tufa.server.error.Refusal;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.typed.AttributeIids;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The rows of a {@code given} stage as a protocol has them, to be read once their variables' types are known. */
public interface GivenTable {
    List<String> variables();

    int size();

    /**
     * A cell as {@link GivenRows} takes it.
     *
     * @throws IllegalArgumentException with the reason, if it cannot be of the declared type
     */
    @Nullable
    Object cell(int row, int column, Column declared, Schema schema);

    /** The instance with an iid, which is all that identifies a given one. */
    static Concept instance(String iid, Schema schema) {
        String lowerCase = iid.toLowerCase(Locale.ROOT);
        if (!lowerCase.startsWith("0x") || !lowerCase.chars().skip(2).allMatch(HexFormat::isHexDigit)) {
            throw new IllegalArgumentException("an iid is 0x and hexadecimal digits.");
        }
        return AttributeIids.parse(lowerCase, schema)
                .<Concept>map(attribute -> new Concept.Attribute(schema.label(attribute.type()), attribute.value()))
                .orElseGet(() -> new Concept.Entity("", lowerCase));
    }

    /** The rows for a query with these parameters. */
    default GivenRows read(List<Column> parameters, Schema schema) {
        GivenRows rows = GivenRows.of(variables());
        if (parameters.isEmpty()) {
            // The runtime refuses them as unexpected.
            return rows;
        }
        int[] sources = GivenColumns.match(
                parameters.stream().map(Column::name).toList(),
                variable -> parameters.get(variable).optional(),
                variables());
        for (int row = 0; row < size(); row++) {
            @Nullable Object[] cells = new Object[variables().size()];
            for (int variable = 0; variable < sources.length; variable++) {
                Column declared = parameters.get(variable);
                int column = sources[variable];
                try {
                    if (column != GivenColumns.ABSENT) {
                        cells[column] = cell(row, column, declared, schema);
                    }
                } catch (IllegalArgumentException | TufaException unreadable) {
                    throw Refusal.BAD_GIVEN_CELL.error(
                            row + 1, declared.name(), String.valueOf(unreadable.getMessage()));
                }
            }
            rows.add(cells);
        }
        return rows;
    }
}
