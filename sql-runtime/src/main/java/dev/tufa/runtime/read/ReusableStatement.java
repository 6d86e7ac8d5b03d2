package dev.tufa.runtime.read;

import dev.tufa.calcite.plan.Feed;
import dev.tufa.calcite.plan.SqlStatement;
import dev.tufa.calcite.plan.Variants;
import dev.tufa.runtime.spi.Cursor;
import dev.tufa.runtime.spi.Shipment;
import dev.tufa.translator.typed.Datum;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A compiled statement that can run many times. Each run uses the variant that suits the sizes of its feeds, and
 * variants are compiled when they are first needed.
 */
final class ReusableStatement {
    /** How many runs must have a one-row feed before a variant that takes it as scalar parameters is compiled. */
    private static final int OFTEN = 3;

    private static final int MOST_VARIANTS = 8;

    private final Variants variants;
    private final Variant usual;
    private final RowDecoder decoder;
    private final Map<List<Feed.Form>, Variant> others = new ConcurrentHashMap<>();
    private final AtomicInteger runsWithOneRow = new AtomicInteger();

    private record Variant(SqlStatement statement, String text) {
        Variant(SqlStatement statement) {
            this(statement, statement.sql().text());
        }
    }

    ReusableStatement(Variants variants) {
        this.variants = variants;
        this.usual = new Variant(variants.usual());
        this.decoder = new RowDecoder(variants.usual().shapes());
    }

    /** For a statement that has no other variant. */
    ReusableStatement(SqlStatement statement) {
        this(new Variants(statement, forms -> statement));
    }

    Cursor<Datum[]> open(Run run, List<Datum[]> delta) {
        return send(run, rows(run, delta));
    }

    /** Runs the statement and passes on its rows. It is skipped if a feed that it requires is empty. */
    void forEach(Run run, List<Datum[]> delta, Consumer<Datum[]> sink) {
        List<List<Datum[]>> feeds = rows(run, delta);
        for (int index = 0; index < feeds.size(); index++) {
            if (usual.statement().feeds().get(index).required()
                    && feeds.get(index).isEmpty()) {
                return;
            }
        }
        try (Cursor<Datum[]> rows = send(run, feeds)) {
            for (Datum[] row = rows.next(); row != null; row = rows.next()) {
                sink.accept(row);
            }
        }
    }

    private Cursor<Datum[]> send(Run run, List<List<Datum[]>> feeds) {
        Shipment shipment = shipment(run, feeds);
        return Shipment.during(shipment, () -> {
            ParameterBinder binder = binder(run, feeds, shipment);
            return run.session.query(binder.text, binder, decoder);
        });
    }

    private static @Nullable Shipment shipment(Run run, List<List<Datum[]>> feeds) {
        return feeds.isEmpty() ? null : run.session.shipment().orElse(null);
    }

    private ParameterBinder binder(Run run, List<List<Datum[]>> feeds, @Nullable Shipment shipment) {
        Variant variant = variantFor(feeds);
        return new ParameterBinder(variant.statement(), variant.text(), run, feeds, shipment);
    }

    /** The backend's own plan. */
    String explain(Run run, boolean analyse) {
        List<List<Datum[]>> feeds = rows(run, List.of());
        try (Shipment shipment = shipment(run, feeds)) {
            ParameterBinder binder = binder(run, feeds, shipment);
            String sql = (analyse ? "EXPLAIN ANALYZE " : "EXPLAIN ") + binder.text;
            return String.join("\n", run.session.list(sql, binder, run.dialect::planLine));
        }
    }

    private List<List<Datum[]>> rows(Run run, List<Datum[]> delta) {
        List<List<Datum[]>> rows = new ArrayList<>(usual.statement().feeds().size());
        for (Feed feed : usual.statement().feeds()) {
            rows.add(run.rows(feed, delta));
        }
        return rows;
    }

    private Variant variantFor(List<List<Datum[]>> rows) {
        if (rows.isEmpty()) {
            return usual;
        }
        List<Feed.Form> forms = forms(rows, true);
        if (forms.contains(Feed.Form.PARAMETERS) && !others.containsKey(forms)) {
            boolean worthIt = others.size() < MOST_VARIANTS && runsWithOneRow.incrementAndGet() > OFTEN;
            forms = worthIt ? forms : forms(rows, false);
        }
        Variant known = others.get(forms);
        return known != null ? known : others.computeIfAbsent(forms, this::compile);
    }

    private Variant compile(List<Feed.Form> forms) {
        boolean isUsual =
                forms.equals(usual.statement().feeds().stream().map(Feed::form).toList());
        return isUsual ? usual : new Variant(variants.compile().apply(forms));
    }

    private List<Feed.Form> forms(List<List<Datum[]>> rows, boolean inline) {
        List<Feed.Form> forms = new ArrayList<>(rows.size());
        for (Feed feed : usual.statement().feeds()) {
            int count = rows.get(forms.size()).size();
            forms.add(inline && count == 1 && feed.inlinable() ? Feed.Form.PARAMETERS : feed.formFor(count));
        }
        return forms;
    }
}
