package dev.tufa.differential;

import dev.tufa.api.Answer;
import dev.tufa.api.Answers;
import dev.tufa.api.Concept;
import dev.tufa.api.Database;
import dev.tufa.api.Document;
import dev.tufa.api.Explanation;
import dev.tufa.api.GivenRows;
import dev.tufa.api.Proofs;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.QueryRunner;
import dev.tufa.api.Row;
import dev.tufa.api.Settings;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.api.WriteCounts;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.engine.Engine;
import dev.tufa.runtime.spi.QueryScope;
import dev.tufa.runtime.spi.StructuredAnswers;
import dev.tufa.runtime.spi.Structures;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Folders;
import dev.tufa.testing.Product;
import dev.tufa.testing.TestDatabase;
import dev.tufa.transfer.parquet.ParquetExport;
import dev.tufa.translator.structure.Structure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tufa on one backend, holding one world. It answers in the evaluator's terms, with the rewrites on or off. */
final class Subject implements AutoCloseable {
    /** Only so that a run ends: no query here needs a fraction of it. */
    private static final QueryOptions OPTIONS =
            QueryOptions.DEFAULT.withTimeout(Duration.ofSeconds(Long.getLong("tufa.differential.timeout", 120)));

    private static final Pattern IID = Pattern.compile("0x\\d{4}");

    private final boolean structured;
    private final String name;
    private final Runnable removal;
    private final Database rewriting;
    private final Database literal;
    private final Map<Concept.Instance, Concept.Instance> identities = new HashMap<>();
    private final Map<String, String> iids = new HashMap<>();

    /** What a query gave. An instance that is new keeps Tufa's name for it. */
    record Result(List<Bindings> answers, WriteCounts counts) {
        static final Result NONE = new Result(List.of(), WriteCounts.NONE);
    }

    Subject(Backend kind, Facts facts) {
        this(kind, facts, false);
    }

    /** @param structured whether the queries of a transaction run with their structure */
    Subject(Backend kind, Facts facts, boolean structured) {
        this.structured = structured;
        TestDatabase backend = kind.create();
        name = kind.toString();
        removal = backend::close;
        RandomTables tables = new RandomTables(facts);
        backend.execute(tables.statements.toArray(String[]::new));
        rewriting = backend.open();
        rewriting.execute(WorldText.define(facts.model, tables));
        rewriting.execute(WorldText.insert(facts, tables));
        literal = Engine.open(backend.settings(), false);
        learnInstances(facts);
    }

    /** Reads the world from a product's own tables, through a schema file. */
    static Subject readOnly(Product product, Facts facts) {
        CompleteTables tables = new CompleteTables(facts, product);
        Product.Tables place = product.create(tables.statements);
        Settings settings = place.settings().withTransientSchema(WorldText.define(facts.model, tables));
        return new Subject(product.toString(), settings, place::close, facts);
    }

    private Subject(String name, Settings settings, Runnable removal, Facts facts) {
        this.structured = false;
        this.name = name;
        this.removal = removal;
        rewriting = Tufa.open(settings);
        literal = Engine.open(settings, false);
        learnInstances(facts);
    }

