package dev.tufa.server.http;

import dev.tufa.server.config.ServerOptions;
import dev.tufa.server.config.Tls;
import dev.tufa.server.error.Refusal;
import dev.tufa.server.service.Service;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** The HTTP port. */
public final class HttpListener implements AutoCloseable {
    /** Threads beyond one for each transaction, for the requests that wait for one or need none. */
    private static final int SPARE_THREADS = 400;

    private static final int FEWEST_THREADS = 8;
    private static final int ACCEPT_QUEUE = 1024;

    /** Longer than clients keep an idle connection, so that none is closed just as it is used again. */
    private static final Duration IDLE_CONNECTION = Duration.ofMinutes(2);

    private static final Duration LAST_RESPONSES = Duration.ofSeconds(2);

    private final Server server;
    private final ServerConnector connector;

    public HttpListener(Service service, ServerOptions options) throws IOException {
        QueuedThreadPool threads = new QueuedThreadPool(options.maxTransactions() + SPARE_THREADS, FEWEST_THREADS);
        threads.setName("tufa-http");
        threads.setDaemon(true);
        server = new Server(threads);
        HttpConfiguration configuration = new HttpConfiguration();
        configuration.setSendServerVersion(false);
        // No path leads to a file, and a name may hold any character.
        configuration.setUriCompliance(UriCompliance.UNSAFE);
        configuration.addCustomizer(new SecureRequestCustomizer(false));
        HttpConnectionFactory http = new HttpConnectionFactory(configuration);
        connector = options.tls()
                .map(tls -> new ServerConnector(server, context(tls), http))
                .orElseGet(() -> new ServerConnector(server, http));
        connector.setHost(options.host().getHostAddress());
        connector.setPort(options.httpPort());
        connector.setAcceptQueueSize(ACCEPT_QUEUE);
        connector.setIdleTimeout(IDLE_CONNECTION.toMillis());
        connector.setShutdownIdleTimeout(LAST_RESPONSES.toMillis() / 20);
        server.addConnector(connector);
        server.setHandler(new GracefulHandler(new ApiHandler(service, options)));
        server.setStopTimeout(LAST_RESPONSES.toMillis());
        server.setErrorHandler((request, response, callback) -> {
            int status = response.getStatus();
            ApiHandler.send(
                    Reply.of(Refusal.BAD_REQUEST.error(HttpStatus.getMessage(status) + "."), status),
                    response,
                    callback);
            return true;
        });
        try {
            server.start();
        } catch (Exception failure) {
            close();
            throw failure instanceof IOException known ? known : new IOException(failure);
        }
    }

    private static SslContextFactory.Server context(Tls tls) {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(tls.keyManagers(), null, null);
            SslContextFactory.Server factory = new SslContextFactory.Server();
            factory.setSslContext(context);
            return factory;
        } catch (GeneralSecurityException everyJdkHasIt) {
            throw new IllegalStateException(everyJdkHasIt);
        }
    }

    public int port() {
        return connector.getLocalPort();
    }

    @Override
    public void close() {
        try {
            server.stop();
        } catch (Exception late) {
            // A response outlasted its time, and Jetty has stopped all the same.
        }
    }
}
