package dev.tufa.conformance.driver;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tufa.conformance.Expectation;
import io.cucumber.java.en.Given;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Steps about the structure and the annotations of queries, which scenarios write as {@link Functors}. */
public final class AnalyzeSteps {
    private @Nullable JsonNode analysis;

    @Given("^" + Connections.ACTOR + "(get answers of )?typeql analyze(?: query)?" + Expectation.SUFFIX + "$")
    public void analyze(@Nullable String actor, @Nullable String keep, @Nullable String suffix, String text) {
        Endings.check(suffix, () -> {
            JsonNode found = Scene.transactions().current(actor).analyze(text);
            assertThat(found.path("source").textValue()).isEqualTo(text);
            if (keep != null) {
                analysis = found;
            }
        });
    }

    @Given("^analyzed (?:query )?(pipeline |given |fetch )?(structure|annotations?) (?:is|are):?$")
    public void hasPart(@Nullable String part, String aspect, String expected) {
        JsonNode query = analysis().required("query");
        boolean structure = aspect.equals("structure");
        assertAnyMatches(
                expected,
                switch (part == null ? "pipeline" : part.strip()) {
                    case "pipeline" ->
                        List.of(structure ? new StructureText(query).pipeline() : new AnnotationText(query).pipeline());
                    case "given" ->
                        structure
                                ? List.of(new StructureText(query).given(part("given")))
                                : new AnnotationText(query).given(part("given"));
                    default -> List.of(AnnotationText.fetch(part("fetch")));
                });
    }

    @Given("^analyzed (?:query )?preamble (structure |annotations? )?contains?:?$")
    public void hasFunction(@Nullable String aspect, String expected) {
        List<String> functions = new ArrayList<>();
        for (JsonNode function : analysis().required("preamble")) {
            if (aspect == null || aspect.startsWith("structure")) {
                functions.add(new StructureText(function.required("body")).function(function));
            } else {
                functions.addAll(new AnnotationText(function.required("body")).function(function));
            }
        }
        assertAnyMatches(expected, functions);
    }

    @Given("^answers? (?:have|has) query structure:$")
    public void answersHaveStructure(String expected) {
        JsonNode structure =
                Objects.requireNonNull(Scene.queries().last().header().structure(), "The answers have no structure.");
        assertAnyMatches(expected, List.of(new StructureText(structure).pipeline()));
    }

    @Given("^answers? (do(?:es)? not )?(?:have|has|contains?) (?:a |the )?query structure$")
    public void answersHaveAnyStructure(@Nullable String not) {
        assertThat(Scene.queries().last().header().structure() != null).isEqualTo(not == null);
    }

    private JsonNode analysis() {
        return Objects.requireNonNull(analysis, "No analysis was kept.");
    }

    private JsonNode part(String key) {
        assertThat(analysis().hasNonNull(key)).as("The analysis has a %s", key).isTrue();
        return analysis().get(key);
    }

    private static void assertAnyMatches(String expected, List<String> texts) {
        List<String> actual = texts.stream().map(Functors::normalize).toList();
        if (!actual.contains(Functors.normalize(expected))) {
            throw new AssertionError(
                    "Wanted  " + Functors.normalize(expected) + "\nbut got " + String.join("\n    and ", actual));
        }
    }
}
