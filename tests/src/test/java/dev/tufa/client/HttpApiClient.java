package dev.tufa.client;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tufa.api.TransactionType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A client of the HTTP API. It holds no connection of its own, so closing it ends no transaction. */
public final class HttpApiClient implements Client {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private final int port;
    private final @Nullable JsonNode login;
    private volatile @Nullable String token;

    private HttpApiClient(int port, @Nullable JsonNode login, @Nullable String token) {
        this.port = port;
        this.login = login;
        this.token = token;
    }

    /** Signs in, and again whenever a request is refused with 401. */
    public static HttpApiClient connect(int port, String username, String password) {
        HttpApiClient client =
                new HttpApiClient(port, object().put("username", username).put("password", password), null);
        client.signIn();
        return client;
    }

    /** A client that sends this token, or none, and never signs in. */
    public static HttpApiClient withToken(int port, @Nullable String token) {
        return new HttpApiClient(port, null, token);
    }

    public @Nullable String token() {
        return token;
    }

    @Override
    public Release release() {
        JsonNode body = json("GET", "/v1/version", null);
        return new Release(JsonConcepts.text(body, "distribution"), JsonConcepts.text(body, "version"));
    }

    @Override
    public int serverCount() {
        return json("GET", "/v1/servers", null).required("servers").size();
    }

    @Override
    public List<String> databases() {
        return names("databases", "name");
    }

    @Override
    public boolean hasDatabase(String name) {
        try {
            return JsonConcepts.text(json("GET", databasePath(name), null), "name")
                    .equals(name);
        } catch (RemoteError error) {
            if (error.status().equals("404")) {
                return false;
            }
            throw error;
        }
    }

    @Override
    public void createDatabase(String name) {
        call("POST", databasePath(name), object());
    }

    @Override
    public void deleteDatabase(String name) {
        call("DELETE", databasePath(name), null);
    }

    @Override
    public String schema(String database) {
        return sizedText(databasePath(database) + "/schema");
    }

    @Override
    public String typeSchema(String database) {
        return sizedText(databasePath(database) + "/type-schema");
    }

    @Override
    public List<String> users() {
        return names("users", "username");
    }

    @Override
    public String user(String name) {
        return JsonConcepts.text(json("GET", userPath(name), null), "username");
    }

    @Override
    public void createUser(String name, String password) {
        call("POST", userPath(name), object().put("password", password));
    }

    @Override
    public void setPassword(String name, String password) {
        call("PUT", userPath(name), object().put("password", password));
    }

    @Override
    public void deleteUser(String name) {
        call("DELETE", userPath(name), null);
    }

    @Override
    public HttpApiTransaction open(String database, TransactionType type, RemoteTimeouts timeouts) {
        JsonNode opened = json("POST", "/v1/transactions/open", opening(database, type, timeouts));
        return transaction(JsonConcepts.text(opened, "transactionId"));
    }

    /** The transaction with an id, which anyone or no one may have opened. */
    public HttpApiTransaction transaction(String id) {
        return new HttpApiTransaction(this, id);
    }

    /** Runs a query in a transaction that the server opens and ends. A null {@code commit} is left out. */
    public RemoteAnswers oneShot(
            String database,
            TransactionType type,
            RemoteTimeouts timeouts,
            @Nullable Boolean commit,
            String text,
            RemoteOptions options,
            @Nullable RemoteGiven given) {
        ObjectNode body = opening(database, type, timeouts);
        if (commit != null) {
            body.put("commit", commit);
        }
        return query("/v1/query", body, text, options, given);
    }

