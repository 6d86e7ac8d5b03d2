package dev.tufa.runtime.backend.postgres;

import dev.tufa.api.Settings;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A PostgreSQL location, with every parameter moved out of the URL. The driver quotes its URL in
 * messages and logs, so the URL must hold no password.
 *
 * @param hosts {@code host:port}, or several of them joined by commas
 * @param database the backend's database
 * @param passwords the file in which to look for a password, if the properties have none
 */
record PostgresAddress(String hosts, String database, Map<String, String> properties, String replicas, Path passwords) {

    /** Hosts with their ports, in any spelling that cannot be mistaken for credentials. */
    private static final String SERVERS = "(?:(?:\\[[^]@/?]*]|[^\\[@/?:,]*+)(?::\\d*+)?(?:,|(?=[/?]|$)))++";

    private static final String DATABASE = "(?<database>[^\\s:;&=/?]*)";
    private static final String PARAMETERS = "(?:\\?(?<parameters>[^=@]*+(?:=.*)?))?";

    /** The credentials are as short as the rest allows, so that a password may hold an unescaped {@code @/?}. */
    private static final Pattern URL = Pattern.compile(
            "(?://(?:(?<credentials>.*?)@)??(?<servers>" + SERVERS + ")(?:/|(?=\\?|$)))?" + DATABASE + PARAMETERS,
            Pattern.DOTALL);

    private static final String HOST = "(\\[[0-9A-Fa-f:.%\\w]+]|[\\w.-]+)(:\\d{1,5})?";

    /** Reads a URL by libpq's rules, which take what it leaves open from the environment. */
    static PostgresAddress parse(String location, Settings settings, Map<String, String> environment) {
        boolean jdbc = location.startsWith("jdbc:");
        Matcher url = URL.matcher(location.substring(location.indexOf(':', jdbc ? "jdbc:".length() : 0) + 1));
        if (!url.matches()) {
            throw malformed();
        }
        Map<String, String> properties = new TreeMap<>();
        readParameters(part(url, "parameters"), jdbc, properties);
        readCredentials(part(url, "credentials"), properties);
        properties.putAll(settings.properties());
        String inUrl = Objects.requireNonNullElse(properties.remove("replicas"), "");
        String replicas = settings.replicas().orElse(inUrl);
        if (!part(url, "database").isEmpty()) {
            properties.putIfAbsent("dbname", decode(part(url, "database"), jdbc));
        }
        readHosts(part(url, "servers"), properties);
        LibpqKeywords.addDefaults(properties, environment);
        properties.remove("user", "");
        properties.remove("password", "");

        String servers = servers(
                Objects.requireNonNullElse(properties.remove("host"), ""),
                Objects.requireNonNullElse(properties.remove("port"), ""));
        String database = Objects.requireNonNullElse(properties.remove("dbname"), "");
        Path passwords = Optional.ofNullable(properties.remove("passfile"))
                .or(() -> Optional.ofNullable(System.getProperty("org.postgresql.pgpassfile")))
                .map(Path::of)
                .orElseGet(() -> LibpqFiles.inHome(".pgpass", "pgpass.conf", environment));
        Map<String, String> forDriver = LibpqKeywords.forDriver(properties);
        // libpq verifies the server whenever it has a root certificate to do so with. The driver's own URLs do not.
        if (!jdbc
                && (forDriver.containsKey("sslrootcert")
                        || Files.exists(LibpqFiles.inHome(".postgresql/root.crt", "root.crt", environment)))) {
            forDriver.replace("sslmode", "require", "verify-ca");
        }
        return new PostgresAddress(
                servers, database, forDriver, replicas.isEmpty() ? "" : checked(replicas), passwords);
    }

    private static String part(Matcher url, String name) {
        return Objects.requireNonNullElse(url.group(name), "");
    }

