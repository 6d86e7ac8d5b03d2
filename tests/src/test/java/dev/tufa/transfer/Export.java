package dev.tufa.transfer;

import dev.tufa.api.Database;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.transfer.typedb.TypedbExport;
import dev.tufa.transfer.typedb.TypedbImport;
import dev.tufa.transfer.wire.Item;
import java.util.ArrayList;
import java.util.List;

/** A whole export in TypeDB's format, in memory. */
record Export(String schema, List<Item> items) {
    static Export of(Database database) {
        StringBuilder schema = new StringBuilder();
        List<Item> items = new ArrayList<>();
        try (Transaction read = database.begin(TransactionType.READ)) {
            TypedbExport.write(read, "shop", QueryOptions.DEFAULT, schema::append, items::add);
        }
        return new Export(schema.toString(), items);
    }

    long importInto(Database database) {
        try (Transaction transaction = database.begin(TransactionType.SCHEMA)) {
            long count = importInto(transaction);
            transaction.commit();
            return count;
        }
    }

    long importInto(Transaction transaction) {
        try (TypedbImport target = new TypedbImport(transaction, schema, QueryOptions.DEFAULT)) {
            items.forEach(target::add);
            return target.finish();
        }
    }
}
