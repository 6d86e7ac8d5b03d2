package dev.tufa.cli.tqls;

import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.Failures;
import dev.tufa.cli.io.TextFile;
import dev.tufa.cli.transfer.TypedbFiles;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds and checks the files that scripts name. As in Console, a relative path starts at the script's folder. */
final class ScriptFiles {
    private static final Pattern URL = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+://.*");

    private final @Nullable Charset encoding;
    private final Console console;

    /** The files that an earlier command writes, which need not be there yet. */
    private final Set<Path> exported = new HashSet<>();

    ScriptFiles(@Nullable Charset encoding, Console console) {
        this.encoding = encoding;
        this.console = console;
    }

    /** A file that a command reads. */
    String input(Line line, String word) {
        Path path = path(line, word);
        if (!isExported(path.toString()) && (!Files.isRegularFile(path) || !Files.isReadable(path))) {
            throw line.refusal("Cannot read '" + path + "': "
                    + (!Files.exists(path)
                            ? "no such file."
                            : Files.isRegularFile(path) ? "permission denied." : "it is not a regular file."));
        }
        return path.toString();
    }

    /** The two files that a command exports to. */
    TypedbFiles output(Line line, String schemaWord, String dataWord) {
        TypedbFiles files = new TypedbFiles(output(line, schemaWord), output(line, dataWord));
        files.checkTargets();
        return files;
    }

    private String output(Line line, String word) {
        Path path = path(line, word);
        Path folder = Objects.requireNonNullElse(path.toAbsolutePath().getParent(), path);
        if (Files.isDirectory(path) || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw line.refusal("Cannot write '" + path + "': it is not a file in a folder that can be written.");
        }
        exported.add(path.toAbsolutePath().normalize());
        return path.toString();
    }

    boolean isExported(String file) {
        return exported.contains(Path.of(file).toAbsolutePath().normalize());
    }

    private static Path path(Line line, String word) {
        if (URL.matcher(word).matches()) {
            throw line.refusal("Tufa never fetches a URL.").withHint("Download the file, and give its path.");
        }
        Path path = Path.of(Objects.requireNonNull(line.source().name())).resolveSibling(TextFile.path(word));
        return path.toString().equals(TextFile.STANDARD_STREAM) ? path.toAbsolutePath() : path;
    }

    /** The queries of a file, which is checked against its checksum, if it has one, whenever it is read. */
    Queries queries(String file, @Nullable String checksum) {
        return action -> {
            if (checksum != null) {
                verify(file, checksum);
            }
            Queries.of(TextFile.of(file, encoding, console)).forEach(action);
        };
    }

    private static void verify(String file, String checksum) {
        String actual = sha256(file);
        if (!checksum.toLowerCase(Locale.ROOT).replaceFirst("^sha256:", "").equals(actual)) {
            throw new TufaException(
                    ErrorCode.BAD_SCRIPT,
                    "The file '" + file + "' does not have this checksum. Its SHA-256 is " + actual + ".");
        }
    }

    private static String sha256(String file) {
        try (InputStream bytes = Files.newInputStream(Path.of(file));
                DigestInputStream digesting = new DigestInputStream(bytes, MessageDigest.getInstance("SHA-256"))) {
            digesting.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(digesting.getMessageDigest().digest());
        } catch (IOException failure) {
            throw Failures.ofFile("Cannot read '" + file + "'", failure);
        } catch (NoSuchAlgorithmException required) {
            throw new IllegalStateException(required);
        }
    }
}
