package dev.tufa.server.http;

import dev.tufa.server.config.ServerOptions;
import dev.tufa.server.error.Refusal;
import dev.tufa.server.service.Service;
import dev.tufa.server.users.User;
import dev.tufa.server.users.Users;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Takes a request through the checks of its origin, token and size, and then to its route. */
final class ApiHandler extends Handler.Abstract {

    private static final String PREFLIGHT_SECONDS = "600";

    private final Service service;
    private final ServerOptions options;
    private final Routes routes;

    /** What the head of a request has decided. */
    private record Plan(int bodyLimit, Function<Supplier<byte[]>, Reply> action) {
        static Plan replying(Reply reply) {
            return new Plan(Users.ANONYMOUS_BYTES, body -> reply);
        }
    }

    ApiHandler(Service service, ServerOptions options) {
        this.service = service;
        this.options = options;
        routes = new Routes(service);
    }

    /** The body of a refused request is read too, since unread input would close a connection that may be used again. */
    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        DisconnectWatch watch = new DisconnectWatch(request, service.transactions());
        Plan plan = plan(request, response.getHeaders(), watch);
        new BodyReader(request, Math.min(plan.bodyLimit(), options.maxRequestBytes()), body -> {
                    // The connection is not idle while a query runs.
                    request.addIdleTimeoutListener(timeout -> false);
                    Reply reply;
                    try {
                        reply = plan.action().apply(body.bytes());
                    } catch (RuntimeException | Error failure) {
                        reply = Reply.of(service.report(failure));
                    }
                    if (!watch.stop() || !body.isWhole()) {
                        response.getHeaders().put(HttpHeader.CONNECTION, "close");
                    }
                    send(reply, response, body.isWhole() ? callback : afterDiscarding(request, callback));
                })
                .run();
        return true;
    }

    /** Closing a socket with unread input resets it, and a client that is still sending would then lose the response. */
    private static Callback afterDiscarding(Request request, Callback callback) {
        return Callback.from(
                () -> Content.Source.consumeAll(request, Callback.from(callback::succeeded)), callback::failed);
    }

    /** Always with its length, since TypeDB's driver takes a chunked text for an empty one. */
    static void send(Reply reply, Response response, Callback callback) {

        response.setStatus(reply.status());
        HttpFields.Mutable headers = response.getHeaders();
        headers.put(HttpHeader.CONTENT_LENGTH, reply.body().remaining());
        if (reply.status() == HttpStatus.UNAUTHORIZED_401) {
            headers.put(HttpHeader.WWW_AUTHENTICATE, "Bearer");
        }
        if (reply.status() == HttpStatus.TEMPORARY_REDIRECT_307) {
            headers.put(HttpHeader.LOCATION, Routes.VERSION_PATH);
        } else if (!reply.contentType().isEmpty()) {
            headers.put(HttpHeader.CONTENT_TYPE, reply.contentType());
            headers.put("X-Content-Type-Options", "nosniff");
        }
        response.write(true, reply.body().slice(), callback);
    }

    private Plan plan(Request request, HttpFields.Mutable headers, DisconnectWatch watch) {
        try {
            admitOrigin(request, headers);
            List<String> parts =
                    Routes.split(String.valueOf(request.getHttpURI().getPath()));
            List<Routes.Route> candidates = routes.at(parts);
            String method = request.getMethod().equals("HEAD") ? "GET" : request.getMethod();
            Routes.Route route = candidates.stream()
                    .filter(candidate -> candidate.method().equals(method))
                    .findFirst()
                    .orElse(null);
            if (route == null) {
                return Plan.replying(unrouted(request, parts, candidates, headers));
            }
            User user = route.needsToken()
                    ? service.users().authenticate(request.getHeaders().get(HttpHeader.AUTHORIZATION))
                    : null;
            return new Plan(user == null ? Users.ANONYMOUS_BYTES : Integer.MAX_VALUE, body -> {
                // A body that is too large is refused even where the route would ignore it.
                byte[] bytes = body.get();
                return route.action()
                        .apply(new Call(
                                route.name(parts),
                                user,
                                Request.getRemoteAddr(request),
                                isJson(request),
                                () -> bytes,
                                watch));
            });
        } catch (RuntimeException refusal) {
            return Plan.replying(Reply.of(service.report(refusal)));
        }
    }

    /** Only browsers send an origin. One that is not listed is refused outright, so that its request has no effect. */
    private void admitOrigin(Request request, HttpFields.Mutable headers) {
        String origin = request.getHeaders().get(HttpHeader.ORIGIN);
        headers.put(HttpHeader.VARY, "Origin");
        if (origin == null) {
            return;
        } else if (!options.origins().contains(origin) && !options.origins().contains("*")) {
            throw Refusal.ORIGIN_NOT_ALLOWED.error(origin);
        }
        headers.put(HttpHeader.ACCESS_CONTROL_ALLOW_ORIGIN, origin);
        headers.put(HttpHeader.ACCESS_CONTROL_EXPOSE_HEADERS, "*");
        if (request.getMethod().equals("OPTIONS")) {
            headers.put(HttpHeader.ACCESS_CONTROL_ALLOW_METHODS, "GET, POST, PUT, DELETE");
            headers.put(HttpHeader.ACCESS_CONTROL_ALLOW_HEADERS, "Authorization, Content-Type, *");
            headers.put(HttpHeader.ACCESS_CONTROL_MAX_AGE, PREFLIGHT_SECONDS);
            headers.put("Access-Control-Allow-Private-Network", "true");
        }
    }

    private static Reply unrouted(
            Request request, List<String> parts, List<Routes.Route> candidates, HttpFields.Mutable headers) {
        if (candidates.isEmpty()
                && !parts.isEmpty()
                && parts.get(0).matches("v\\d+")
                && !parts.get(0).equals("v1")) {
            throw Refusal.UNKNOWN_VERSION.error();
        }
        if (candidates.isEmpty()) {
            return Reply.status(HttpStatus.NOT_FOUND_404);
        }
        headers.put(
                HttpHeader.ALLOW, candidates.stream().map(Routes.Route::method).collect(Collectors.joining(", ")));
        return request.getMethod().equals("OPTIONS") ? Reply.EMPTY : Reply.status(HttpStatus.METHOD_NOT_ALLOWED_405);
    }

    private static boolean isJson(Request request) {
        String type = Objects.toString(request.getHeaders().get(HttpHeader.CONTENT_TYPE), "")
                .split(";", -1)[0]
                .strip()
                .toLowerCase(Locale.ROOT);
        return type.equals("application/json") || type.endsWith("+json");
    }
}
