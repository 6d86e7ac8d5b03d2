package dev.tufa.runtime.engine;

import dev.tufa.api.Answers;
import dev.tufa.api.Column;
import dev.tufa.api.PreparedQuery;
import dev.tufa.api.TransactionType;
import dev.tufa.error.Source;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.catalog.SchemaVersion;
import dev.tufa.runtime.query.CompiledQuery;
import dev.tufa.runtime.query.DescribedQuery;
import dev.tufa.runtime.query.LongInsert;
import dev.tufa.syntax.InsertParts;
import dev.tufa.syntax.QueryOutline;
import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.QueryShape;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.syntax.tree.Query;
import dev.tufa.translator.check.describe.TracedQuery;
import dev.tufa.translator.structure.Wording;
import dev.tufa.value.Value;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A prepared query: its text and literals, and its plan for the schema version that it last ran under. */
final class QueryText implements PreparedQuery {
    private final Source source;
    private final SyntaxLimits limits;
    private final boolean rewrites;
    private final List<InsertParts.Part> parts;
    private final QueryShape shape;
    private final TransactionType type;

    /** Null unless it runs with its structure. */
    private final @Nullable Wording wording;

    /** Kept only until it is checked, and not made at all for a known shape. */
    private volatile @Nullable Query tree;

    private volatile @Nullable Bound bound;

    private record Bound(
            SchemaVersion version,
            CompiledQuery query,
            @Nullable DescribedQuery described) {}

    /** Reads a query. Text of a shape that {@code likely} has a plan for is not parsed. */
    QueryText(Source source, SyntaxLimits limits, boolean rewrites, SchemaVersion likely) {
        this.source = source;
        this.limits = limits;
        this.rewrites = rewrites;
        wording = null;
        parts = InsertParts.of(source, limits);
        shape = parts.isEmpty() ? QueryShape.of(source, limits) : new QueryShape("", List.of());
        CompiledQuery known = likely.plans().find(shape.key());
        if (!parts.isEmpty()) {
            type = TransactionType.WRITE;
        } else if (known != null) {
            bound = new Bound(likely, known, null);
            type = known.transactionType();
        } else {
            Query parsed = syntax();
            tree = parsed;
            if (parsed instanceof Query.Pipeline pipeline) {
                type = pipeline.writes() ? TransactionType.WRITE : TransactionType.READ;
            } else {
                type = TransactionType.SCHEMA;
            }
        }
    }

    private QueryText(QueryText plain) {
        source = plain.source;
        limits = plain.limits;
        rewrites = plain.rewrites;
        parts = plain.parts;
        shape = plain.shape;
        type = plain.type;
        tree = plain.tree;
        bound = plain.wording == null ? null : plain.bound;
        wording = plain.wording();
    }

    /** The same query, to be run with its structure. */
    QueryText withStructure() {
        return new QueryText(this);
    }

    Wording wording() {
        return wording == null ? new Wording(source, shape.literals()) : wording;
    }

    /** As {@link #wording}, but with the literals even of an insert that runs in parts. */
    Wording wholeWording() {
        return parts.isEmpty()
                ? wording()
                : new Wording(source, QueryShape.of(source, limits).literals());
    }

    /** What a query {@link #withStructure} was last compiled to; null if it has not been. */
    @Nullable
    DescribedQuery described() {
        Bound last = bound;
        return last == null ? null : last.described();
    }

    /** The query behind a handle of the API. */
    static QueryText of(PreparedQuery prepared) {
        if (prepared instanceof QueryText text) {
            return text;
        }
        throw new IllegalArgumentException("The query was not prepared by Tufa.");
    }

    Query syntax() {
        Query parsed = tree;
        return parsed != null ? parsed : QueryParser.parse(source, limits);
    }

    /** Whether it needs a writer's lock. One that changes only mapped tables is, to the schema, like any SQL on them. */
    boolean mayWriteOwnTables(SchemaVersion likely) {
        try {
            return type != TransactionType.READ
                    && (type == TransactionType.SCHEMA
                            || !likely.schema().hasMappings()
                            || compile(likely).writesOwnTables());
        } catch (TufaException perhapsOutdated) {
            return true;
        }
    }

    QueryOutline outline() {
        Bound last = bound;
        return last == null ? QueryOutline.of(source.text()) : last.query().outline(source.text());
    }

    /** What ends each SQL statement of this query. */
    String comment() {
        Bound last = bound;
        return last == null ? "" : last.query().comment(source.text());
    }

    boolean rewrites() {
        return rewrites;
    }

    List<Value> literals() {
        return shape.literals();
    }

    /** The pipeline, checked against this version. */
    CompiledQuery compile(SchemaVersion version) {
        Bound last = bound;
        if (last != null && last.version() == version) {
            return last.query();
        }
        CompiledQuery query = parts.isEmpty()
                ? version.plans().find(shape.key())
                : new CompiledQuery(
                        new LongInsert(parts, limits, version.checker(), version.mapped()),
                        version.schema(),
                        version.mapped());
        Supplier<TracedQuery> trace = () -> version.checker().trace((Query.Pipeline) syntax(), wording());
        if (query == null) {
            TracedQuery traced = wording == null ? null : trace.get();
            query = new CompiledQuery(
                    traced == null ? version.checker().check((Query.Pipeline) syntax()) : traced.plain(),
                    version.schema(),
                    version.mapped(),
                    rewrites);
            version.plans().put(shape.key(), query);
            trace = traced == null ? trace : () -> traced;
        }
        DescribedQuery described = wording == null ? null : query.described(trace, version.mapped());
        Bound next = new Bound(version, described == null ? query : described.query(), described);
        bound = next;
        tree = null;
        return next.query();
    }

    @Override
    public String text() {
        return source.text();
    }

    @Override
    public TransactionType transactionType() {
        return type;
    }

    @Override
    public Answers.Kind answerKind() {
        Bound last = bound;
        return last == null ? Answers.Kind.NONE : last.query().answerKind();
    }

    @Override
    public List<Column> parameters() {
        Bound last = bound;
        return last == null ? List.of() : last.query().parameters();
    }

    @Override
    public List<Column> columns() {
        Bound last = bound;
        return last == null ? List.of() : last.query().columns();
    }
}
