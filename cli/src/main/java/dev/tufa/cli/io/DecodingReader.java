package dev.tufa.cli.io;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.scan.Characters;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * Decompresses gzip, decodes strictly, drops a leading byte-order mark, and turns the file's line ends into line feeds.
 * In a file whose first line ends in a line feed, a carriage return is data and stays.
 */
public final class DecodingReader extends Reader {
    private static final char BYTE_ORDER_MARK = 0xFEFF;

    private final Reader decoded;
    private final Charset encoding;
    private final String name;
    private LineEnds lineEnds = LineEnds.UNKNOWN;
    private boolean started;
    private boolean afterReturn;
    private long bytesRead;

    private enum LineEnds {
        UNKNOWN,
        LINE_FEEDS,
        RETURNS
    }

    DecodingReader(InputStream bytes, Charset encoding, String name) throws IOException {
        this.decoded = new InputStreamReader(Gzip.decompress(new Counter(bytes)), encoding.newDecoder());
        this.encoding = encoding;
        this.name = name;
    }

    /** A reader of a stream that is in UTF-8 unless its first bytes show a wider encoding. */
    public static DecodingReader ofUnicode(InputStream stream, String name) throws IOException {
        InputStream bytes = Gzip.decompress(stream);
        return new DecodingReader(bytes, Encodings.marked(bytes).orElse(StandardCharsets.UTF_8), name);
    }

    /** The number of bytes read from the file so far. */
    public long bytesRead() {
        return bytesRead;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int kept = 0;
        while (kept == 0 && length > 0) {
            int count = decode(buffer, offset, length);
            if (count < 0) {
                return count;
            }
            kept = lineEnds == LineEnds.LINE_FEEDS ? count : normalise(buffer, offset, count);
        }
        return kept;
    }

    private int decode(char[] buffer, int offset, int length) throws IOException {
        try {
            return decoded.read(buffer, offset, length);
        } catch (CharacterCodingException malformed) {
            throw new TufaException(ErrorCode.BAD_INPUT_FILE, name + " is not " + encoding + " text.", malformed)
                    .withHint("Name its encoding with --encoding, or save it as UTF-8 text.");
        }
    }

    private int normalise(char[] buffer, int offset, int count) {
        int target = offset;
        for (int index = offset; index < offset + count; index++) {
            char character = buffer[index];
            if (lineEnds == LineEnds.UNKNOWN && Characters.endsLine(character)) {
                lineEnds = character == '\r' ? LineEnds.RETURNS : LineEnds.LINE_FEEDS;
            }
            boolean dropped = (!started && character == BYTE_ORDER_MARK) || (afterReturn && character == '\n');
            started |= character != BYTE_ORDER_MARK;
            afterReturn = lineEnds == LineEnds.RETURNS && character == '\r';
            if (!dropped) {
                buffer[target++] = afterReturn ? '\n' : character;
            }
        }
        return target - offset;
    }

    @Override
    public void close() throws IOException {
        decoded.close();
    }

    private final class Counter extends FilterInputStream {
        Counter(InputStream bytes) {
            super(bytes);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            bytesRead += Math.max(0, count);
            return count;
        }
    }
}
