package dev.tufa.conformance.language;

import dev.tufa.api.Answer;
import dev.tufa.api.GivenRows;
import dev.tufa.api.TransactionType;
import dev.tufa.error.TufaException;
import dev.tufa.value.ValueType;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The databases of one scenario, however they are reached. Every refusal is a {@link TufaException}. */
interface Subject extends AutoCloseable {
    /** A transaction. */
    interface Session extends AutoCloseable {
        List<Answer> query(String text, @Nullable GivenRows given);

        ValueType valueType(String attributeType);

        boolean isOpen();

        void commit();

        @Override
        void close();
    }

    Set<String> databaseNames();

    /** Does nothing if the database exists. */
    void create(String name);

    void delete(String name);

    Session begin(String name, TransactionType type);

    /** Removes every database. */
    @Override
    void close();
}
