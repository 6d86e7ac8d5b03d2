package dev.tufa.cli;

import dev.tufa.api.Access;
import dev.tufa.api.Database;
import dev.tufa.api.Limits;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Settings;
import dev.tufa.api.Tufa;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.TextFile;
import dev.tufa.cli.io.UsageException;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.backend.Backend;
import dev.tufa.runtime.spi.QueryLimits;
import dev.tufa.syntax.scan.SyntaxLimits;
import java.nio.file.Files;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options that say which database to open, and under what limits. */
final class DatabaseOptions {
    private static final double MILLIS_PER_SECOND = 1000;

    @Option(
            names = "--db",
            paramLabel = "PATH|URL",
            scope = ScopeType.INHERIT,
            description =
                    "A path (embedded H2), postgresql://user@host:port/db, duckdb:PATH, trino://user@host:port/catalog, or a JDBC URL. Default: TUFA_DB, or else in memory. Passwords come from TUFA_PASSWORD, PGPASSWORD or ~/.pgpass.")
    private @Nullable String location;

    @Option(
            names = "--database",
            paramLabel = "NAME",
            scope = ScopeType.INHERIT,
            description = "The Tufa database, one SQL schema of the backend. Default: tufa.")
    private String name = Settings.DEFAULT_DATABASE;

    @Option(
            names = "--schema",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "Mapped types and functions for this run only, stored nowhere.")
    private @Nullable String schemaFile;

    @Option(
            names = "--replicas",
            paramLabel = "HOST:PORT,...",
            scope = ScopeType.INHERIT,
            description = "PostgreSQL standbys that take the read transactions.")
    private @Nullable String replicas;

    @Option(
            names = "--role",
            paramLabel = "NAME",
            scope = ScopeType.INHERIT,
            description = "The PostgreSQL role under which each transaction runs.")
    private @Nullable String role;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            scope = ScopeType.INHERIT,
            description = "A PostgreSQL setting for each transaction, such as one that row-level security reads.")
    private Map<String, String> localSettings = new LinkedHashMap<>();

    @Option(
            names = "--sync-commits",
            scope = ScopeType.INHERIT,
            description = "On H2, force each commit to the disk, so that it survives a power cut.")
    private boolean syncCommits;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            scope = ScopeType.INHERIT,
            description = "The longest that one query may take.")
    private double timeout;

    @Option(
            names = "--limit",
            paramLabel = "NAME=N",
            scope = ScopeType.INHERIT,
            description = "Set maxQueryBytes, maxNesting, maxRecursionRounds, maxRecursionRows or lockTimeout (ms).")
    private Map<String, Long> limits = new LinkedHashMap<>();

    Optional<String> location(Console console) {
        return Optional.ofNullable(location)
                .or(() -> console.variable("TUFA_DB"))
                .filter(text -> !text.isBlank());
    }

    Database open(Console console) {
        Settings settings = settings(console);
        if (isMissingFile(console)) {
            location(console)
                    .flatMap(MistakenLocation::advice)
                    .ifPresent(advice -> console.note("warning: this makes a new, empty H2 database. " + advice));
        }
        return Tufa.open(settings);
    }

    /** Opens a database that must exist, so that a mistyped path is an error and not a new, empty database. */
    Database openExisting(Console console) {
        String place = location(console).orElse("");
        if (place.isBlank() && schemaFile == null) {
            throw new UsageException("Say which database, with --db or TUFA_DB.");
        }
        if (isMissingFile(console)) {
            TufaException missing =
                    new TufaException(ErrorCode.CONNECTION_FAILED, "There is no database at '" + place + "'.");
            throw MistakenLocation.advice(place).map(missing::withHint).orElse(missing);
        }
        return open(console);
    }

    /** Whether the database is an embedded one whose file does not exist. */
    boolean isMissingFile(Console console) {
        return location(console)
                .flatMap(place -> Backend.at(place).file(place))
                .filter(file -> !Files.exists(file))
                .isPresent();
    }

    boolean hasTransientSchema() {
        return schemaFile != null;
    }

    Settings settings(Console console) {
        if (location != null && location.isBlank()) {
            throw new UsageException("--db is empty. Leave it out for a database in memory.");
        }
        Settings settings = location(console)
                .map(Settings::at)
                .orElseGet(Settings::inMemory)
                .withDatabase(name)
                .withLimits(limits())
                .withAccess(access())
                .withSyncCommits(syncCommits)
                .withoutPool();
        if (replicas != null) {
            settings = settings.withReplicas(replicas);
        }
        if (schemaFile != null) {
            try (TextFile file = TextFile.of(schemaFile, null, console)) {
                settings = settings.withTransientSchema(file.readAll(), TextFile.path(schemaFile));
            }
        }
        return settings;
    }

    /** Warns, after a write, that an in-memory database is lost when the process exits. */
    void noteIfInMemory(Console console) {
        if (location(console).isEmpty()) {
            console.note("note: the database is in memory, so nothing is kept. Give --db PATH to keep it.");
        }
    }

    SyntaxLimits syntaxLimits() {
        return QueryLimits.onSyntax(limits());
    }

    QueryOptions queryOptions(Console console) {
        if (timeout < 0 || !Double.isFinite(timeout)) {
            throw new UsageException("--timeout takes a positive number of seconds.");
        }
        return QueryOptions.DEFAULT
                .withTimeout(Duration.ofMillis((long) Math.ceil(timeout * MILLIS_PER_SECOND)))
                .withCancellation(console.interruption());
    }

    private Access access() {
        try {
            return new Access(role, localSettings);
        } catch (IllegalArgumentException wrong) {
            throw new UsageException("--role: " + wrong.getMessage());
        }
    }

    private Limits limits() {
        Limits all = Limits.DEFAULT;
        try {
            for (Map.Entry<String, Long> limit : limits.entrySet()) {
                all = all.with(limit.getKey(), limit.getValue());
            }
        } catch (IllegalArgumentException wrong) {
            throw new UsageException("--limit: " + wrong.getMessage());
        }
        return all;
    }
}
