package dev.tufa.mapping.existing;

import dev.tufa.error.text.Abbreviation;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Identifiers;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Tests claims against the rows, in SQL that every backend runs. */
final class ClaimCheck {
    private static final int LONGEST_EXAMPLE = 80;

    private final Sources sources;

    ClaimCheck(Sources sources) {
        this.sources = sources;
    }

    /** A sentence for each claim that the rows break. What the backend enforces is not read. */
    List<String> breaches(List<Claim> claims) throws SQLException {
        Set<String> tested = new HashSet<>();
        List<String> breaches = new ArrayList<>();
        for (Claim claim : claims) {
            if (!isEnforced(claim) && tested.add(offenders(claim))) {
                breach(claim).ifPresent(breaches::add);
            }
        }
        return breaches;
    }

    private static boolean isEnforced(Claim claim) {
        if (claim instanceof Claim.Refers refers) {
            RowLink link = refers.link();
            return link.enforced()
                    || (link.target().equals(claim.rows().table().source())
                            && link.columns().equals(link.targetColumns()));
        }
        return claim instanceof Claim.Unique
                ? claim.rows().table().keys().stream().anyMatch(Tables.names(claim.columns())::containsAll)
                : claim.columns().stream().noneMatch(Column::nullable);
    }

    /** A query for the values or rows that break a claim. A set operation needs no index on any backend. */
    private static String offenders(Claim claim) {
        String columns = Tables.list("", claim.columns());
        String filled = claim.columns().stream()
                .map(column -> Identifiers.quote(column.name()) + " IS NOT NULL")
                .collect(Collectors.joining(" AND "));
        String select =
                "SELECT " + columns + " FROM " + Tables.from(claim.rows().table()) + " WHERE "
                        + claim.rows().filter().stream()
                                .map(condition -> condition + " AND ")
                                .collect(Collectors.joining());
        if (claim instanceof Claim.Refers refers) {
            return select + filled + " EXCEPT SELECT "
                    + Tables.list("", refers.link().targetColumns()) + " FROM "
                    + refers.link().target().fromItem() + " AS target";
        }
        return claim instanceof Claim.Unique
                ? select + filled + " GROUP BY " + columns + " HAVING COUNT(*) > 1"
                : select + "NOT (" + filled + ")";
    }

    private Optional<String> breach(Claim claim) throws SQLException {
        SqlCatalog catalog = sources.catalog();
        String subject = "'" + claim.rows().subject() + "' is @trusted";
        String columns = "(" + String.join(", ", sources.written(Tables.names(claim.columns()))) + ") of "
                + sources.describe(claim.rows().table());
        String from = " FROM (" + offenders(claim) + ") AS found";
        try {
            long count = catalog.run("SELECT COUNT(*)" + from, List.of(), row -> row.next() ? row.getLong(1) : 0);
            if (count == 0) {
                return Optional.empty();
            } else if (claim instanceof Claim.NotNull) {
                return Optional.of(
                        "%s, and %s is null in %d %s.".formatted(subject, columns, count, count == 1 ? "row" : "rows"));
            }
            String list = Tables.list("", claim.columns());
            String example = catalog.run(
                    "SELECT " + list + from + " ORDER BY " + list + " FETCH FIRST 1 ROWS ONLY",
                    List.of(),
                    ClaimCheck::example);
            String fault = claim instanceof Claim.Refers refers
                    ? "with no row in " + sources.describe(refers.link().target())
                    : "in more than one row";
            return Optional.of("%s, and %s has %d %s %s, such as %s."
                    .formatted(subject, columns, count, count == 1 ? "value" : "values", fault, example));
        } catch (SQLException failure) {
            if (!catalog.isRefusal(failure)) {
                throw failure;
            }
            return Optional.of("%s, and the database refused to check %s. %s"
                    .formatted(subject, columns, SqlCatalog.reason(failure)));
        }
    }

    private static String example(ResultSet row) throws SQLException {
        StringJoiner values = new StringJoiner(", ", "(", ")");
        int width = row.next() ? row.getMetaData().getColumnCount() : 0;
        for (int index = 1; index <= width; index++) {
            String text = row.getString(index);
            values.add(Abbreviation.of(text, LONGEST_EXAMPLE, "…"));
        }
        return values.toString();
    }
}
