package dev.tufa.server.http;

import dev.tufa.server.config.ServerOptions;
import dev.tufa.server.error.Refusal;
import dev.tufa.server.error.ServerError;
import dev.tufa.server.service.Service;
import dev.tufa.server.users.User;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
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
    /** The most that is read from someone who has not signed in. */
    private static final int ANONYMOUS_BYTES = 64 << 10;

    private static final String PREFLIGHT_SECONDS = "600";

    private final Service service;
    private final ServerOptions options;
    private final Routes routes;

    ApiHandler(Service service, ServerOptions options) {
        this.service = service;
        this.options = options;
        routes = new Routes(service);
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        DisconnectWatch watch = new DisconnectWatch(request, service.transactions());
        Reply reply;
        try {
            reply = answer(request, response.getHeaders(), watch);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            reply = Reply.of(service.report(failure));
        }
        if (!watch.stop()) {
            response.getHeaders().put(HttpHeader.CONNECTION, "close");
        }
        send(reply, response, callback);
        return true;
    }

    /** Always with its length, since TypeDB's driver takes a chunked text for an empty one. */
    static void send(Reply reply, Response response, Callback callback) {
        byte[] body = reply.body().getBytes(StandardCharsets.UTF_8);
        response.setStatus(reply.status());
        HttpFields.Mutable headers = response.getHeaders();
        headers.put(HttpHeader.CONTENT_LENGTH, body.length);
        if (reply.status() == HttpStatus.TEMPORARY_REDIRECT_307) {
            headers.put(HttpHeader.LOCATION, Routes.VERSION_PATH);
        } else if (!reply.contentType().isEmpty()) {
            headers.put(HttpHeader.CONTENT_TYPE, reply.contentType());
            headers.put("X-Content-Type-Options", "nosniff");
        }
        response.write(true, ByteBuffer.wrap(body), callback);
    }

    private Reply answer(Request request, HttpFields.Mutable headers, DisconnectWatch watch) {
        Routes.Route route;
        List<String> parts;
        User user;
        try {
            admitOrigin(request, headers);
            parts = Routes.split(String.valueOf(request.getHttpURI().getPath()));
            List<Routes.Route> candidates = routes.at(parts);
            String method = request.getMethod().equals("HEAD") ? "GET" : request.getMethod();
            route = candidates.stream()
                    .filter(candidate -> candidate.method().equals(method))
                    .findFirst()
                    .orElse(null);
            if (route == null) {
                return unrouted(request, parts, candidates, headers);
            }
            user = route.needsToken()
                    ? service.users().authenticate(request.getHeaders().get(HttpHeader.AUTHORIZATION))
                    : null;
        } catch (ServerError refusal) {
            discardBody(request);
            throw refusal;
        }
        byte[] body = readBody(
                request,
                user == null ? Math.min(ANONYMOUS_BYTES, options.maxRequestBytes()) : options.maxRequestBytes());
        // The connection is not idle while a query runs.
        request.addIdleTimeoutListener(timeout -> false);
        return route.action()
                .apply(new Call(
                        route.name(parts),
                        user,
                        Request.getRemoteAddr(request),
                        isJson(request),
                        ByteBuffer.wrap(body),
                        watch));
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
        discardBody(request);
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

    private static byte[] readBody(Request request, int limit) {
        try {
            InputStream input = Content.Source.asInputStream(request);
            byte[] body = request.getLength() > limit ? null : input.readNBytes(limit);
            if (body == null || input.read() >= 0) {
                throw Refusal.REQUEST_TOO_LARGE.error(limit);
            }
            return body;
        } catch (IOException broken) {
            throw Refusal.BAD_REQUEST.error("The body did not arrive whole.");
        }
    }

    /** Unread input would close the connection, which a client may be about to use again. */
    private static void discardBody(Request request) {
        try {
            readBody(request, ANONYMOUS_BYTES);
        } catch (ServerError tooMuch) {
            // Jetty closes the connection after the response.
        }
    }
}
