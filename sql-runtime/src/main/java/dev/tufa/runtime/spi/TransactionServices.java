package dev.tufa.runtime.spi;

import dev.tufa.api.Transaction;

/** What each of Tufa's transactions offers to front ends, beyond the public API. */
public interface TransactionServices {
    static TransactionServices of(Transaction transaction) {
        if (transaction instanceof TransactionServices services) {
            return services;
        }
        throw new IllegalArgumentException("The transaction was not begun by Tufa.");
    }

    Internals internals();

    Structures structures();

    Inspection inspection();
}
