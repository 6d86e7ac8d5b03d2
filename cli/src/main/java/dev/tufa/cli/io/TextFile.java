package dev.tufa.cli.io;

import dev.tufa.error.TufaException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A file, or standard input, read as text whatever its encoding, line ends and gzip compression. It can be read
 * more than once: a pipe is first copied to a temporary file.
 */
public final class TextFile implements AutoCloseable {
    /** The name that stands for standard input or output. */
    public static final String STANDARD_STREAM = "-";

    private final String name;
    private final @Nullable Path path;
    private final Console console;
    private @Nullable Charset encoding;
    private @Nullable Path copy;
    private boolean knownToBeText;

    private TextFile(String name, @Nullable Path path, @Nullable Charset encoding, Console console) {
        this.name = name;
        this.path = path;
        this.encoding = encoding;
        this.console = console;
    }

    /** The file that a command line names. Without an encoding, it is detected. */
    public static TextFile of(String name, @Nullable Charset encoding, Console console) {
        if (name.equals(STANDARD_STREAM)) {
            return new TextFile("<stdin>", null, encoding, console);
        }
        return new TextFile(name, readable(name), encoding, console);
    }

    /** The path of a file that a command line names, which must exist. */
    public static Path readable(String name) {
        Path path = path(name);
        if (!Files.exists(path)) {
            throw new UsageException("Cannot read '" + name + "': no such file.");
        }
        if (Files.isDirectory(path)) {
            throw new UsageException("Cannot read '" + name + "': it is a folder.");
        }
        return path;
    }

    /** The path that a command line names. */
    public static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException invalid) {
            throw new UsageException("'" + name + "' is not a file name: " + invalid.getReason() + ".");
        }
    }

    public String name() {
        return name;
    }

    /** The file's length in bytes. */
    public long size() {
        try {
            return Files.size(rereadable());
        } catch (IOException failure) {
            throw cannotRead(failure);
        }
    }

    /** The binary format of the decompressed content, if it is a known one. */
    public Optional<BinaryFormat> binaryFormat() {
        try (InputStream bytes = Gzip.decompress(Files.newInputStream(rereadable()))) {
            return BinaryFormat.of(bytes);
        } catch (IOException failure) {
            throw cannotRead(failure);
        }
    }

    /** A regular file with the decompressed content, for a format that needs random access. */
    public Path decompressed() {
        try {
            Path source = rereadable();
            if (Gzip.isCompressed(source)) {
                try (InputStream bytes = Gzip.decompress(Files.newInputStream(source))) {
                    Path unpacked = temporaryCopy(bytes);
                    close();
                    copy = unpacked;
                }
            }
            return rereadable();
        } catch (IOException failure) {
            throw cannotRead(failure);
        }
    }

    /** A reader from the start of the text. */
    public DecodingReader open() {
        if (!knownToBeText) {
            binaryFormat().ifPresent(format -> {
                throw format.notText(name);
            });
            knownToBeText = true;
        }
        try {
            Path file = rereadable();
            if (encoding == null) {
                encoding = Encodings.detect(file, name);
                if (encoding.equals(Encodings.WINDOWS_1252)) {
                    console.note(
                            "note: " + name + " is not UTF-8, and is read as Windows-1252. --encoding names another.");
                }
            }
            return new DecodingReader(Files.newInputStream(file), encoding, name);
        } catch (IOException failure) {
            throw cannotRead(failure);
        }
    }

    /** A reader for a single pass, which takes a pipe's text as it arrives. */
    public DecodingReader openOnce() {
        if (path != null && Files.isRegularFile(path)) {
            return open();
        }
        try {
            InputStream bytes = path == null ? console.input() : Files.newInputStream(path);
            return encoding == null ? DecodingReader.ofUnicode(bytes, name) : new DecodingReader(bytes, encoding, name);
        } catch (IOException failure) {
            throw cannotRead(failure);
        }
    }

    public String readAll() {
        StringWriter text = new StringWriter();
        try (Reader reader = open()) {
            reader.transferTo(text);
        } catch (IOException failure) {
            throw cannotRead(failure);
        }
        return text.toString();
    }

    private Path rereadable() throws IOException {
        if (copy == null && path != null && Files.isRegularFile(path)) {
            return path;
        }
        if (copy == null) {
            try (InputStream bytes = path == null ? console.input() : Files.newInputStream(path)) {
                copy = temporaryCopy(bytes);
            }
        }
        return copy;
    }

    private static Path temporaryCopy(InputStream bytes) throws IOException {
        Path file = Files.createTempFile("tufa-input", ".tmp");
        file.toFile().deleteOnExit();
        try (OutputStream target = Files.newOutputStream(file)) {
            bytes.transferTo(target);
        }
        return file;
    }

    /** The error for a failure to read this file. */
    public TufaException cannotRead(IOException failure) {
        return Failures.ofFile("Cannot read '" + name + "'", failure);
    }

    @Override
    public void close() {
        try {
            if (copy != null) {
                Files.deleteIfExists(copy);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
