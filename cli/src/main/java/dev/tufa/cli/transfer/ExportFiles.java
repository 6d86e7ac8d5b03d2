package dev.tufa.cli.transfer;

import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.DecodingReader;
import dev.tufa.cli.io.Failures;
import dev.tufa.cli.io.TextFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.zip.GZIPOutputStream;

/** Opens export files, which may be compressed. */
public final class ExportFiles {
    private static final int BUFFER_SIZE = 1 << 16;

    private ExportFiles() {}

    /** Writes beside the target and then renames, so that a failure leaves an earlier export whole. */
    public static long write(Path target, ToLongFunction<Writer> content) {
        try {
            if (Files.exists(target) && !Files.isRegularFile(target)) {
                return write(target, target, content);
            }
            Path real = Files.exists(target) ? target.toRealPath() : target.toAbsolutePath();
            Path partial = Files.createTempFile(Objects.requireNonNull(real.getParent()), ".tufa-export", ".partial");
            partial.toFile().deleteOnExit();
            try {
                long records = write(partial, target, content);
                try (FileChannel written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                    written.force(true);
                }
                Files.move(partial, real, StandardCopyOption.ATOMIC_MOVE);
                return records;
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException failure) {
            throw Failures.ofFile("Cannot write '" + target + "'", failure);
        }
    }

    private static long write(Path file, Path target, ToLongFunction<Writer> content) throws IOException {
        try (OutputStream bytes = Files.newOutputStream(file);
                OutputStream packed =
                        target.toString().endsWith(".gz") ? new GZIPOutputStream(bytes, BUFFER_SIZE) : bytes;
                Writer text = new BufferedWriter(new OutputStreamWriter(packed, StandardCharsets.UTF_8), BUFFER_SIZE)) {
            return content.applyAsLong(text);
        } catch (UncheckedIOException failure) {
            throw Objects.requireNonNull(failure.getCause());
        }
    }

    /** Opens an export for reading. Gzip is detected from the content, not from the name. */
    public static Reader read(String name, Console console) {
        try {
            InputStream bytes = name.equals(TextFile.STANDARD_STREAM)
                    ? console.input()
                    : Files.newInputStream(TextFile.readable(name));
            return DecodingReader.ofUnicode(bytes, name);
        } catch (IOException failure) {
            throw RecordReader.unreadable(name, failure);
        }
    }
}
