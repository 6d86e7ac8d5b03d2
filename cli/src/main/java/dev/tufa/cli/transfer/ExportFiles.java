package dev.tufa.cli.transfer;

import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.DecodingReader;
import dev.tufa.cli.io.Failures;
import dev.tufa.cli.io.TextFile;
import dev.tufa.cli.io.UsageException;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.backend.Backend;
import java.io.BufferedWriter;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.zip.ZipException;

/** Opens export files, which may be compressed. */
public final class ExportFiles {
    private static final int BUFFER_SIZE = 1 << 16;

    private ExportFiles() {}

    /** Refuses a name under which a backend would keep a database. */
    public static void checkTarget(String name) {
        Path path = TextFile.path(name).toAbsolutePath().normalize();
        if (Backend.at(path.toString()).file(path.toString()).equals(Optional.of(path))) {
            throw new UsageException(
                    "'" + name + "' is named like a database file. Choose another name for the export.");
        }
    }

    /** Writes text that replaces the target only once it is complete. */
    public static long write(Path target, ToLongFunction<Writer> content) {
        try (Replacement replacement = new Replacement(target)) {
            long records = replacement.write(bytes -> {
                Writer text = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8), BUFFER_SIZE);
                long count = content.applyAsLong(text);
                text.flush();
                return count;
            });
            replacement.install();
            return records;
        }
    }

    /** The bytes of a file, or of standard input. */
    static InputStream open(String name, Console console) throws IOException {
        return name.equals(TextFile.STANDARD_STREAM) ? console.input() : Files.newInputStream(TextFile.readable(name));
    }

    /** Opens an export for reading. Gzip is detected from the content, not from the name. */
    public static Reader read(String name, Console console) throws IOException {
        return DecodingReader.ofUnicode(open(name, console), name);
    }

    /** The error for a failure to read an export. */
    public static TufaException unreadable(String name, IOException failure) {
        if (failure instanceof EOFException || failure instanceof ZipException) {
            return new TufaException(ErrorCode.BAD_EXPORT_FILE, name + " is truncated or damaged.", failure);
        }
        return Failures.ofFile("Cannot read '" + name + "'", failure);
    }
}
