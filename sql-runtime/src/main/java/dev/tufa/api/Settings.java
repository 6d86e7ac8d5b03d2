package dev.tufa.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Where a database is and how to use it. Immutable: each {@code with} method returns a copy. */
public final class Settings {
    /** The name of the Tufa database, and of its SQL schema, when none is given. */
    public static final String DEFAULT_DATABASE = "tufa";

    private final @Nullable String location;
    private @Nullable DataSource dataSource;
    private String database = DEFAULT_DATABASE;
    private Map<String, String> properties = Map.of();
    private @Nullable String replicas;
    private @Nullable String transientSchema;
    private @Nullable Path schemaFolder;
    private Limits limits = Limits.DEFAULT;
    private int poolSize = 10;
    private boolean syncCommits;
    private Access access = Access.DEFAULT;
    private Duration slowQueryThreshold = Duration.ofSeconds(1);

    private Settings(@Nullable String location) {
        this.location = location;
    }

    /**
     * A database at a path (an embedded H2 file), {@code postgresql://user@host:port/db}, a {@code jdbc:h2:} or
     * {@code jdbc:postgresql:} URL, or a location of an engine that only reads: {@code duckdb:PATH} or
     * {@code trino://user@host:port/catalog}.
     */
    public static Settings at(String location) {
        return new Settings(location);
    }

    /**
     * A database that is reached through the application's own pool of H2 or PostgreSQL connections. Tufa leaves each
     * connection as it found it, and does not close the pool.
     */
    public static Settings at(DataSource pool) {
        Settings settings = new Settings(null);
        settings.dataSource = pool;
        return settings;
    }

    /** A new, private database in memory. */
    public static Settings inMemory() {
        return new Settings(null);
    }

    /** Names the Tufa database, which is one SQL schema of the backend. */
    public Settings withDatabase(String name) {
        Settings copy = copy();
        copy.database = name;
        return copy;
    }

    /** Sets the backend's user name. */
    public Settings withUser(String user) {
        return withProperty("user", user);
    }

    /** Sets the password, which otherwise comes from the environment or {@code ~/.pgpass}. */
    public Settings withPassword(String password) {
        return withProperty("password", password);
    }

    /** Passes a property to the backend's driver. */
    public Settings withProperty(String name, String value) {
        Map<String, String> extended = new TreeMap<>(properties);
        extended.put(name, value);
        Settings copy = copy();
        copy.properties = Collections.unmodifiableMap(extended);
        return copy;
    }

    /** Sends reads to PostgreSQL standbys, given as {@code host:port,host:port}. */
    public Settings withReplicas(String hosts) {
        Settings copy = copy();
        copy.replicas = hosts;
        return copy;
    }

    /** Adds mapped types and functions, as {@code define} queries, that are stored nowhere. */
    public Settings withTransientSchema(String definitions) {
        Settings copy = copy();
        copy.transientSchema = definitions;
        copy.schemaFolder = null;
        return copy;
    }

    /** The same for the text of a file. The data files that it names are looked for in its folder first. */
    public Settings withTransientSchema(String definitions, Path file) {
        Settings copy = withTransientSchema(definitions);
        copy.schemaFolder = file.toAbsolutePath().getParent();
        return copy;
    }

    /** Replaces the limits. */
    public Settings withLimits(Limits replacement) {
        Settings copy = copy();
        copy.limits = replacement;
        return copy;
    }

    /** Sets the most connections that the pool holds. */
    public Settings withPoolSize(int size) {
        if (size < 1) {
            throw new IllegalArgumentException("A pool holds at least one connection.");
        }
        Settings copy = copy();
        copy.poolSize = size;
        return copy;
    }

    /**
     * Does without a pool and its threads: one connection is kept, and another is opened only while
     * two transactions overlap. For short programs, and under a pool of the application's own.
     */
    public Settings withoutPool() {
        Settings copy = copy();
        copy.poolSize = 0;
        return copy;
    }

    /**
     * Whether H2 forces each commit to the disk before it is acknowledged, so that it survives a power cut. It is off by
     * default. PostgreSQL's own settings decide this for it.
     */
    public Settings withSyncCommits(boolean sync) {
        Settings copy = copy();
        copy.syncCommits = sync;
        return copy;
    }

    /** Runs every transaction under a PostgreSQL role and settings. {@link Database#as} does so for some. */
    public Settings withAccess(Access replacement) {
        Settings copy = copy();
        copy.access = replacement;
        return copy;
    }

    /** Sets how long a query may take before it is logged as a warning. It is one second by default. */
    public Settings withSlowQueryThreshold(Duration threshold) {
        if (threshold.isNegative()) {
            throw new IllegalArgumentException("The threshold cannot be negative.");
        }
        Settings copy = copy();
        copy.slowQueryThreshold = threshold;
        return copy;
    }

    /** The path or URL, absent for a data source and for a private database in memory. */
    public Optional<String> location() {
        return Optional.ofNullable(location);
    }

    public Optional<DataSource> dataSource() {
        return Optional.ofNullable(dataSource);
    }

    public boolean syncCommits() {
        return syncCommits;
    }

    public Access access() {
        return access;
    }

    public Duration slowQueryThreshold() {
        return slowQueryThreshold;
    }

    public String database() {
        return database;
    }

    public Map<String, String> properties() {
        return properties;
    }

    public Optional<String> replicas() {
        return Optional.ofNullable(replicas);
    }

    public Optional<String> transientSchema() {
        return Optional.ofNullable(transientSchema);
    }

    /** The folder of the file that holds the transient schema, if it has one. */
    public Optional<Path> schemaFolder() {
        return Optional.ofNullable(schemaFolder);
    }

    public Limits limits() {
        return limits;
    }

    /** The size of the pool, or zero without one. */
    public int poolSize() {
        return poolSize;
    }

    private Settings copy() {
        Settings copy = new Settings(location);
        copy.database = database;
        copy.properties = properties;
        copy.replicas = replicas;
        copy.transientSchema = transientSchema;
        copy.schemaFolder = schemaFolder;
        copy.limits = limits;
        copy.poolSize = poolSize;
        copy.dataSource = dataSource;
        copy.syncCommits = syncCommits;
        copy.access = access;
        copy.slowQueryThreshold = slowQueryThreshold;

        return copy;
    }

    /** Names the database only: the location and the properties may hold a password. */
    @Override
    public String toString() {
        return "Settings[database=" + database + "]";
    }
}
