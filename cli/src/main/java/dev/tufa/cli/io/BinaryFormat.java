package dev.tufa.cli.io;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;

/** The binary formats that are recognised by their magic numbers, so that an error can say what a file is. */
public enum BinaryFormat {
    ZIP(
            "PK(\\x03\\x04|\\x05\\x06)",
            "a zip archive or an .xlsx workbook",
            "Only 'tufa load' reads .xlsx. Unpack an archive first."),
    OLE(
            "\\xD0\\xCF\\x11\\xE0",
            "an old Excel workbook (.xls), or an Office file with a password",
            "Save it as .xlsx without a password, or as CSV."),
    PARQUET("PAR1[\\x00-\\x08\\x15]", "a Parquet file", BinaryFormat.CONVERT),
    ARROW("ARROW1\\x00", "an Arrow file", BinaryFormat.CONVERT),
    AVRO("Obj\\x01", "an Avro file", BinaryFormat.CONVERT),
    SQLITE("SQLite format 3\\x00", "a SQLite database", BinaryFormat.CONVERT),
    PDF("%PDF-\\d", "a PDF document", BinaryFormat.CONVERT),
    BZIP2("BZh\\d1AY&SY", "compressed with bzip2", BinaryFormat.UNPACK),
    XZ("\\xFD7zXZ\\x00", "compressed with xz", BinaryFormat.UNPACK),
    ZSTANDARD("\\x28\\xB5\\x2F\\xFD", "compressed with Zstandard", BinaryFormat.UNPACK),
    SEVEN_ZIP("7z\\xBC\\xAF", "a 7z archive", BinaryFormat.UNPACK),
    TAR(".{256}\\x00ustar[\\x00 ]", "a tar archive", BinaryFormat.UNPACK);

    private static final String CONVERT = "Convert it to CSV or JSON Lines first.";
    private static final String UNPACK = "Unpack it first. Only a single file compressed with gzip is read directly.";
    private static final int MAGIC_LENGTH = 264;

    private final String magic;
    private final String description;
    private final String hint;

    BinaryFormat(String magic, String description, String hint) {
        this.magic = magic;
        this.description = description;
        this.hint = hint;
    }

    /** The format of the content that the stream starts with, if it is one of these. */
    static Optional<BinaryFormat> of(InputStream bytes) throws IOException {
        String start = new String(bytes.readNBytes(MAGIC_LENGTH), StandardCharsets.ISO_8859_1);
        for (BinaryFormat format : values()) {
            if (Pattern.compile(format.magic, Pattern.DOTALL).matcher(start).lookingAt()) {
                return Optional.of(format);
            }
        }
        return Optional.empty();
    }

    TufaException notText(String file) {
        return new TufaException(
                        ErrorCode.BAD_INPUT_FILE, file + " is " + description + ", and cannot be read as text.")
                .withHint(hint);
    }
}
