package dev.tufa.runtime.backend.postgres;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.postgresql.PGProperty;

/**
 * Translates libpq's connection keywords, and their environment variables, to the JDBC driver's properties. One that the
 * driver has no counterpart for is refused by name, so that none is ignored.
 */
final class LibpqKeywords {
    /** The variable that gives a keyword its default. */
    private static final Map<String, String> VARIABLES = pairs("""
            host PGHOST  hostaddr PGHOSTADDR  port PGPORT  dbname PGDATABASE  user PGUSER  passfile PGPASSFILE
            require_auth PGREQUIREAUTH  channel_binding PGCHANNELBINDING  options PGOPTIONS  application_name PGAPPNAME
            sslmode PGSSLMODE  requiressl PGREQUIRESSL  sslnegotiation PGSSLNEGOTIATION  sslcompression PGSSLCOMPRESSION
            sslcert PGSSLCERT  sslkey PGSSLKEY  sslcertmode PGSSLCERTMODE  sslrootcert PGSSLROOTCERT  sslcrl PGSSLCRL
            sslcrldir PGSSLCRLDIR  sslsni PGSSLSNI  requirepeer PGREQUIREPEER
            ssl_min_protocol_version PGSSLMINPROTOCOLVERSION  ssl_max_protocol_version PGSSLMAXPROTOCOLVERSION
            gssencmode PGGSSENCMODE  krbsrvname PGKRBSRVNAME  gsslib PGGSSLIB  gssdelegation PGGSSDELEGATION
            connect_timeout PGCONNECT_TIMEOUT  target_session_attrs PGTARGETSESSIONATTRS
            load_balance_hosts PGLOADBALANCEHOSTS""");

    /** The driver's name for a keyword, where that is another. */
    private static final Map<String, String> PROPERTIES = pairs("""
            require_auth requireAuth  channel_binding channelBinding  application_name ApplicationName
            sslnegotiation sslNegotiation  gssencmode gssEncMode  krbsrvname kerberosServerName
            connect_timeout connectTimeout  target_session_attrs targetServerType  load_balance_hosts loadBalanceHosts
            keepalives tcpKeepAlive""");

    /** The driver's word for each value that it has one for. */
    private static final Map<String, Map<String, String>> VALUES = Map.of(
            "target_session_attrs",
            pairs(
                    "any any  read-write primary  primary primary  read-only secondary  standby secondary  prefer-standby preferSecondary"),
            "load_balance_hosts",
            pairs("disable false  random true"),
            "keepalives",
            pairs("0 false  1 true"));

    /** The keywords that the driver lacks, each with a pattern for the values that ask for what it does anyway. */
    private static final Map<String, String> UNSUPPORTED = pairs("""
            hostaddr |  sslcrl |  sslcrldir |  requirepeer |  sslcompression 0  sslsni 1  sslcertmode allow  gssdelegation 0
            ssl_min_protocol_version TLSv1([.][12])?  ssl_max_protocol_version TLSv1[.]3  client_encoding auto|UTF-?8
            replication 0|false|off|no  keepalives_idle 0  keepalives_interval 0  keepalives_count 0  tcp_user_timeout 0
            sslkeylogfile |  oauth_issuer |  oauth_client_id |  oauth_client_secret |  oauth_scope |
            scram_client_key |  scram_server_key |  min_protocol_version 3[.]0""");

    private LibpqKeywords() {}

    private static Map<String, String> pairs(String text) {
        String[] words = text.split("\\s+");
        return IntStream.range(0, words.length / 2)
                .boxed()
                .collect(Collectors.toMap(pair -> words[2 * pair], pair -> words[2 * pair + 1]));
    }

    /** Fills in what the parameters leave open: from their service, and then from the environment. */
    static void addDefaults(Map<String, String> parameters, Map<String, String> environment) {
        readRequireSsl(parameters);
        String service =
                Objects.requireNonNullElse(parameters.remove("service"), environment.getOrDefault("PGSERVICE", ""));
        if (!service.isEmpty()) {
            LibpqFiles.service(service, environment)
                    .forEach((keyword, value) -> addDefault(parameters, keyword, value));
        }
        addDefault(parameters, "password", environment.getOrDefault("TUFA_PASSWORD", ""));
        addDefault(parameters, "password", environment.getOrDefault("PGPASSWORD", ""));
        VARIABLES.forEach(
                (keyword, variable) -> addDefault(parameters, keyword, environment.getOrDefault(variable, "")));
        readRequireSsl(parameters);
    }

    /** It is an old spelling of {@code sslmode}, and so outranks a mode from a later source. */
    private static void readRequireSsl(Map<String, String> parameters) {
        if ("1".equals(parameters.remove("requiressl"))) {
            parameters.putIfAbsent("sslmode", "require");
        }
    }

    private static void addDefault(Map<String, String> parameters, String keyword, String value) {
        // The driver's ssl=true is a choice of mode too.
        boolean chosen = parameters.containsKey(PROPERTIES.getOrDefault(keyword, keyword))
                || (keyword.equals("sslmode") && parameters.containsKey("ssl"));
        if (!value.isEmpty() && !chosen) {
            parameters.putIfAbsent(keyword, value);
        }
    }

    /** The driver's properties. What is no keyword of libpq's is passed on as it is. */
    static Map<String, String> forDriver(Map<String, String> parameters) {
        Map<String, String> properties = new TreeMap<>();
        parameters.forEach((keyword, value) -> {
            Map<String, String> words = VALUES.get(keyword);
            String harmless = UNSUPPORTED.get(keyword);
            if (harmless != null ? !value.matches("(?i)" + harmless) : words != null && !words.containsKey(value)) {
                throw refused(keyword);
            } else if (harmless == null) {
                properties.put(
                        PROPERTIES.getOrDefault(keyword, keyword),
                        words == null ? value : Objects.requireNonNull(words.get(value)));
            }
        });
        Optional.ofNullable(properties.remove("fallback_application_name"))
                .ifPresent(name -> properties.putIfAbsent("ApplicationName", name));
        // The driver ignores a name that it does not know, and would connect without what a misspelt one asks for.
        for (String name : properties.keySet()) {
            if (name.matches("(?i)ssl.*") && PGProperty.forName(name) == null) {
                throw refused(name);
            }
        }
        if (properties.remove("sslrootcert", "system")) {
            properties.put("sslfactory", "org.postgresql.ssl.DefaultJavaSSLFactory");
            if (!properties.computeIfAbsent("sslmode", mode -> "verify-full").equals("verify-full")) {
                throw new TufaException(
                        ErrorCode.INVALID_LOCATION, "'sslrootcert=system' needs 'sslmode=verify-full'.");
            }
        }
        return properties;
    }

    private static TufaException refused(String keyword) {
        String variable = VARIABLES.containsKey(keyword) ? " (or " + VARIABLES.get(keyword) + ")" : "";
        return new TufaException(
                        ErrorCode.INVALID_LOCATION,
                        "Tufa cannot honour this value of the PostgreSQL parameter '" + keyword + "'" + variable + ".")
                .withHint("Remove it, if the connection can do without.");
    }
}
