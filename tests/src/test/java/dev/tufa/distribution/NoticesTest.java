package dev.tufa.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Folders;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the licence notices against what the archive and the self-contained jar really ship. */
class NoticesTest {
    private static final Pattern ENTRY = Pattern.compile("(?m)^(\\S+):(\\S+):(\\S+)\\R.*\\R  Licence: (.+)$");
    private static final Pattern NOTICE = Pattern.compile("/META-INF/.*(LICENSE|NOTICE)[^/]*");
    private static final String RENAMED = "/dev/tufa/shaded";

    private static Path home;

    private record Library(String group, String name, String licence) {}

    @BeforeAll
    static void unpack(@TempDir Path folder) throws Exception {
        home = Archive.unpack(folder);
    }

    @Test
    void theArchiveCoversEachOfItsJars() throws IOException {
        assertCovers(home.resolve("third-party"), shippedJars());
    }

    /** That jar's libraries are among the archive's, and are recognised by their renamed classes. */
    @Test
    void theDriverCoversEachLibraryInIt() throws IOException {
        try (FileSystem driver =
                FileSystems.newFileSystem(Folders.projectRoot().resolve("jdbc-driver/target/tufa-jdbc-all.jar"))) {
            Set<String> unexplained = new HashSet<>(entries(driver, RENAMED));
            unexplained.removeIf(entry -> !entry.endsWith(".class"));
            List<Path> held = new ArrayList<>();
            for (Path jar : shippedJars()) {
                try (FileSystem library = FileSystems.newFileSystem(jar)) {
                    Set<String> renamed = entries(library, "/").stream()
                            .map(entry -> RENAMED + entry)
                            .collect(Collectors.toSet());
                    if (unexplained.removeAll(renamed)
                            || Files.mismatch(jar, driver.getPath("META-INF/tufa/h2.jar")) < 0) {
                        held.add(jar);
                    }
                }
            }
            assertThat(unexplained).isEmpty();
            assertCovers(driver.getPath("META-INF/third-party"), held);
        }
    }

    private static void assertCovers(Path notices, List<Path> jars) throws IOException {
        Map<String, Library> listed = ENTRY.matcher(Files.readString(notices.resolve("THIRD-PARTY.txt")))
                .results()
                .map(entry -> new Library(entry.group(1), entry.group(2) + "-" + entry.group(3), entry.group(4)))
                .collect(Collectors.toMap(library -> library.name() + ".jar", library -> library));
        assertThat(jars)
                .isNotEmpty()
                .map(jar -> jar.getFileName().toString())
                .containsExactlyInAnyOrderElementsOf(listed.keySet());
        for (Path jar : jars) {
            assertHasTexts(notices, listed.get(jar.getFileName().toString()), jar);
        }
        try (Stream<Path> files = Files.list(notices)) {
            assertThat(files.map(file -> file.getFileName().toString()).filter(name -> name.endsWith(".txt")))
                    .as("texts of libraries that are shipped")
                    .isSubsetOf(Stream.concat(
                                    Stream.of("THIRD-PARTY"),
                                    listed.values().stream().map(Library::group))
                            .map(name -> name + ".txt")
                            .toList());
        }
    }

    private static void assertHasTexts(Path notices, Library library, Path jar) throws IOException {
        try (FileSystem contents = FileSystems.newFileSystem(jar)) {
            List<String> own = entries(contents, "/META-INF").stream()
                    .filter(NOTICE.asMatchPredicate())
                    .toList();
            for (String text : own) {
                assertThat(Files.readAllBytes(notices.resolve(library.name() + "-jar" + text)))
                        .isEqualTo(Files.readAllBytes(contents.getPath(text)));
            }
            // The text of Apache-2.0 is Tufa's own LICENSE.
            if (!library.licence().contains("Apache") && own.stream().noneMatch(text -> text.contains("LICENSE"))) {
                assertThat(notices.resolve(library.group() + ".txt"))
                        .as("a file in src/third-party")
                        .isNotEmptyFile();
            }
        }
    }

    private static List<Path> shippedJars() throws IOException {
        try (Stream<Path> files = Files.walk(home.resolve("lib"))) {
            return files.filter(file -> file.getFileName().toString().matches("(?!tufa-).*\\.jar"))
                    .toList();
        }
    }

    private static List<String> entries(FileSystem jar, String folder) throws IOException {
        try (Stream<Path> files = Files.walk(jar.getPath(folder))) {
            return files.filter(Files::isRegularFile).map(Path::toString).toList();
        }
    }
}
