package dev.tufa.runtime.engine;

import dev.tufa.api.Answers;
import dev.tufa.api.Settings;
import dev.tufa.api.TransactionType;
import dev.tufa.error.TufaException;
import dev.tufa.error.text.TerminalText;
import dev.tufa.syntax.QueryOutline;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Reports each query and commit with its time, to SLF4J and to Micrometer. It never reports a user's values. */
final class QueryLog {
    private static final Logger LOG = LoggerFactory.getLogger("dev.tufa.query");
    private static final boolean HAS_MICROMETER = isOnClassPath("io.micrometer.core.instrument.Metrics");

    private final String database;
    private final long slowNanoseconds;

    QueryLog(Settings settings) {
        database = settings.database();
        slowNanoseconds = TimeUnit.NANOSECONDS.convert(settings.slowQueryThreshold());
    }

    private static boolean isOnClassPath(String className) {
        try {
            Class.forName(className, false, QueryLog.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }

    /** Runs a query, which lasts until its last answer has left the backend. */
    Answers query(Supplier<QueryText> reader, Function<Supplier<QueryText>, QueryAnswers> run) {
        Entry entry = new Entry(reader);
        try {
            QueryAnswers answers = run.apply(entry);
            answers.whenDone(entry::end);
            return answers;
        } catch (TufaException failure) {
            entry.end(failure);
            throw failure;
        }
    }

    /** Runs the commit of a transaction. That of one which only reads does nothing worth reporting. */
    void commit(TransactionType type, Runnable commit) {
        long started = System.nanoTime();
        try {
            commit.run();
        } catch (TufaException failure) {
            report("commit", name(type), started, failure, () -> "");
            throw failure;
        }
        if (type != TransactionType.READ) {
            report("commit", name(type), started, null, () -> "");
        }
    }

    private static String name(TransactionType type) {
        return switch (type) {
            case READ -> "read";
            case WRITE -> "write";
            case SCHEMA -> "schema";
        };
    }

    /** A failure is named by its code, since its message may quote a value. */
    private void report(
            String event, String type, long started, @Nullable TufaException failure, Supplier<String> subject) {
        long nanoseconds = System.nanoTime() - started;
        if (HAS_MICROMETER) {
            Meters.record(event, database, type, failure, nanoseconds);
        }
        Level level = nanoseconds >= slowNanoseconds ? Level.WARN : Level.DEBUG;
        if (LOG.isEnabledForLevel(level)) {
            LOG.atLevel(level)
                    .log(
                            "{} {} on {}: {} in {} ms{}",
                            type,
                            event,
                            TerminalText.escape(database),
                            failure == null ? "ok" : failure.code().label(),
                            String.format(Locale.ROOT, "%.3f", (double) nanoseconds / TimeUnit.MILLISECONDS.toNanos(1)),
                            subject.get());
        }
    }

    /** One run of a query. It reads the text on the caller's behalf, and so knows it if it could be read. */
    private final class Entry implements Supplier<QueryText> {
        private final long started = System.nanoTime();
        private final Supplier<QueryText> reader;
        private @Nullable QueryText text;

        Entry(Supplier<QueryText> reader) {
            this.reader = reader;
        }

        @Override
        public QueryText get() {
            text = reader.get();
            return text;
        }

        void end(@Nullable TufaException failure) {
            QueryText read = text;
            if (read == null) {
                report("query", "unreadable", started, failure, () -> "");
            } else {
                report("query", name(read.transactionType()), started, failure, () -> describe(read.outline()));
            }
        }

        private static String describe(QueryOutline outline) {
            return ", tufa:" + outline.id() + " " + TerminalText.escape(outline.text());
        }
    }
}
