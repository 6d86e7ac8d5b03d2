package dev.tufa.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tufa.testing.Backend;
import dev.tufa.testing.Folders;
import dev.tufa.testing.JavaProcess;
import dev.tufa.testing.Resources;
import io.trino.jdbc.TrinoDriver;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.duckdb.DuckDBDriver;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the self-contained jar in other processes, from an empty folder. */
class DriverJarTest {
    private static final Path JAR = Folders.projectRoot().resolve("jdbc-driver/target/tufa-jdbc-all.jar");
    private static final Path CLIENTS = Folders.projectRoot().resolve("tests/target/clients");

    @TempDir
    Path folder;

    @BeforeAll
    static void needsTheJar() {
        assumeTrue(Files.exists(JAR) || "true".equals(System.getenv("CI")), "'mvn verify' builds the jar");
    }

    @Test
    void holdsNoClassUnderAnotherLibrarysName() throws IOException {
        try (ZipFile jar = new ZipFile(JAR.toFile())) {
            assertThat(jar.stream()
                            .map(ZipEntry::getName)
                            .filter(name -> name.endsWith(".class") && !name.startsWith("dev/tufa/")))
                    .isEmpty();
            byte[] drivers = jar.getInputStream(jar.getEntry("META-INF/services/java.sql.Driver"))
                    .readAllBytes();
            assertThat(new String(drivers, StandardCharsets.UTF_8).strip()).isEqualTo(TufaDriver.class.getName());
        }
    }

    @Test
    void runsBesideOtherVersionsOfH2AndGuava() throws Exception {
        String file = fileOfAnOrdinaryH2();
        Files.writeString(folder.resolve("Beside.java"), Resources.text("jdbc/Beside.java.txt"));
        List<String> answers = List.of(
                "Ada",
                "2021-11-01 00:00:00",
                "query error [invalid-sql-query]: Object 'nowhere' not found.",
                "evaluation error [division-by-zero]: A number cannot be divided by zero.");
        try (Club club = new Club(Backend.POSTGRES)) {
            String output = run(List.of("h2.jar", "guava.jar"), "Beside.java", file, club.database.tufaJdbcUrl());

            assertThat(output.lines())
                    .isEqualTo(Stream.of(answers, answers, List.of("2.3.232", "guava{}"))
                            .flatMap(List::stream)
                            .toList());
        }
    }

    @Test
    void readsDuckDbWhenItsJarIsBesideIt() throws Exception {
        assertThat(askEngines(List.of(), "jdbc:tufa:duckdb:")).containsExactly("08001");
        assertThat(askEngines(List.of(jarOf(DuckDBDriver.class)), "jdbc:tufa:duckdb:"))
                .containsExactly("42");
    }

    /** A socket that is bound but does not listen refuses connections, and keeps the port from others. */
    @Test
    void dialsTrinoWithoutRegisteringARivalDriver() throws Exception {
        try (Socket closed = new Socket()) {
            closed.bind(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0));
            String url = "jdbc:tufa:trino://127.0.0.1:" + closed.getLocalPort() + "/memory";
            assertThat(askEngines(List.of(jarOf(TrinoDriver.class)), url))
                    .containsExactly("08001", "io.trino.jdbc.TrinoDriver");
        }
    }

    private List<String> askEngines(List<String> neighbours, String url) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("Engines.java"), Resources.text("jdbc/Engines.java.txt"));
        return run(neighbours, "Engines.java", url).lines().toList();
    }

    private static String jarOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI())
                .toString();
    }

    @Test
    void sqlLineListsTablesAndRunsBothLanguages() throws Exception {
        String file = fileOfAnOrdinaryH2();
        Files.writeString(folder.resolve("session.sql"), """
        !tables
        !columns team
        SELECT name, COUNT(*) AS members FROM team JOIN membership m ON m.team = team.iid GROUP BY name;
        insert $t isa team, has name "Gold";
        match $t isa team, has name $name;
        (match $p isa coach, has age $age; let $next = $age + 1; select $next;);
        """);

        String output = run(
                List.of("sqlline.jar"),
                "sqlline.SqlLine",
                "-u",
                file,
                "-n",
                "",
                "-p",
                "",
                "--outputformat=csv",
                "--run=session.sql");

        assertThat(output)
                .contains("'person__tag','TABLE'", "'adults','VIEW'", "'team','type_2'", "'Blue','2'", "'Gold'", "'42'")
                .doesNotContain("Error");
        try (Connection connection = DriverManager.getConnection(file)) {
            assertThat(Club.rows(connection, "SELECT COUNT(*) FROM team")).containsExactly("4");
        }
    }

    private String fileOfAnOrdinaryH2() throws SQLException {
        String url = "jdbc:tufa:h2:" + folder.resolve("club");
        try (Connection connection = DriverManager.getConnection(url)) {
            Club.execute(connection, Resources.text("jdbc/club.tql"));
        }
        return url;
    }

    private String run(List<String> neighbours, String... arguments) throws IOException, InterruptedException {
        String classPath = Stream.concat(neighbours.stream().map(CLIENTS::resolve), Stream.of(JAR))
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
        List<String> command = new ArrayList<>(List.of(
                JavaProcess.command(),
                "-XX:TieredStopAtLevel=1",
                "--enable-native-access=ALL-UNNAMED",
                "-Duser.home=" + folder,
                "-cp",
                classPath));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
