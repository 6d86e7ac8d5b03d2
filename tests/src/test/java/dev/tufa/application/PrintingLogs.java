package dev.tufa.application;

import dev.tufa.api.Database;
import dev.tufa.api.Settings;
import dev.tufa.api.Tufa;
import dev.tufa.error.TufaException;
import java.time.Duration;
import java.util.List;
import org.slf4j.ILoggerFactory;
import org.slf4j.Marker;
import org.slf4j.event.EventRecordingLogger;
import org.slf4j.event.Level;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.helpers.NOPLogger;
import org.slf4j.helpers.NOP_FallbackServiceProvider;
import org.slf4j.helpers.SubstituteLogger;

/** An SLF4J provider that prints the query log, and a program that runs some queries under it. */
public final class PrintingLogs extends NOP_FallbackServiceProvider {
    public static void main(String[] arguments) {
        try (Database database = Tufa.open(
                Settings.inMemory().withSlowQueryThreshold(Duration.ofMillis(Long.parseLong(arguments[0]))))) {
            database.execute("define attribute name, value string; entity person, owns name @key;");
            for (String query : List.of(
                    "insert $p isa person,\n  has name 'secret'; # also secret",
                    "insert $p isa person, has name \"secret\";",
                    "match $p has name like 'secret'; limit 7;",
                    "match $p has name 'secret")) {
                try {
                    database.execute(query);
                } catch (TufaException logged) {
                    System.out.println("failed");
                }
            }
        }
    }

    @Override
    public ILoggerFactory getLoggerFactory() {
        return name -> name.equals("dev.tufa.query") ? new Printer() : NOPLogger.NOP_LOGGER;
    }

    private static final class Printer extends EventRecordingLogger {
        private static final long serialVersionUID = 1L;

        Printer() {
            super(new SubstituteLogger("query", null, true), null);
        }

        @Override
        protected void handleNormalizedLoggingCall(
                Level level, Marker marker, String pattern, Object[] arguments, Throwable cause) {
            System.out.println(level + " " + MessageFormatter.basicArrayFormat(pattern, arguments));
        }
    }
}