    /** Reads the world from a Parquet export of a backend that holds it. */
    static Subject exported(Backend kind, Facts facts) {
        Path folder = Folders.createTemporary();
        Path schema = folder.resolve(ParquetExport.SCHEMA_FILE);
        try (Subject source = new Subject(kind, facts);
                Transaction read = source.rewriting.begin(TransactionType.READ)) {
            ParquetExport.write(read, OPTIONS, folder, folder);
            Settings settings = Settings.at("duckdb:").withTransientSchema(Files.readString(schema), schema);
            return new Subject("the export of " + kind, settings, () -> Folders.delete(folder), facts);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void learnInstances(Facts facts) {
        for (Row row : rewriting.query("match $x has id $key;").rows()) {
            Concept.Instance own =
                    facts.instances.get(row.get("key", Long.class).intValue());
            Concept.Instance stored = (Concept.Instance) Objects.requireNonNull(row.get("x"));
            learn(Map.of(stored, own));
        }
    }

    Database database(boolean rewrites) {
        return rewrites ? rewriting : literal;
    }

    List<Bindings> answer(String query, boolean rewrites) {
        return answer(query, List.of(), rewrites);
    }

    /** @param given none if the query takes no rows */
    List<Bindings> answer(String query, List<Bindings> given, boolean rewrites) {
        return run(database(rewrites), new RandomQuery(query, given, false)).answers();
    }

    Result run(QueryRunner runner, RandomQuery query) {
        if (structured && runner instanceof Transaction transaction) {
            return trace(transaction, query).result();
        }
        return read(runner.query(withIids(query.text()), given(query), OPTIONS), row -> {});
    }

    /** What a query gave with its structure: the blocks of each row, if it has rows. */
    record Traced(Result result, @Nullable Structure structure, List<List<Integer>> blocks) {}

    /** Analyses the query, and then runs it with its structure. */
    Traced trace(Transaction transaction, RandomQuery query) {
        Structures structures = Structures.of(transaction);
        String text = withIids(query.text());
        structures.analyze(structures.parse(text), OPTIONS);
        StructuredAnswers structured = structures.query(text, given(query), OPTIONS);
        List<List<Integer>> blocks = new ArrayList<>();
        Result result = read(structured.answers(), row -> blocks.add(structured.involvedBlocks(row)));
        return new Traced(result, structured.structure(), blocks);
    }

    String analyse(String query) {
        return QueryScope.run(OPTIONS, () -> rewriting.explain(withIids(query), Set.of(Explanation.Section.ANALYSIS)))
                .toString();
    }

    Proofs why(String query) {
        return QueryScope.run(OPTIONS, () -> rewriting.why(withIids(query)));
    }

    /** The row with the evaluator's instances in place of Tufa's. */
    Bindings renamed(Bindings row) {
        return row.renamed(identities);
    }

    private @Nullable GivenRows given(RandomQuery query) {
        return query.given().isEmpty() ? null : givenRows(query.given());
    }

    private Result read(Answers answers, Consumer<Row> reader) {
        try (answers) {
            List<Bindings> rows = new ArrayList<>();
            for (Answer answer : answers) {
                if (answer instanceof Row row) {
                    reader.accept(row);
                    rows.add(bindings(row));
                } else {
                    rows.add(Documents.asRow(((Document) answer).fields()));
                }
            }
            return new Result(rows, answers.writes());
        }
    }

    /** Whether Tufa finds that some pattern can match nothing under the schema, which it refuses as TypeDB does. */
    boolean isRefused(String query) {
        try {
            rewriting.prepare(withIids(query));
            return false;
        } catch (TufaException failure) {
            return failure.code() == ErrorCode.NO_POSSIBLE_TYPE;
        }
    }

    /** Notes which of the evaluator's instances each of Tufa's is. */
    void learn(Map<Concept.Instance, Concept.Instance> names) {
        identities.putAll(names);
        names.forEach((stored, own) -> iids.put(RandomLookUps.iid(own), stored.iid()));
    }

    /** Whether an instance, of Tufa's or of the evaluator's, has no partner yet. */
    boolean isNew(Concept.Instance instance) {
        return !identities.containsValue(instance);
    }

    /** After a rollback the evaluator gives the same serial numbers to other instances. */
    void forgetAllBut(List<Concept.Instance> instances) {
        identities.values().retainAll(Set.copyOf(instances));
    }

    /** The query with the iids that Tufa gave the instances. One that it has yet to make is left as it is. */
    private String withIids(String query) {
        return IID.matcher(query).replaceAll(found -> iids.getOrDefault(found.group(), found.group()));
    }

    private GivenRows givenRows(List<Bindings> given) {
        GivenRows rows = GivenRows.of(List.copyOf(given.get(0).cells().keySet()));
        for (Bindings row : given) {
            rows.add(row.cells().values().stream()
                    .map(cell -> cell.map(this::cell).orElse(null))
                    .toArray());
        }
        return rows;
    }

    private Object cell(Concept concept) {
        return concept instanceof Concept.Instance instance
                ? Objects.requireNonNull(iids.get(RandomLookUps.iid(instance)))
                : concept;
    }

    private Bindings bindings(Row row) {
        Bindings result = Bindings.NONE;
        for (int column = 0; column < row.columns().size(); column++) {
            result = result.with(row.columns().get(column).name(), Optional.ofNullable(row.get(column)));
        }
        return result.renamed(identities);
    }

    @Override
    public String toString() {
        return name;
    }

    @Override
    public void close() {
        literal.close();
        rewriting.close();
        removal.run();
    }
}
