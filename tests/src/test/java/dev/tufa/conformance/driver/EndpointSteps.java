package dev.tufa.conformance.driver;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tufa.conformance.Expectation;
import io.cucumber.java.en.Given;
import java.net.http.HttpResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Steps about the routes of the HTTP API that need no token. */
public final class EndpointSteps {
    @Given("^connection is healthy: (true|false)$")
    public void isHealthy(String expected) {
        for (String path : List.of("/health", "/v1/health")) {
            assertThat(get(path).statusCode() == 204).as(path).isEqualTo(Boolean.parseBoolean(expected));
        }
    }

    @Given("^" + Connections.ACTOR + "get endpoint\\((/.*?)\\)(?: (contains|does not contain) field: (\\S+?))?"
            + Expectation.SUFFIX + "$")
    public void hasField(
            @Nullable String actor,
            String path,
            @Nullable String verb,
            @Nullable String field,
            @Nullable String suffix) {
        Endings.check(suffix, () -> {
            JsonNode body = Scene.connections().http(actor).json("GET", path, null);
            if (field != null) {
                assertThat(body.hasNonNull(field)).as("%s in %s", field, body).isEqualTo("contains".equals(verb));
            }
        });
    }

    @Given("^get endpoint\\((/.*?)\\) redirects to: (\\S+)$")
    public void redirects(String path, String target) {
        HttpResponse<String> response = get(path);
        assertThat(response.statusCode()).isEqualTo(307);
        assertThat(response.headers().firstValue("Location")).contains(target);
    }

    private static HttpResponse<String> get(String path) {
        return Scene.connections().http(null).send("GET", path, null);
    }
}
