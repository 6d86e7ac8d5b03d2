package dev.tufa.runtime.catalog;

import dev.tufa.api.Limits;
import dev.tufa.api.Settings;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.MappedTables;
import dev.tufa.mapping.existing.RowKeys;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.runtime.session.Connector;
import dev.tufa.runtime.session.JdbcSession;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.translator.check.Checker;
import dev.tufa.translator.materialized.MaterializedFunction;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.text.SchemaCodec;
import java.util.Map;

/** Builds schema versions from catalog entries, and shares them between a JVM's connections. */
final class VersionLoader {
    private static final WeakValues<Key, SchemaVersion> SHARED = new WeakValues<>();

    private final CatalogTable table;
    private final Settings settings;
    private final Mappings mappings;
    private final String location;
    private final boolean rewrites;

    private record Key(String location, String database, String stamp, Limits limits, boolean rewrites) {}

    VersionLoader(CatalogTable table, Settings settings, Connector connector, Mappings mappings, boolean rewrites) {
        this.mappings = mappings;
        this.rewrites = rewrites;
        this.table = table;
        this.settings = settings;
        this.location = connector.describe();
    }

    /** The version of a database that has no catalog yet. */
    SchemaVersion absent(SqlSession session) {
        return build("", "", Schema.EMPTY, "", StoragePlan.FORMAT, RowKeys.NONE, session);
    }

    /** The version in the session's snapshot, whose stamp has been read. */
    SchemaVersion stored(String stamp, SqlSession session) {
        Map<String, String> entries = table.read(session);
        SchemaVersion known = SHARED.find(key(stamp));
        if (known != null && settings.transientSchema().isEmpty()) {
            return remap(known, session);
        }
        if (entries.isEmpty()) {
            return absent(session);
        }
        Schema schema = SchemaCodec.decode(entry(entries, CatalogTable.SCHEMA));
        return share(build(
                entry(entries, CatalogTable.STAMP),
                entry(entries, CatalogTable.IDENTITY),
                schema,
                entry(entries, CatalogTable.LAYOUT),
                Integer.parseInt(entry(entries, CatalogTable.FORMAT)),
                RowKeys.decode(entries.getOrDefault(CatalogTable.ROW_KEYS, "")),
                session));
    }

    /** The version over its mapped tables as they are now; itself, with its plans, if they have not changed. */
    SchemaVersion remap(SchemaVersion version, SqlSession session) {
        assumeRole(session);
        Layout mapped = mappings.reload(version, session);
        if (MappedTables.areAlike(mapped, version.mapped())) {
            return version;
        }
        StoragePlan storage = StoragePlan.restore(
                version.storage().catalog(), version.storage().format(), version.schema(), mapped, table.database());
        return new SchemaVersion(version.stamp(), version.identity(), storage, version.checker(), mapped);
    }

    /** An account that brings its own mapping may have its rights only through the role. */
    private void assumeRole(SqlSession session) {
        if (settings.transientSchema().isPresent() && session instanceof JdbcSession own) {
            own.assume(settings.access());
        }
    }

    SchemaVersion share(SchemaVersion version) {
        return settings.transientSchema().isPresent() ? version : SHARED.get(key(version.stamp()), () -> version);
    }

    private Key key(String stamp) {
        return new Key(location, table.database(), stamp, settings.limits(), rewrites);
    }

    private String entry(Map<String, String> entries, String name) {
        String content = entries.get(name);
        if (content == null) {
            throw new TufaException(
                    ErrorCode.STORAGE_FAILED, "The catalog of '" + table.database() + "' has lost its " + name + ".");
        }
        return content;
    }

    private SchemaVersion build(
            String stamp, String identity, Schema stored, String layout, int format, RowKeys keys, SqlSession session) {
        Checker checker = Checker.of(stored);
        if (settings.transientSchema().isPresent()) {
            checker = Checker.of(
                    TransientSchema.extend(stored, settings.transientSchema().get(), settings.limits()));
            checker.checkFunctionsAtDefinition(stored);
            checker.checkFunctionsAtCommit();
            MaterializedFunction.checkAll(checker);
            MappedTables.checkUnmappedTypes(checker.schema());
            assumeRole(session);
        }
        Layout mapped = mappings.load(checker.schema(), keys, session);
        if (settings.transientSchema().isPresent() && !stored.hasMappings()) {
            MappedTables.checkSomeTypeFits(mapped);
        }
        return new SchemaVersion(
                stamp,
                identity,
                StoragePlan.restore(layout, format, checker.schema(), mapped, table.database()),
                checker,
                mapped);
    }
}
