package dev.tufa.runtime.engine;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.h2.store.fs.FileBaseDefault;
import org.h2.store.fs.FilePath;
import org.h2.store.fs.FilePathWrapper;

/** A file system for H2 that keeps a copy of each file as it was when last forced, which is all that a power cut must spare. */
public final class PowerCutFiles extends FilePathWrapper {
    static {
        FilePath.register(new PowerCutFiles());
    }

    /** The URL of a database in this folder. */
    static String url(Path folder) {
        return "jdbc:h2:powercut:" + folder.resolve("live");
    }

    /** A new database of what would be left in the folder if the power were cut now. */
    static String survivor(Path folder) throws IOException {
        Path copy = Files.createTempDirectory(folder, "survivor").resolve("data.mv.db");
        if (Files.exists(forced(folder))) {
            Files.copy(forced(folder), copy);
        }
        return copy.toString();
    }

    /** While this file exists, forcing fails. */
    static Path fault(Path folder) {
        return folder.resolve("fault");
    }

    private static Path forced(Path folder) {
        return folder.resolve("forced");
    }

    @Override
    public String getScheme() {
        return "powercut";
    }

    @Override
    public FileChannel open(String mode) throws IOException {
        return new Channel(Path.of(getBase().toString()), getBase().open(mode));
    }

    private static final class Channel extends FileBaseDefault {
        private final Path path;
        private final FileChannel file;

        Channel(Path path, FileChannel file) {
            this.path = path;
            this.file = file;
        }

        @Override
        public synchronized void force(boolean metadata) throws IOException {
            if (Files.exists(fault(path.getParent()))) {
                throw new IOException("Input/output error");
            }
            Files.copy(path, forced(path.getParent()), StandardCopyOption.REPLACE_EXISTING);
        }

        @Override
        public synchronized int read(ByteBuffer target, long position) throws IOException {
            return file.read(target, position);
        }

        @Override
        public synchronized int write(ByteBuffer source, long position) throws IOException {
            return file.write(source, position);
        }

        @Override
        public long size() throws IOException {
            return file.size();
        }

        @Override
        protected void implTruncate(long size) throws IOException {
            file.truncate(size);
        }

        @Override
        public FileLock tryLock(long position, long size, boolean shared) throws IOException {
            return file.tryLock(position, size, shared);
        }

        @Override
        protected void implCloseChannel() throws IOException {
            file.close();
        }
    }
}
