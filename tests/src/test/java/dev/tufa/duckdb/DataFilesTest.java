package dev.tufa.duckdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Database;
import dev.tufa.api.Settings;
import dev.tufa.api.Tufa;
import dev.tufa.error.TufaException;
import dev.tufa.value.Literals;
import dev.tufa.value.ValueType.Primitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No row of a data file is lost, added or changed by a guess of DuckDB's. */
class DataFilesTest {
    @TempDir
    Path folder;

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    private Database open(String path, String valueType) {
        return Tufa.open(Settings.at("duckdb:" + folder)
                .withTransientSchema(
                        "define attribute v, value %s; entity e @table(\"'%s'\") @id('ordinality'), owns v @column('v');"
                                .formatted(valueType, path)));
    }

    private static List<Object> values(Database database) {
        return database.query("match $e has v $v; sort $v;").rows().stream()
                .map(row -> row.value("v").unwrap())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"id,v\n1,a\n#2\n3,b # c\n4,d\n", "id,v\n1,a\n2,b\n3,v,x\n4,d,y\n5,e,z\n6,f,w\n"})
    void rowsOfOtherLengthsAreRefused(String text) throws IOException {
        write("t/a.csv", "id,v\n1,a\n");
        write("t/b.csv", text);
        for (String path : List.of("t/b.csv", "t")) {
            assertThatThrownBy(() -> open(path, "string"))
                    .isInstanceOfSatisfying(
                            TufaException.class,
                            error -> assertThat(error.render()).contains("as many fields"));
        }
    }

    @Test
    void apostrophesAndNumberSignsAreText() throws IOException {
        write("t/a.csv", "v,\"x, y\"\n'a',1\n'b c',2\n#d,3\n");
        for (String path : List.of("t/a.csv", "t")) {
            try (Database database = open(path, "string")) {
                assertThat(values(database)).containsExactly("#d", "'a'", "'b c'");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2024-01-01 00:00:00.123456789, datetime, 2024-01-01T00:00:00.123456789",
        "2024-01-01 10:00:00.000000001+02, datetime-tz, 2024-01-01T08:00:00.000000001Z",
        "2024-01-01T10:00:00Z, datetime-tz, 2024-01-01T10:00:00Z",
        "2024-01-02, date, 2024-01-02"
    })
    void timesKeepEveryDigit(String cell, String valueType, String literal) throws IOException {
        write("t/a.csv", "id,v\n1," + cell + "\n");
        for (String path : List.of("t/a.csv", "t")) {
            try (Database database = open(path, valueType)) {
                assertThat(values(database))
                        .containsExactly(
                                Literals.parse(Primitive.named(valueType).orElseThrow(), literal)
                                        .unwrap());
            }
        }
    }

    @Test
    void aTimeWhoseMonthOrZoneIsOpenStaysText() throws IOException {
        write("days/a.csv", "id,v\n1,01/13/2024\n");
        write("days/b.csv", "id,v\n2,02/01/2024\n");
        write("zones.csv", "id,v\n1,2024-01-01 10:00:00+02\n2,2024-01-01 11:00:00\n");
        try (Database days = open("days", "string");
                Database zones = open("zones.csv", "string")) {
            assertThat(values(days)).containsExactly("01/13/2024", "02/01/2024");
            assertThat(values(zones)).containsExactly("2024-01-01 10:00:00+02", "2024-01-01 11:00:00");
        }
    }

    @Test
    void laterFilesAreReadUnlessHiddenAndAreNotRounded() throws IOException {
        write("t/_k=1/a.csv", "v\n1\n");
        write("t/_old/a.csv", "v\n7\n");
        try (Database database = open("t", "integer")) {
            assertThat(values(database)).containsExactly(1L);
            write("t/_k=2/a.csv", "v\n2\n");
            write("t/_k=2/.b.csv", "v\n8\n");
            write("t/_temporary/a.csv", "v\n9\n");
            assertThat(values(database)).containsExactly(1L, 2L);
            write("t/_k=2/a.csv", "v\n2.5\n");
            assertThatThrownBy(() -> values(database)).hasMessageContaining("does not hold integer values");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"V=9/t", "V=9/t/*/*.csv"})
    void aFolderAboveTheTableHidesNoColumn(String path) throws IOException {
        write("V=9/t/k=1/a.csv", "v\n1\n");
        try (Database database = open(path, "integer")) {
            assertThat(values(database)).containsExactly(1L);
        }
    }

    @Test
    void aFolderGivesAColumnThatTheFilesLack() throws IOException {
        write("t/v=9/a.csv", "w\n1\n");
        try (Database database = open("t/v=9/*.csv", "integer")) {
            assertThat(values(database)).containsExactly(9L);
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLinkedFolderIsReadOnce() throws IOException {
        write("t/k=1/a.csv", "v\n1\n");
        write("elsewhere/a.csv", "v\n2\n");
        Files.createSymbolicLink(folder.resolve("t/k=2"), folder.resolve("elsewhere"));
        try (Database database = open("t", "integer")) {
            assertThat(values(database)).containsExactly(1L, 2L);
        }
        Files.createSymbolicLink(folder.resolve("t/k=3"), folder.resolve("t"));
        assertThatThrownBy(() -> open("t", "integer")).hasMessageContaining("leads back");
    }
}
