package dev.tufa.jdbc;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Forwards loopback connections to a test server until it is silenced. It then keeps them open and drops their bytes. */
final class SilentProxy implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final URI server;
    private final String url;
    private volatile boolean silent;

    private interface Task {
        void run() throws IOException;
    }

    /** Takes a JDBC URL with a host and a port. */
    SilentProxy(String jdbcUrl) throws IOException {
        server = URI.create(jdbcUrl.substring(jdbcUrl.indexOf("//")));
        url = jdbcUrl.replace(server.getRawAuthority(), "127.0.0.1:" + listener.getLocalPort());
        start(this::accept);
    }

    /** The same URL, through this proxy. */
    String url() {
        return url;
    }

    void silence() {
        silent = true;
    }

    private void accept() throws IOException {
        while (!listener.isClosed()) {
            Socket client = listener.accept();
            Socket backend = new Socket(server.getHost(), server.getPort());
            sockets.addAll(List.of(client, backend));
            start(() -> forward(client, backend));
            start(() -> forward(backend, client));
        }
    }

    private void forward(Socket from, Socket to) throws IOException {
        byte[] buffer = new byte[8192];
        for (int count = from.getInputStream().read(buffer);
                count >= 0;
                count = from.getInputStream().read(buffer)) {
            if (!silent) {
                to.getOutputStream().write(buffer, 0, count);
            }
        }
        to.close();
    }

    private static void start(Task task) {
        Thread thread = new Thread(() -> {
            try {
                task.run();
            } catch (IOException closed) {
                // Closing a socket is how these threads end.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (Socket socket : sockets) {
            socket.close();
        }
    }
}
