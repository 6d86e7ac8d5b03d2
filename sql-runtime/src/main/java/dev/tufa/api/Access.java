package dev.tufa.api;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The PostgreSQL role and settings under which a transaction runs, as row-level security reads them. They end with the
 * transaction.
 *
 * @param role the exact name of a role that the account may assume, or null to stay the account
 * @param settings values by name, such as {@code app.tenant}
 */
public record Access(@Nullable String role, Map<String, String> settings) {
    /** The account's own rights and settings. */
    public static final Access DEFAULT = new Access(null, Map.of());

    public Access {
        // PostgreSQL reads these as "no role", which would quietly give the account's own rights.
        if (role != null && (role.isEmpty() || role.equals("none"))) {
            throw new IllegalArgumentException("'" + role + "' is not the name of a role.");
        }
        settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    }

    public Access withRole(String name) {
        return new Access(name, settings);
    }

    public Access withSetting(String name, String value) {
        Map<String, String> more = new TreeMap<>(settings);
        more.putAll(Map.of(name, value));
        return new Access(role, more);
    }

    /** Leaves out the settings' values, which may be secrets. */
    @Override
    public String toString() {
        return "Access[role=" + role + ", settings=" + settings.keySet() + "]";
    }
}
