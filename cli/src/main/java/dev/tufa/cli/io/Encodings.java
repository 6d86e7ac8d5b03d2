package dev.tufa.cli.io;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;

/** Detects a file's character encoding from its bytes, and fails if they are inconclusive. */
final class Encodings {
    static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private static final int MARK_LENGTH = 4;
    private static final int BUFFER_SIZE = 1 << 16;
    private static final int ASCII_END = 0x80;

    /** Text has a few different control characters, such as tabs and line ends. Binary data has most of them. */
    private static final int MOST_CONTROLS_IN_TEXT = 7;

    private final String name;
    private long wellFormed;
    private long malformed;
    private long nonAsciiRuns;
    private long line = 1;
    private long firstMalformedLine;
    private int pendingBytes;
    private int run;

    /** A bit for each ASCII control character that has occurred. */
    private int controlsSeen;

    private Encodings(String name) {
        this.name = name;
    }

    static Charset detect(Path file, String name) throws IOException {
        try (InputStream bytes = Gzip.decompress(Files.newInputStream(file))) {
            Optional<Charset> marked = marked(bytes);
            return marked.isPresent() ? marked.get() : new Encodings(name).scan(bytes);
        }
    }

    /** The encoding shown by a byte-order mark or by the zero bytes of UTF-16 or UTF-32. Consumes no input. */
    static Optional<Charset> marked(InputStream bytes) throws IOException {
        bytes.mark(MARK_LENGTH);
        String start = HexFormat.of().formatHex(bytes.readNBytes(MARK_LENGTH));
        bytes.reset();
        if (start.startsWith("efbbbf")) {
            return Optional.of(StandardCharsets.UTF_8);
        }
        if (start.equals("fffe0000") || start.endsWith("000000")) {
            return Optional.of(Charset.forName("UTF-32LE"));
        }
        if (start.startsWith("0000")) {
            return Optional.of(Charset.forName("UTF-32BE"));
        }
        if (start.startsWith("fffe") || start.startsWith("00", 2)) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        return start.startsWith("feff") || start.startsWith("00")
                ? Optional.of(StandardCharsets.UTF_16BE)
                : Optional.empty();
    }

    private Charset scan(InputStream bytes) throws IOException {
        byte[] buffer = new byte[BUFFER_SIZE];
        for (int count = bytes.read(buffer); count >= 0; count = bytes.read(buffer)) {
            for (int index = 0; index < count; index++) {
                accept(Byte.toUnsignedInt(buffer[index]));
            }
        }
        accept(' ');
        if (malformed == 0) {
            return StandardCharsets.UTF_8;
        }
        if (Integer.bitCount(controlsSeen) > MOST_CONTROLS_IN_TEXT) {
            throw new TufaException(ErrorCode.BAD_INPUT_FILE, name + " is a binary file, and cannot be read as text.")
                    .withHint("Convert it to UTF-8 text first.");
        }
        // In Windows-1252 text, non-ASCII bytes are isolated, and almost never form valid UTF-8 by chance.
        if (wellFormed == 0 && nonAsciiRuns == 0) {
            return WINDOWS_1252;
        }
        throw new TufaException(
                        ErrorCode.BAD_INPUT_FILE,
                        "Line " + firstMalformedLine + " of " + name
                                + " is not UTF-8, and the file does not look like Windows-1252.")
                .withHint("Name its encoding with --encoding, or save it as UTF-8 text.");
    }

    private void accept(int value) {
        controlsSeen |= value < ' ' ? 1 << value : 0;
        run = value < ASCII_END ? 0 : run + 1;
        if (run == MARK_LENGTH) {
            nonAsciiRuns++;
        }
        if (pendingBytes > 0) {
            if (value >> 6 == 0b10) {
                pendingBytes--;
                wellFormed += pendingBytes == 0 ? 1 : 0;
                return;
            }
            pendingBytes = 0;
            noteMalformed();
        }
        if (value >= 0xC2 && value <= 0xF4) {
            pendingBytes = value < 0xE0 ? 1 : value < 0xF0 ? 2 : 3;
        } else if (value >= ASCII_END) {
            noteMalformed();
        } else if (value == '\n') {
            line++;
        }
    }

    private void noteMalformed() {
        if (malformed++ == 0) {
            firstMalformedLine = line;
        }
    }
}
