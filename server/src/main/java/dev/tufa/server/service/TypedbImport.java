package dev.tufa.server.service;

import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.error.TufaException;
import dev.tufa.transfer.wire.Item;

final class TypedbImport {
    TypedbImport(Transaction t, String s, QueryOptions o) {
        throw TufaException.internal("Not built yet.");
    }

    void add(Item i) {}

    void finish() {}

    void close() {}
}
