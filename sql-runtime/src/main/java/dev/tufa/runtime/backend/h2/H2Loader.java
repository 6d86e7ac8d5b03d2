package dev.tufa.runtime.backend.h2;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Loads the H2 that the self-contained driver carries as a nested jar, apart from any H2 of the application's.
 *
 * <p>That jar renames its other libraries, but cannot rename H2: a database file holds the names of H2's classes, so a
 * renamed H2 could not open the files of an ordinary one.
 */
final class H2Loader extends ClassLoader {
    private static final String NESTED_JAR = "META-INF/tufa/h2.jar";
    private static final String INTERNALS = H2Access.class.getPackageName() + ".H2Internals";

    private static final List<String> LINKED = List.of(INTERNALS, H2Access.class.getPackageName() + ".H2LentFunctions");

    private final Map<String, byte[]> entries = new HashMap<>();

    private H2Loader(ClassLoader parent, InputStream jar) throws IOException {
        super("tufa-h2", parent);
        ZipInputStream zip = new ZipInputStream(jar);
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            entries.put(entry.getName(), zip.readAllBytes());
        }
        for (String name : LINKED) {
            try (InputStream code = Objects.requireNonNull(parent.getResourceAsStream(fileOf(name)))) {
                entries.put(fileOf(name), code.readAllBytes());
            }
        }
    }

    /** The nested H2 if there is one, and otherwise the one on the class path. */
    static H2Access load() {
        ClassLoader parent = H2Access.class.getClassLoader();
        try (InputStream jar = parent.getResourceAsStream(NESTED_JAR)) {
            ClassLoader loader = jar == null ? parent : new H2Loader(parent, jar);
            return loader.loadClass(INTERNALS)
                    .asSubclass(H2Access.class)
                    .getConstructor()
                    .newInstance();
        } catch (IOException | ReflectiveOperationException failure) {
            throw new LinkageError("H2 could not be loaded.", failure);
        }
    }

    private static String fileOf(String className) {
        return className.replace('.', '/') + ".class";
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        byte[] code = entries.get(fileOf(name));
        if (code == null) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        return loaded == null ? defineClass(name, code, 0, code.length) : loaded;
    }

    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
        byte[] content = entries.get(name);
        return content == null ? super.getResourceAsStream(name) : new ByteArrayInputStream(content);
    }
}
