package dev.tufa.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tufa.jdbc.metadata.Product;
import dev.tufa.testing.Folders;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The archive that the build packed. */
final class Archive {
    private static final String NAME = "tufa-" + Product.VERSION;

    private Archive() {}

    /** Unpacks it, and returns its top folder. */
    static Path unpack(Path folder) throws IOException, InterruptedException {
        Path archive = Folders.projectRoot().resolve("cli/target/" + NAME + ".tar.gz");
        assumeTrue(Files.exists(archive) || "true".equals(System.getenv("CI")), "'mvn verify' builds the archive");
        Process tar = new ProcessBuilder("tar", "-xzf", archive.toString(), "-C", folder.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(tar.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(tar.waitFor()).as(output).isZero();
        return folder.resolve(NAME);
    }
}
