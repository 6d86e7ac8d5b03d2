package dev.tufa.runtime.session;

import java.sql.SQLException;

/** Lends connections to one backend. */
interface ConnectionSource {
    /** A connection on loan. */
    interface Loan {
        PhysicalConnection connection();

        /** Returns the connection, with no transaction open on it. */
        void giveBack();

        /** Closes a connection that broke, and any idle one that probably broke with it. */
        void discard();
    }

    Loan borrow() throws SQLException;

    /** Closes every connection, lent or not. */
    void close();
}