    private static void readHosts(String text, Map<String, String> properties) {
        List<String> hosts = new ArrayList<>();
        List<String> ports = new ArrayList<>();
        for (String server : text.split(",", -1)) {
            List<String> parts = hostAndPort(server);
            hosts.add(parts.get(0).startsWith("[") ? parts.get(0) : decode(parts.get(0), false));
            ports.add(parts.get(1));
        }
        if (hosts.stream().anyMatch(host -> !host.isEmpty())) {
            properties.putIfAbsent("host", String.join(",", hosts));
        }
        if (ports.stream().anyMatch(port -> !port.isEmpty())) {
            properties.putIfAbsent("port", String.join(",", ports));
        }
    }

    private static List<String> hostAndPort(String server) {
        int colon = server.lastIndexOf(':');
        return colon > server.lastIndexOf(']')
                ? List.of(server.substring(0, colon), server.substring(colon + 1))
                : List.of(server, "");
    }

    /** Pairs the hosts with their ports. One port serves them all. */
    private static String servers(String hostList, String portList) {
        String[] hosts = hostList.split(",", -1);
        String[] ports = portList.split(",", -1);
        if (ports.length != 1 && ports.length != hosts.length) {
            throw new TufaException(
                    ErrorCode.INVALID_LOCATION,
                    "The PostgreSQL parameter 'port' must give one port, or one for each host.");
        }
        StringJoiner servers = new StringJoiner(",");
        for (int index = 0; index < hosts.length; index++) {
            String host = hosts[index].isEmpty() ? "localhost" : hosts[index];
            if (host.startsWith("/") || host.startsWith("@")) {
                throw new TufaException(
                                ErrorCode.INVALID_LOCATION,
                                "The PostgreSQL parameter 'host' (or PGHOST) names a Unix socket, which Tufa cannot use.")
                        .withHint("Give a host name, such as localhost.");
            }
            String port = ports[ports.length == 1 ? 0 : index];
            servers.add((host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host)
                    + (port.isEmpty() ? "" : ":" + port));
        }
        return checked(servers.toString());
    }

    String user() {
        return properties.getOrDefault("user", System.getProperty("user.name"));
    }

    /** The addresses to try in turn, each with its password. The driver sends one password to all its hosts. */
    List<PostgresAddress> withPasswords() {
        if (properties.containsKey("password")) {
            return List.of(this);
        }
        Map<Optional<String>, List<String>> servers = Stream.of(hosts.split(","))
                .collect(Collectors.groupingBy(this::password, LinkedHashMap::new, Collectors.toList()));
        List<PostgresAddress> addresses = new ArrayList<>();
        servers.forEach((password, own) -> {
            Map<String, String> all = new TreeMap<>(properties);
            password.ifPresent(found -> all.put("password", found));
            addresses.add(new PostgresAddress(String.join(",", own), database, all, replicas, passwords));
        });
        return addresses;
    }

    private Optional<String> password(String server) {
        List<String> parts = hostAndPort(server);
        return LibpqFiles.password(
                passwords,
                List.of(
                        parts.get(0).replaceAll("[\\[\\]]", ""),
                        parts.get(1).isEmpty() ? "5432" : parts.get(1),
                        database.isEmpty() ? user() : database,
                        user()));
    }

    /** The address for reads: any standby that answers, or else the primary. */
    PostgresAddress ofReplicas() {
        Map<String, String> routed = new TreeMap<>(properties);
        routed.put("targetServerType", "preferSecondary");
        routed.putIfAbsent("loadBalanceHosts", "true");
        return new PostgresAddress(replicas + "," + hosts, database, routed, "", passwords);
    }

    String jdbcUrl() {
        return "jdbc:postgresql://" + hosts + "/" + URLEncoder.encode(database, StandardCharsets.UTF_8);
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
        if (!parts[0].isEmpty()) {
            properties.putIfAbsent("user", decode(parts[0], false));
        }
        if (parts.length > 1 && !parts[1].isEmpty()) {
            properties.putIfAbsent("password", decode(parts[1], false));
        }
    }

    private static void readParameters(String query, boolean jdbc, Map<String, String> properties) {
        for (String parameter : query.split("&", -1)) {
            String[] parts = parameter.split("=", 2);
            if (!parts[0].isEmpty()) {
                properties.put(decode(parts[0], jdbc), parts.length > 1 ? decode(parts[1], jdbc) : "");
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
