package dev.tufa.runtime.catalog;

import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.runtime.read.SizeWatch;
import dev.tufa.translator.check.Checker;
import dev.tufa.translator.schema.Schema;
import java.util.concurrent.atomic.AtomicBoolean;

/** One version of the schema, with its storage layout and its plan cache. */
public final class SchemaVersion {
    private final String stamp;
    private final String identity;
    private final Schema schema;
    private final StoragePlan storage;
    private final Checker checker;
    private final Layout mapped;
    private final PlanCache plans = new PlanCache();
    private final SizeWatch sizes;
    private final AtomicBoolean swept = new AtomicBoolean();

    SchemaVersion(String stamp, String identity, StoragePlan storage, Checker checker, Layout mapped) {
        this.mapped = mapped;
        this.stamp = stamp;
        this.identity = identity;
        this.schema = checker.schema();
        this.storage = storage;
        this.checker = checker;
        this.sizes = new SizeWatch(schema);
    }

    /** This version as a schema transaction has changed it. Its layout is the transaction's to give. */
    public SchemaVersion changedTo(Checker next, Layout nextMapped) {
        return new SchemaVersion(stamp, identity, storage, next, nextMapped);
    }

    /** Whether the backend holds a catalog at all. */
    public boolean isStored() {
        return !stamp.isEmpty();
    }

    String stamp() {
        return stamp;
    }

    /** Tells this database from an earlier one of the same name that was dropped. */
    public String identity() {
        return identity;
    }

    public Schema schema() {
        return schema;
    }

    /** The tables as last committed. */
    public StoragePlan storage() {
        return storage;
    }

    /** The layout of the mapped types alone. */
    public Layout mapped() {
        return mapped;
    }

    public Checker checker() {
        return checker;
    }

    public SizeWatch sizes() {
        return sizes;
    }

    public PlanCache plans() {
        return plans;
    }

    /** Notes that leftover tables are being removed, and says whether that is the first time. */
    public boolean markSwept() {
        return !swept.getAndSet(true);
    }
}
