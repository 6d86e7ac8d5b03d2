package dev.tufa.server.service;

import dev.tufa.runtime.spi.DatabaseHost;
import dev.tufa.runtime.spi.QueryScope;
import dev.tufa.server.error.Refusal;
import dev.tufa.transfer.typedb.TypedbImport;
import dev.tufa.transfer.wire.Item;
import java.util.List;

/** An import in progress. Its database appears when it is finished, and anything else leaves nothing behind. */
public final class ServedImport {
    private final Lease lease;
    private final DatabaseHost.Reservation reservation;
    private final TypedbImport importer;

    ServedImport(Lease lease, DatabaseHost.Reservation reservation, String schema) {
        this.lease = lease;
        this.reservation = reservation;
        lease.atEnd(reservation::close);
        importer = new TypedbImport(reservation.transaction(), schema, lease.options());
        lease.atEnd(importer::close);
    }

    public void add(List<Item> items) {
        lease.useOrEnd(() -> {
            items.forEach(importer::add);
            return items;
        });
    }

    public void finish() {
        lease.useOrEnd(() -> {
            importer.finish();
            QueryScope.commit(lease.options(), reservation::publish);
            return lease.end(Refusal.CLOSED.error());
        });
    }
}
