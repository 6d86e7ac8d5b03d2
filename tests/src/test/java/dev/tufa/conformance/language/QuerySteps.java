package dev.tufa.conformance.language;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Answer;
import dev.tufa.api.Column;
import dev.tufa.api.Concept;
import dev.tufa.api.GivenRows;
import dev.tufa.api.Row;
import dev.tufa.api.TransactionType;
import dev.tufa.conformance.Documents;
import dev.tufa.conformance.Expectation;
import dev.tufa.conformance.Pairing;
import io.cucumber.datatable.DataTable;
import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Steps that run queries and examine their answers. */
public final class QuerySteps {

    private static final Pattern PLACEHOLDER = Pattern.compile("<answer\\.([^.>]+)\\.(iid|label)>");

    private List<Answer> answers = List.of();
    private @Nullable GivenRows given;

    @Given("^set query given rows$")
    public void setGivenRows(DataTable table) {
        given = new GivenCells(World.current()).rows(table.cells());
    }

    @Given("^(get answers of )?(templated )?typeql (read|write|schema) query( with given rows)?" + Expectation.SUFFIX
            + "$")
    public void query(
            @Nullable String keep,
            @Nullable String templated,
            String type,
            @Nullable String withRows,
            @Nullable String suffix,
            String text) {
        String query = templated == null ? text : fill(text, rows().get(0));
        Expectation expectation = Expectation.of(suffix);
        Endings.check(expectation, query, () -> {
            List<Answer> found = run(query, withRows == null ? null : given);
            if (keep != null) {
                answers = found;
            }
        });
        // TypeDB ends a transaction whose write it refuses. Tufa leaves that choice to the caller.
        if (expectation.outcome() == Expectation.Outcome.REFUSAL
                && ConnectionSteps.type(type) != TransactionType.READ) {
            World.current().closeTransaction();
        }
    }

    @Then("^(?:verify )?answer size is: (\\d+)$")
    public void hasSize(int size) {
        if (answers.size() != size) {
            throw new AssertionError("There are " + answers.size() + " answers: " + shown());
        }
    }

    @Then("^uniquely identify answer concepts$")
    public void holdsRows(DataTable table) {
        if (!Pairing.exists(table.entries(), rows(), cells()::describe)) {
            throw new AssertionError("Wanted " + table.entries() + "\nbut got " + shown());
        }
    }

    @Then("^order of answer concepts is$")
    public void holdsRowsInOrder(DataTable table) {
        List<Map<String, String>> expected = table.entries();
        hasSize(expected.size());
        ExpectedCells cells = cells();
        for (int index = 0; index < expected.size(); index++) {
            if (!cells.describe(expected.get(index), rows().get(index))) {
                throw new AssertionError("Wanted, in order, " + expected + "\nbut got " + shown());
            }
        }
    }

    @Then("^result is a single row with variable '([^']+)': (.*)$")
    public void holdsOneRow(String variable, String cell) {
        holdsRows(DataTable.create(List.of(List.of(variable), List.of(cell))));
    }

    @Then("^answers do not contain variable: (\\S+)$")
    public void lacksVariable(String variable) {
        rows().forEach(row -> assertThat(row.columns()).extracting(Column::name).doesNotContain(variable));
    }

    @Then("^answer (contains|does not contain) document:$")
    public void holdsDocument(String verb, String document) {
        boolean found = answers.stream().anyMatch(answer -> Documents.equal(document, answer.toJson()));
        if (found != verb.equals("contains")) {
            throw new AssertionError("Looked for " + document.replaceAll("\\s+", " ") + "\nin " + shown());
        }
    }

    @Then("^each answer satisfies$")
    public void eachSatisfies(String template) {
        for (Row row : rows()) {
            assertThat(run(fill(template, row), null)).isNotEmpty();
        }
    }

    /** The two queries may name their helper variables differently, so only shared ones count. */
    @Then("^verify answer set is equivalent for query$")
    public void equalsAnswersOf(String query) {
        List<Answer> others = run(query, null);
        if (!Pairing.exists(rows(), others, (row, other) -> agree(row, (Row) other))) {
            throw new AssertionError("The answers were " + shown() + "\nand now are " + others);
        }
    }

    private static List<Answer> run(String query, @Nullable GivenRows rows) {
        return World.current().transaction().query(query, rows);
    }

    private static String fill(String template, Row row) {
        return PLACEHOLDER.matcher(template).replaceAll(match -> {
            Concept concept = row.get(match.group(1));
            return match.group(2).equals("iid") ? iid(concept) : ((Concept.Type) concept).label();
        });
    }

    private static String iid(Concept concept) {
        if (concept instanceof Concept.Attribute attribute) {
            String query = "match $a isa! %s == %s; let $iid = iid($a);".formatted(attribute.type(), attribute.value());
            return World.current().read(query).get(0).get("iid", String.class);
        }
        return ((Concept.Instance) concept).iid();
    }

    private static boolean agree(Row row, Row other) {
        List<String> names = other.columns().stream().map(Column::name).toList();
        return row.columns().stream()
                .map(Column::name)
                .filter(names::contains)
                .allMatch(name -> Objects.equals(row.get(name), other.get(name)));
    }

    private static ExpectedCells cells() {
        return new ExpectedCells(World.current());
    }

    private List<Row> rows() {
        return answers.stream().map(Row.class::cast).toList();
    }

    private List<String> shown() {
        return answers.stream().map(Answer::toJson).toList();
    }
}
