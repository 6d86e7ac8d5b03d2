package dev.tufa.conformance.driver;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tufa.client.Protocol;
import dev.tufa.client.RemoteAnswers;
import dev.tufa.client.RemoteConcept;
import dev.tufa.client.RemoteError;
import dev.tufa.client.RemoteRow;
import dev.tufa.conformance.Documents;
import dev.tufa.conformance.Expectation;
import io.cucumber.datatable.DataTable;
import io.cucumber.java.en.Given;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Steps that examine the answers of the last query. */
public final class AnswerSteps {
    private static final String FORM = "(ok|concept rows|concept documents)";
    private static final String ROW = "^answer get row\\((\\d+)\\) ";
    private static final Pattern IID = Pattern.compile("\"0x\\p{XDigit}+\"");

    @Given("^answer type is( not)?: " + FORM + "$")
    public void hasForm(@Nullable String not, String form) {
        assertThat(header().form() == form(form))
                .as("The answers are %s", header().form())
                .isEqualTo(not == null);
    }

    @Given("^answer unwraps as " + FORM + Expectation.SUFFIX + "$")
    public void unwraps(String form, @Nullable String suffix) {
        Endings.check(suffix, () -> {
            if (header().form() != form(form)) {
                throw RemoteError.local(
                        "Invalid query answer conversion from '" + header().form() + "' to '" + form + "'.");
            }
        });
    }

    @Given("^answer (?:get row\\((\\d+)\\) )?query type is( not)?: (read|write|schema)$")
    public void hasQueryType(@Nullable Integer row, @Nullable String not, String type) {
        if (row != null) {
            assertThat(rows()).hasSizeGreaterThan(row);
        }
        assertThat(header().queryType() == TransactionSteps.type(type))
                .as("The query type is %s", header().queryType())
                .isEqualTo(not == null);
    }

    @Given("^answer size is: (\\d+)$")
    public void hasSize(int size) {
        assertThat(header().form()).isNotEqualTo(RemoteAnswers.Form.OK);
        List<?> answers = header().form() == RemoteAnswers.Form.ROWS
                ? rows()
                : Scene.queries().last().documents();
        assertThat(answers).hasSize(size);
    }

    @Given("^answer column names are:$")
    public void hasColumns(DataTable names) {
        assertThat(header().columns()).containsExactlyInAnyOrderElementsOf(names.values());
    }

    @Given("^answer (has|contains|does not have|does not contain) (?:a )?warning$")
    public void hasWarning(String verb) {
        assertThat(header().warning() == null).isEqualTo(verb.startsWith("does not"));
    }

    /** A row that came over HTTP is a document too. */
    @Given("^answer (contains|does not contain) document:?$")
    public void hasDocument(String verb, String expected) {
        List<String> documents = header().form() == RemoteAnswers.Form.ROWS
                ? rows().stream().map(AnswerSteps::json).toList()
                : Scene.queries().last().documents().stream()
                        .map(JsonNode::toString)
                        .toList();
        boolean wanted = verb.equals("contains");
        if (documents.stream().anyMatch(document -> Documents.equal(expected, document)) == wanted) {
            return;
        }
        if (!wanted
                || documents.stream()
                        .noneMatch(document -> Documents.equal(withoutIids(expected), withoutIids(document)))) {
            throw new AssertionError("Looked for " + expected.replaceAll("\\s+", " ") + "\nin " + documents);
        }
        Scene.differ("An answer differs only in its iids, where the scenario spells out TypeDB's own.");
    }

    @Given(ROW + "get concepts size is: (\\d+)$")
    public void hasConcepts(int row, int size) {
        assertThat(rows().get(row).cells().stream().filter(Objects::nonNull)).hasSize(size);
    }

    @Given(ROW + "(?:get )?involved (?:blocks|conjunctions)(?: are| is)?: \\[?([\\d, ]*)]?$")
    public void involves(int row, String blocks) {
        assertThat(rows().get(row).involvedBlocks())
                .containsExactlyInAnyOrderElementsOf(Pattern.compile("\\d+")
                        .matcher(blocks)
                        .results()
                        .map(number -> Integer.valueOf(number.group()))
                        .toList());
    }

    @Given(ROW + "get (" + ConceptChecks.KINDS + ")( by index(?: of variable)?)?\\((.*?)\\)(.*?)" + Expectation.SUFFIX
            + "$")
    public void examine(
            int index, String kind, @Nullable String way, String key, String check, @Nullable String suffix) {
        RemoteRow row = rows().get(index);
        Endings.check(suffix, () -> ConceptChecks.check(cell(row, way, key), kind, check.strip()));
    }

    private static @Nullable RemoteConcept cell(RemoteRow row, @Nullable String way, String key) {
        if (way == null) {
            return row.get(key);
        }
        return row.get(way.endsWith("variable") ? header().columns().indexOf(key) : Integer.parseInt(key));
    }

    private static String json(RemoteRow row) {
        Scene.connections().require(Protocol.HTTP);
        return String.valueOf(row.json());
    }

    private static String withoutIids(String json) {
        return IID.matcher(json).replaceAll("\"0x\"");
    }

    private static RemoteAnswers.Form form(String words) {
        return RemoteAnswers.Form.valueOf(words.replace("concept ", "").toUpperCase(Locale.ROOT));
    }

    private static RemoteAnswers header() {
        return Scene.queries().last().header();
    }

    private static List<RemoteRow> rows() {
        return Scene.queries().last().rows();
    }
}
