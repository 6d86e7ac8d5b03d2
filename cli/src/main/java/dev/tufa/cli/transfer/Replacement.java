package dev.tufa.cli.transfer;

import dev.tufa.cli.io.Failures;
import dev.tufa.error.TufaException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.zip.GZIPOutputStream;

/**
 * The new content of a file. It is written beside the file and then renamed, so that a failure leaves the old content
 * whole. A device or a pipe is written directly.
 */
final class Replacement implements AutoCloseable {
    private static final int BUFFER_SIZE = 1 << 16;

    private final Path target;
    private final Path real;
    private final Path partial;

    /** Writes the content, and gives a count of what it wrote. */
    interface Content {
        long writeTo(OutputStream bytes) throws IOException;
    }

    Replacement(Path target) {
        this.target = target;
        try {
            real = Files.isRegularFile(target) ? target.toRealPath() : target.toAbsolutePath();
            partial = Files.exists(target) && !Files.isRegularFile(target) ? real : sibling();
        } catch (IOException failure) {
            throw cannotWrite(failure);
        }
    }

    private Path sibling() throws IOException {
        Path file = Files.createTempFile(Objects.requireNonNull(real.getParent()), ".tufa-export", ".partial");
        file.toFile().deleteOnExit();
        return file;
    }

    private boolean isDirect() {
        return partial.equals(real);
    }

    /** Writes the content to the disk, compressed if the name ends in {@code .gz}. */
    long write(Content content) {
        try {
            long count;
            try (OutputStream bytes = Files.newOutputStream(partial);
                    OutputStream packed =
                            target.toString().endsWith(".gz") ? new GZIPOutputStream(bytes, BUFFER_SIZE) : bytes;
                    OutputStream buffered = new BufferedOutputStream(packed, BUFFER_SIZE)) {
                count = content.writeTo(buffered);
            }
            if (!isDirect()) {
                try (FileChannel written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                    written.force(true);
                }
            }
            return count;
        } catch (UncheckedIOException failure) {
            throw cannotWrite(Objects.requireNonNull(failure.getCause()));
        } catch (IOException failure) {
            throw cannotWrite(failure);
        }
    }

    /** Puts the new content in the file's place. */
    void install() {
        try {
            if (!isDirect()) {
                Files.move(partial, real, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException failure) {
            throw cannotWrite(failure);
        }
    }

    /** Installs this and another, or else neither. This file should be the smaller, as a copy of it is kept meanwhile. */
    void installWith(Replacement other) {
        if (isDirect()) {
            other.install();
            return;
        }
        try (Replacement earlier = new Replacement(real)) {
            boolean existed = Files.exists(real);
            if (existed) {
                Files.copy(
                        real, earlier.partial, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.COPY_ATTRIBUTES);
            }
            install();
            try {
                other.install();
            } catch (TufaException failure) {
                if (existed) {
                    earlier.install();
                } else {
                    Files.delete(real);
                }
                throw failure;
            }
        } catch (IOException failure) {
            throw cannotWrite(failure);
        }
    }

    private TufaException cannotWrite(IOException failure) {
        return Failures.ofFile("Cannot write '" + target + "'", failure);
    }

    @Override
    public void close() {
        try {
            if (!isDirect()) {
                Files.deleteIfExists(partial);
            }
        } catch (IOException failure) {
            throw cannotWrite(failure);
        }
    }
}
