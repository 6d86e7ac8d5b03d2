package dev.tufa.runtime.backend.postgres;

import dev.tufa.api.Settings;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A PostgreSQL location, with every parameter moved out of the URL. The driver quotes its URL in
 * messages and logs, so the URL must hold no password.
 *
 * @param hosts {@code host:port}, or several of them joined by commas
 * @param database the backend's database, still percent-encoded
 */
record PostgresAddress(String hosts, String database, Map<String, String> properties, String replicas) {

    private static final String HOST = "(\\[[0-9A-Fa-f:.%\\w]+]|[\\w.-]+)(:\\d{1,5})?";

    static PostgresAddress parse(String location, Settings settings) {
        boolean jdbc = location.startsWith("jdbc:");
        String rest = location.substring(location.indexOf(':', jdbc ? "jdbc:".length() : 0) + 1);
        Map<String, String> properties = new TreeMap<>();
        int question = rest.indexOf('?');
        if (question >= 0) {
            readParameters(rest.substring(question + 1), jdbc, properties);
            rest = rest.substring(0, question);
        }
        String hosts = "";
        if (rest.startsWith("//")) {
            int at = rest.lastIndexOf('@');
            if (at >= 0) {
                readCredentials(rest.substring(2, at), properties);
            }
            String[] parts = rest.substring(Math.max(at + 1, 2)).split("/", 2);
            hosts = parts[0];
            rest = parts.length > 1 ? parts[1] : "";
        }
        if (!rest.matches("[^\\s:;&=/]*")) {
            throw malformed();
        }
        properties.putAll(settings.properties());
        String inUrl = Objects.requireNonNullElse(properties.remove("replicas"), "");
        String replicas = settings.replicas().orElse(inUrl);
        for (String variable : List.of("TUFA_PASSWORD", "PGPASSWORD")) {
            Optional.ofNullable(System.getenv(variable))
                    .filter(password -> !password.isEmpty())
                    .ifPresent(password -> properties.putIfAbsent("password", password));
        }
        return new PostgresAddress(
                checked(hosts.isEmpty() ? "localhost" : hosts),
                rest,
                properties,
                replicas.isEmpty() ? "" : checked(replicas));
    }

    /** The address for reads: any standby that answers, or else the primary. */
    PostgresAddress ofReplicas() {
        Map<String, String> routed = new TreeMap<>(properties);
        routed.put("targetServerType", "preferSecondary");
        routed.putIfAbsent("loadBalanceHosts", "true");
        return new PostgresAddress(replicas + "," + hosts, database, routed, "");
    }

    String jdbcUrl() {
        return "jdbc:postgresql://" + hosts + "/" + database;
    }

    @Override
    public String toString() {
        return "postgresql://" + hosts + "/" + database;
    }

    private static String checked(String hosts) {
        for (String host : hosts.split(",", -1)) {
            if (!host.matches(HOST)) {
                throw malformed();
            }
        }
        return hosts;
    }

    private static void readCredentials(String credentials, Map<String, String> properties) {
        String[] parts = credentials.split(":", 2);
        properties.put("user", decode(parts[0], false));
        if (parts.length > 1) {
            properties.put("password", decode(parts[1], false));
        }
    }

    private static void readParameters(String query, boolean jdbc, Map<String, String> properties) {
        for (String parameter : query.split("&", -1)) {
            String[] parts = parameter.split("=", 2);
            if (!parts[0].isEmpty()) {
                properties.put(parts[0], parts.length > 1 ? decode(parts[1], jdbc) : "");
            }
        }
    }

    /** The JDBC driver reads a plus sign as a space; libpq does not. */
    private static String decode(String text, boolean plusIsSpace) {
        try {
            return URLDecoder.decode(plusIsSpace ? text : text.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException quotesTheText) {
            throw malformed();
        }
    }

    private static TufaException malformed() {
        return new TufaException(ErrorCode.INVALID_LOCATION, "The PostgreSQL URL is malformed.")
                .withHint("Write postgresql://user@host:port/database, and percent-encode any special character.");
    }
}
