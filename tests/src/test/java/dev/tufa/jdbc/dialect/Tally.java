package dev.tufa.jdbc.dialect;

import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Product;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs queries on PostgreSQL and through the bridge, and records where the bridge differs or refuses. */
final class Tally {
    /** Ends a query whose order of rows is fully determined. */
    static final String ORDERED = "-- ordered";

    final List<String> accepted = new ArrayList<>();
    final List<String> rejected = new ArrayList<>();
    final List<String> differences = new ArrayList<>();
    final Map<Product, List<String>> refusals = new LinkedHashMap<>();

    void compare(Shops shops, String query) {
        Answer expected = Answer.of(shops.reference, query);
        if (expected.error() != null) {
            rejected.add(query + "\n    " + expected.error().getMessage());
            return;
        }
        accepted.add(query);
        shops.bridges.forEach((backend, bridge) -> {
            refusals.putIfAbsent(backend, new ArrayList<>());
            Answer actual = Answer.of(bridge, query);
            if (actual.error() == null) {
                difference(backend, query, expected, actual)
                        .ifPresent(row -> differences.add(backend + ": " + query + "\n    " + row));
            } else if (actual.error().getCause() instanceof TufaException error
                    && error.category() != ErrorCategory.INTERNAL) {
                refusals.get(backend).add(query + "\n    " + error.getMessage() + detail(error));
            } else {
                differences.add(backend + ": " + query + "\n    is no clear refusal: " + actual.error()
                        + detail(actual.error()));
            }
        });
    }

    private static String detail(Throwable error) {
        Throwable cause = error.getCause();
        return cause == null
                ? ""
                : " / " + String.valueOf(cause.getMessage()).lines().findFirst().orElse("") + detail(cause);
    }

    double percentRefused(Product backend) {
        return 100.0 * refusals.get(backend).size() / accepted.size();
    }

    /** Where numbers have 38 digits, a quotient stops at 20 places, and decimals that share a column share their places. */
    private static Optional<String> difference(Product backend, String query, Answer expected, Answer actual) {
        boolean ordered = query.endsWith(ORDERED);
        if (backend instanceof Backend) {
            return expected.differenceFrom(actual, ordered);
        }
        Answer rounded = expected.withLongFractionsAsDoubles();
        return query.matches("(?is).*\\b(CASE|COALESCE|GREATEST|LEAST|UNION)\\b.*")
                ? rounded.withUnpaddedNumerals().differenceFrom(actual.withUnpaddedNumerals(), ordered)
                : rounded.differenceFrom(actual, ordered);
    }
}
