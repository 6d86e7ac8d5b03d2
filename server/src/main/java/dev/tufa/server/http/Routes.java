package dev.tufa.server.http;

import dev.tufa.server.error.Refusal;
import dev.tufa.server.service.Databases;
import dev.tufa.server.service.Service;
import dev.tufa.server.users.Users;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.jetty.http.HttpStatus;

/** The paths of the API, and what each does. */
final class Routes {
    static final String VERSION_PATH = "/v1/version";
    private static final String PROMETHEUS_TEXT = "text/plain; version=0.0.4; charset=utf-8";

    private final List<Route> routes = new ArrayList<>();

    /** A {@code *} in the path stands for a name. */
    record Route(String method, List<String> path, boolean needsToken, Function<Call, Reply> action) {
        boolean matches(List<String> parts) {
            return parts.size() == path.size()
                    && IntStream.range(0, path.size())
                            .allMatch(index -> path.get(index).equals("*")
                                    || path.get(index).equals(parts.get(index)));
        }

        String name(List<String> parts) {
            return path.contains("*") ? parts.get(path.indexOf("*")) : "";
        }
    }

    Routes(Service service) {
        for (String root : List.of("/", "/v1", "/v1/")) {
            open("GET", root, call -> Reply.status(HttpStatus.TEMPORARY_REDIRECT_307));
        }
        for (String health : List.of("/health", "/v1/health")) {
            open(
                    "GET",
                    health,
                    call -> Reply.status(
                            service.isHealthy() ? HttpStatus.NO_CONTENT_204 : HttpStatus.SERVICE_UNAVAILABLE_503));
        }
        open(
                "GET",
                "/metrics",
                call -> new Reply(
                        HttpStatus.OK_200, PROMETHEUS_TEXT, service.metrics().scrape()));
        open(
                "GET",
                VERSION_PATH,
                call -> Reply.object("distribution", Service.DISTRIBUTION, "version", Service.VERSION));
        open("POST", "/v1/signin", call -> {
            Body body = call.body();
            return Reply.object(
                    "token", service.users().signIn(body.text("username"), body.text("password"), call.address()));
        });
        ask("GET", "/v1/servers", call -> Reply.object("servers", List.of(ConceptJson.object("address", null))));
        addUsers(service);
        addDatabases(service.databases());
        addTransactions(new HttpTransactions(service.transactions()));
    }

    private void addUsers(Service service) {
        Users users = service.users();
        ask("GET", "/v1/users", call -> Reply.object("users", objects("username", users.names(call.user()))));
        ask("GET", "/v1/users/*", call -> Reply.object("username", users.get(call.user(), call.name())));
        act(
                "POST",
                "/v1/users/*",
                call -> users.create(call.user(), call.name(), call.body().text("password")));
        act(
                "PUT",
                "/v1/users/*",
                call -> service.setPassword(
                        call.user(), call.name(), call.body().text("password")));
        act("DELETE", "/v1/users/*", call -> service.deleteUser(call.user(), call.name()));
    }

    private void addDatabases(Databases databases) {
        ask("GET", "/v1/databases", call -> Reply.object("databases", objects("name", databases.names())));
        ask("GET", "/v1/databases/*", call -> {
            if (!databases.contains(call.name())) {
                throw Refusal.NO_SUCH_RESOURCE.error("Database '" + call.name() + "' not found.");
            }
            return Reply.object("name", call.name());
        });
        act("POST", "/v1/databases/*", call -> databases.create(call.name()));
        act("DELETE", "/v1/databases/*", call -> databases.delete(call.name()));
        ask("GET", "/v1/databases/*/schema", call -> Reply.text(databases.schemaText(call.name())));
        ask("GET", "/v1/databases/*/type-schema", call -> Reply.text(databases.typeSchemaText(call.name())));
    }

    private void addTransactions(HttpTransactions transactions) {
        ask("POST", "/v1/transactions/open", transactions::open);
        ask("POST", "/v1/transactions/*/query", transactions::query);
        ask("POST", "/v1/transactions/*/analyze", transactions::analyze);
        act("POST", "/v1/transactions/*/commit", call -> transactions.find(call).commit());
        act(
                "POST",
                "/v1/transactions/*/rollback",
                call -> transactions.find(call).rollBack());
        act("POST", "/v1/transactions/*/close", transactions::close);
        ask("POST", "/v1/query", transactions::oneShot);
    }

    private static List<Map<String, String>> objects(String key, List<String> values) {
        return values.stream().map(value -> Map.of(key, value)).toList();
    }

    private void open(String method, String path, Function<Call, Reply> action) {
        routes.add(new Route(method, split(path), false, action));
    }

    private void ask(String method, String path, Function<Call, Reply> action) {
        routes.add(new Route(method, split(path), true, action));
    }

    private void act(String method, String path, Consumer<Call> action) {
        ask(method, path, call -> {
            action.accept(call);
            return Reply.EMPTY;
        });
    }

    /** The decoded parts of a path. */
    static List<String> split(String path) {
        try {
            return Arrays.stream(path.split("/", -1))
                    .skip(1)
                    .map(part -> URLDecoder.decode(part.replace("+", "%2B"), StandardCharsets.UTF_8))
                    .toList();
        } catch (IllegalArgumentException malformed) {
            throw Refusal.BAD_REQUEST.error("The path has a bad percent escape.");
        }
    }

    /** The routes of a path, one for each method. */
    List<Route> at(List<String> parts) {
        return routes.stream().filter(route -> route.matches(parts)).toList();
    }
}
