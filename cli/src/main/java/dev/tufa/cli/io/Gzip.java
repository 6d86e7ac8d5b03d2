package dev.tufa.cli.io;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** Decompresses input that is in gzip format, which is detected from its first bytes. */
public final class Gzip {
    private static final int BUFFER_SIZE = 1 << 16;

    private Gzip() {}

    static boolean isCompressed(Path file) throws IOException {
        try (InputStream bytes = new BufferedInputStream(Files.newInputStream(file))) {
            return hasMagic(bytes);
        }
    }

    private static boolean hasMagic(InputStream bytes) throws IOException {
        bytes.mark(2);
        int magic = bytes.read() | (bytes.read() << Byte.SIZE);
        bytes.reset();
        return magic == GZIPInputStream.GZIP_MAGIC;
    }

    /** The stream's content, decompressed if necessary. The result supports {@link InputStream#mark}. */
    public static InputStream decompress(InputStream stream) throws IOException {
        InputStream bytes = new BufferedInputStream(stream, BUFFER_SIZE);
        if (!hasMagic(bytes)) {
            return bytes;
        }
        // GZIPInputStream looks for a further member only if bytes are available, which on a slow pipe they are not.
        InputStream members = new FilterInputStream(bytes) {
            @Override
            public int available() {
                return 1;
            }
        };
        return new BufferedInputStream(new GZIPInputStream(members, BUFFER_SIZE), BUFFER_SIZE);
    }
}
