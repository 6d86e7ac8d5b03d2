package dev.tufa.cli.transfer;

import dev.tufa.cli.io.Failures;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;

/** A folder that is filled under a hidden name, and gets its content only once that is complete. Nothing is overwritten. */
public final class NewFolder {
    private final Path target;

    /** Fills a folder. */
    public interface Content<T> {
        /** @param home the absolute path that the folder will have */
        T writeTo(Path folder, Path home) throws IOException;
    }

    /** Refuses a path that is taken by anything but an empty folder. */
    public NewFolder(Path target) {
        this.target = target;
        try {
            if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)
                    && !(Files.isDirectory(target) && children(target).isEmpty())) {
                throw new TufaException(
                                ErrorCode.FILE_FAILED,
                                "Cannot write '" + target + "': it exists, and is not an empty folder.")
                        .withHint("Name a new folder, or remove this one first.");
            }
        } catch (IOException failure) {
            throw cannotWrite(failure);
        }
    }

    /** @param last the name of the file that shows the content to be complete */
    public <T> T write(String last, Content<T> content) {
        try {
            // An existing folder may be a mount point or someone's working directory, so it stays, and is filled from
            // within.
            boolean exists = Files.isDirectory(target);
            Path absolute = target.toAbsolutePath();
            Path home = exists
                    ? target.toRealPath()
                    : Objects.requireNonNull(absolute.getParent()).toRealPath().resolve(absolute.getFileName());
            Path partial = Files.createDirectory((exists ? home : Objects.requireNonNull(home.getParent()))
                    .resolve(".tufa-export-" + UUID.randomUUID() + ".partial"));
            try {
                T result = content.writeTo(partial, home);
                force(partial);
                if (exists) {
                    moveChildren(partial, home, last);
                } else {
                    Files.move(partial, home, StandardCopyOption.ATOMIC_MOVE);
                }
                return result;
            } finally {
                delete(partial);
            }
        } catch (IOException failure) {
            throw cannotWrite(failure);
        }
    }

    private static void moveChildren(Path from, Path to, String last) throws IOException {
        List<Path> moved = new ArrayList<>();
        try {
            for (Path child : children(from).stream()
                    .sorted(Comparator.comparing(path -> path.endsWith(last)))
                    .toList()) {
                moved.add(Files.move(child, to.resolve(child.getFileName())));
            }
        } catch (IOException failure) {
            for (Path path : moved) {
                delete(path);
            }
            throw failure;
        }
    }

    private static void force(Path folder) throws IOException {
        for (Path child : children(folder)) {
            if (Files.isDirectory(child)) {
                force(child);
            } else {
                try (FileChannel written = FileChannel.open(child, StandardOpenOption.WRITE)) {
                    written.force(true);
                }
            }
        }
    }

    private static void delete(Path path) throws IOException {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            for (Path child : children(path)) {
                delete(child);
            }
        }
        Files.deleteIfExists(path);
    }

    private static List<Path> children(Path folder) throws IOException {
        try (Stream<Path> children = Files.list(folder)) {
            return children.toList();
        }
    }

    private TufaException cannotWrite(IOException failure) {
        return Failures.ofFile("Cannot write '" + target + "'", failure);
    }
}
