package dev.tufa.transfer.typedb;

import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.Source;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.spi.Internals;
import dev.tufa.runtime.spi.QueryScope;
import dev.tufa.syntax.ScriptReader;
import dev.tufa.syntax.scan.Scanner;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.syntax.scan.TokenKind;
import dev.tufa.transfer.core.Importer;
import dev.tufa.transfer.core.Staging;
import dev.tufa.transfer.wire.Item;
import dev.tufa.translator.schema.Schema;
import java.io.StringReader;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Fills an empty database from TypeDB's export. Items can refer to later ones, so they wait on disk until {@link
 * #finish}. After any failure the caller must close the transaction without committing.
 */
public final class TypedbImport implements AutoCloseable {

    private final Staging staging;
    private final Importer importer;
    private final StagedItems items;
    private final Tally tally = new Tally();
    private Item.@Nullable Counts stated;

    /** Defines the schema. The text may hold nothing, or any number of {@code define} queries, and no other query. */
    public TypedbImport(Transaction schemaTransaction, String schemaText, QueryOptions options) {
        this(schemaTransaction, Source.of(schemaText), options);
    }

    /** The same, for a schema whose errors should name its file. */
    public TypedbImport(Transaction schemaTransaction, Source schemaText, QueryOptions options) {
        Schema schema = define(schemaTransaction, schemaText, options);
        staging = new Staging();
        importer = new Importer(schemaTransaction, options, schema, staging);
        items = new StagedItems(schema, staging, importer);
    }

    private static Schema define(Transaction transaction, Source text, QueryOptions options) {
        Internals internals = Internals.of(transaction);
        internals.begin(options);
        // The transaction applies its own limits to each query.
        ScriptReader queries = new ScriptReader(new StringReader(text.text()), text.name(), SyntaxLimits.NONE);
        for (Optional<Source> next = queries.next(); next.isPresent(); next = queries.next()) {
            Source query = next.get();
            if (new Scanner(query.text()).next() != TokenKind.DEFINE) {
                throw new TufaException(
                        ErrorCode.BAD_EXPORT_FILE,
                        "The schema of an import must be a 'define' query.",
                        new Span(query, 0, 0));
            }
            QueryScope.run(
                    options,
                    () -> transaction
                            .query(transaction.prepare(query), null, options)
                            .finish());
        }
        return internals.schema();
    }

    /** Checks an item against the schema, and keeps it. */
    public void add(Item item) {
        switch (item.getItemCase()) {
            case ENTITY, RELATION -> staging.use(() -> items.addObject(item));
            case ATTRIBUTE -> staging.use(() -> items.addAttribute(item.getAttribute()));
            case COUNTS -> state(item.getCounts());
            case HEADER -> {}
            case ITEM_NOT_SET -> throw StagedItems.damage("An item of the data is empty, or of an unknown kind.");
        }
        tally.add(item);
    }

    private void state(Item.Counts counts) {
        if (stated != null) {
            throw StagedItems.damage("The data has its checksums twice.");
        }
        stated = counts;
    }

    /**
     * Checks the counts and the references, and writes what is left. The caller then commits.
     *
     * @return the number of entities, relations and attributes
     */
    public long finish() {
        if (stated == null) {
            throw StagedItems.damage("The data ends without its checksums, so it is not complete.");
        }
        String differences = tally.differences(stated);
        if (!differences.isEmpty()) {
            throw StagedItems.damage("The data does not fit its checksums (" + differences + ").");
        }
        staging.use(() -> importer.finish(items));
        return tally.instances();
    }

    /** Frees the temporary file. It leaves the transaction as it is. */
    @Override
    public void close() {
        staging.close();
    }
}
