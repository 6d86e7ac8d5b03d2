package dev.tufa.cli.io;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.io.EOFException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Objects;
import java.util.zip.ZipException;

/** Converts exceptions to {@link TufaException}s and prints them on standard error. */
public final class Failures {
    private final Console console;
    private final boolean verbose;

    public Failures(Console console, boolean verbose) {
        this.console = console;
        this.verbose = verbose;
    }

    /** Any failure as a categorised error. */
    public static TufaException categorise(Throwable failure) {
        if (failure instanceof TufaException known) {
            return known;
        }
        if (failure instanceof UncheckedIOException unchecked) {
            return ofFile("Input or output failed", Objects.requireNonNull(unchecked.getCause()));
        }
        if (failure instanceof OutOfMemoryError) {
            return new TufaException(ErrorCode.OUT_OF_MEMORY, "The Java heap is full.", failure)
                    .withHint("Give it more room, as in TUFA_JAVA_OPTIONS=-Xmx4g, or work in smaller transactions.");
        }
        if (failure instanceof SQLException && failure.getCause() instanceof TufaException cause) {
            return cause;
        }
        if (failure instanceof SQLFeatureNotSupportedException refusal) {
            return new TufaException(ErrorCode.JDBC_MISUSE, String.valueOf(refusal.getMessage()), failure);
        }
        return new TufaException(ErrorCode.INTERNAL, "Tufa met a fault of its own.", failure)
                .withHint("Please report it, with the output of --verbose.");
    }

    /** The error for an action on a file, such as "Cannot read 'a.csv'", with the reason added. */
    public static TufaException ofFile(String action, IOException failure) {
        return new TufaException(ErrorCode.FILE_FAILED, action + ": " + reason(failure) + ".", failure);
    }

    private static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof EOFException || failure instanceof ZipException) {
            return "the compressed data is truncated or damaged";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return reason == null ? "the system gave no reason" : reason;
    }

    public void report(Throwable failure) {
        // A broken pipe is normal when the output goes to a program such as head.
        if (failure instanceof UncheckedIOException
                && String.valueOf(failure.getMessage()).contains("Broken pipe")) {
            return;
        }
        try {
            console.flush();
        } catch (UncheckedIOException outputFailed) {
            failure.addSuppressed(outputFailed);
        }
        console.note(categorise(failure).render());
        if (verbose) {
            StringWriter trace = new StringWriter();
            failure.printStackTrace(new PrintWriter(trace));
            console.note(trace.toString().replace("\t", "    "));
        }
    }

    /** The console on which failures are reported. */
    public Console console() {
        return console;
    }
}
