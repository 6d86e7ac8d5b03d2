package dev.tufa.conformance.driver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.client.GrpcClient;
import dev.tufa.client.GrpcImport;
import dev.tufa.client.RemoteError;
import dev.tufa.conformance.Expectation;
import dev.tufa.testing.Folders;
import io.cucumber.java.After;
import io.cucumber.java.en.Given;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Steps about exports, imports and their files, which lie in a folder of the scenario's own. */
public final class MigrationSteps {
    private static final String FILE = "file\\(([^)]*)\\)";
    private static final String DATABASE = "database\\(([^)]*)\\)";
    private static final String END = Expectation.SUFFIX + "$";

    private final Map<String, GrpcImport> imports = new HashMap<>();
    private @Nullable Path folder;

    @After
    public void cleanUp() {
        imports.values().forEach(GrpcImport::close);
        if (folder != null) {
            Folders.delete(folder);
        }
    }

    @Given("^" + FILE + " (exists|does not exist)$")
    public void exists(String name, String verb) {
        assertThat(Files.exists(file(name))).isEqualTo(verb.equals("exists"));
    }

    @Given("^" + FILE + " is( not)? empty$")
    public void isEmpty(String name, @Nullable String not) throws IOException {
        assertThat(Files.size(file(name)) == 0).isEqualTo(not == null);
    }

    @Given("^" + FILE + " write:$")
    public void write(String name, String text) throws IOException {
        Files.writeString(file(name), text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    @Given("^" + FILE + " has schema:$")
    public void hasSchema(String name, String expected) {
        Schemas.assertSame(read(name), expected);
    }

    @Given("^connection get " + DATABASE + " export to schema " + FILE + ", data " + FILE + END)
    public void export(String database, String schema, String data, @Nullable String suffix) {
        Endings.check(suffix, () -> client().export(database, file(schema), file(data)));
    }

    @Given("^connection import " + DATABASE + " from schema " + FILE + ", data " + FILE + END)
    public void importFiles(String database, String schema, String data, @Nullable String suffix) {
        Endings.check(suffix, () -> client().importDatabase(database, read(schema), file(data)));
    }

    @Given("^connection import " + DATABASE + " from data " + FILE + " and schema:?" + END)
    public void importWithSchema(String database, String data, @Nullable String suffix, String schema) {
        Endings.check(suffix, () -> client().importDatabase(database, schema, file(data)));
    }

    @Given("^connection opens import of " + DATABASE + " with schema " + FILE + "$")
    public void openImport(String database, String schema) {
        assertThat(imports.put(database, client().startImport(database, read(schema))))
                .isNull();
    }

    @Given("^connection sends data " + FILE + " to the open import of " + DATABASE + END)
    public void continueImport(String data, String database, @Nullable String suffix) {
        Endings.check(
                suffix,
                () -> Objects.requireNonNull(imports.get(database), database).send(file(data)));
    }

    @Given("^connection (aborts|completes) the open import of " + DATABASE + END)
    public void endImport(String verb, String database, @Nullable String suffix) {
        try (GrpcImport upload = Objects.requireNonNull(imports.remove(database), database)) {
            Endings.check(suffix, verb.equals("aborts") ? upload::close : upload::complete);
        }
    }

    private String read(String name) {
        try {
            return Files.readString(file(name));
        } catch (IOException failure) {
            throw RemoteError.local("Cannot open import file '" + name + "': "
                    + (Files.exists(file(name)) ? failure : "No such file or directory."));
        }
    }

    private Path file(String name) {
        if (folder == null) {
            folder = Folders.createTemporary();
        }
        Path file = folder.resolve(name).normalize();
        assertThat(file.startsWith(folder))
                .as("%s lies in the scenario's folder", name)
                .isTrue();
        return file;
    }

    private static GrpcClient client() {
        return Scene.connections().grpc();
    }
}