    /** Sends one request with the present token, and returns whatever comes back. It follows no redirect. */
    public HttpResponse<String> send(String method, String path, @Nullable String body) {
        if (!path.startsWith("/")) {
            throw new IllegalArgumentException("A path starts with a slash: " + path);
        }
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .timeout(PATIENCE);
        if (body == null) {
            request.method(method, HttpRequest.BodyPublishers.noBody());
        } else {
            request.header("Content-Type", "application/json")
                    .method(method, HttpRequest.BodyPublishers.ofString(body));
        }
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        try {
            return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString(StandardCharsets.UTF_8));
        } catch (ConnectException failure) {
            throw RemoteError.local("Unable to connect to the server: Connection refused.");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interruption);
        }
    }

    /** Sends a request that must succeed, and reads the JSON that comes back. */
    public JsonNode json(String method, String path, @Nullable JsonNode body) {
        return parse(call(method, path, body));
    }

    @Override
    public void close() {}

    RemoteAnswers query(String path, ObjectNode body, String text, RemoteOptions options, @Nullable RemoteGiven given) {
        body.put("query", text)
                .putObject("queryOptions")
                .put("includeInstanceTypes", options.instanceTypes())
                .put("includeQueryStructure", options.structure())
                .put("answerCountLimit", options.answerLimit());
        if (given != null) {
            ArrayNode rows = body.putArray("givenRows");
            for (List<RemoteGiven.@Nullable Cell> cells : given.rows()) {
                ObjectNode row = rows.addObject();
                for (int column = 0; column < cells.size(); column++) {
                    row.set(given.variables().get(column), JsonConcepts.write(cells.get(column)));
                }
            }
        }
        HttpResponse<String> response = call("POST", path, body);
        RemoteAnswers answers = JsonConcepts.answers(parse(response));
        if (response.statusCode() != (answers.warning() == null ? 200 : 206)) {
            throw new AssertionError(
                    "The status " + response.statusCode() + " came with the warning " + answers.warning());
        }
        return answers;
    }

    HttpResponse<String> call(String method, String path, @Nullable JsonNode body) {
        String text = body == null ? null : body.toString();
        HttpResponse<String> response = send(method, path, text);
        if (response.statusCode() == 401 && login != null) {
            signIn();
            response = send(method, path, text);
        }
        return successful(response);
    }

    static ObjectNode object() {
        return JSON.createObjectNode();
    }

    private void signIn() {
        token = JsonConcepts.text(parse(successful(send("POST", "/v1/signin", String.valueOf(login)))), "token");
    }

    private List<String> names(String collection, String key) {
        return json("GET", "/v1/" + collection, null)
                .required(collection)
                .valueStream()
                .map(item -> JsonConcepts.text(item, key))
                .toList();
    }

    /** TypeDB's driver reads a body without a length as empty. */
    private String sizedText(String path) {
        HttpResponse<String> response = call("GET", path, null);
        return response.headers().firstValue("Content-Length").isPresent() ? response.body() : "";
    }

    private static HttpResponse<String> successful(HttpResponse<String> response) {
        if (response.statusCode() / 100 == 2) {
            return response;
        }
        String status = String.valueOf(response.statusCode());
        if (response.body().isEmpty()) {
            throw new RemoteError("", status, "The server answered " + status + " without a body.");
        }
        JsonNode error = parse(response);
        throw new RemoteError(JsonConcepts.text(error, "code"), status, JsonConcepts.text(error, "message"));
    }

    private static JsonNode parse(HttpResponse<String> response) {
        try {
            return JSON.readTree(response.body());
        } catch (JsonProcessingException failure) {
            throw new AssertionError(
                    "The body of a " + response.statusCode() + " is not JSON: " + response.body(), failure);
        }
    }

    private static ObjectNode opening(String database, TransactionType type, RemoteTimeouts timeouts) {
        ObjectNode body = object().put("databaseName", database)
                .put("transactionType", type.name().toLowerCase(Locale.ROOT));
        body.putObject("transactionOptions")
                .put("transactionTimeoutMillis", timeouts.transactionMillis())
                .put("schemaLockAcquireTimeoutMillis", timeouts.schemaLockMillis());
        return body;
    }

    private static String databasePath(String name) {
        return "/v1/databases/" + escape(name);
    }

    private static String userPath(String name) {
        return "/v1/users/" + escape(name);
    }

    private static String escape(String name) {
        return URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
