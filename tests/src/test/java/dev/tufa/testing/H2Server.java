package dev.tufa.testing;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.h2.tools.Server;

/** An H2 server in a process of its own, on the loopback address. */
public final class H2Server {
    private H2Server() {}

    /** A new, empty database. Closing it ends the server. */
    public static TestDatabase createDatabase() throws IOException, URISyntaxException {
        Path jar = Path.of(
                Server.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        Process server = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Dh2.bindAddress=127.0.0.1",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        jar.toString(),
                        Server.class.getName(),
                        "-tcp",
                        "-tcpPort",
                        "0",
                        "-ifNotExists")
                .redirectErrorStream(true)
                .start();
        String greeting =
                String.valueOf(server.inputReader(StandardCharsets.UTF_8).readLine());
        Matcher port = Pattern.compile("tcp://.*:(\\d+) ").matcher(greeting);
        if (!port.find()) {
            server.destroy();
            throw new IOException("H2 did not start: " + greeting);
        }
        return new TestDatabase(
                Backend.H2,
                "jdbc:h2:tcp://127.0.0.1:" + port.group(1) + "/mem:test;DB_CLOSE_DELAY=-1",
                server::destroy);
    }
}
