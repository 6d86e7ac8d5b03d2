package dev.tufa.server.service;

import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.error.TufaException;
import dev.tufa.transfer.wire.Item;
import java.util.function.Consumer;

final class TypedbExport {
    private TypedbExport() {}

    static void write(Transaction t, String n, QueryOptions o, Consumer<String> s, Consumer<Item> i) {
        throw TufaException.internal("Not built yet.");
    }
}
