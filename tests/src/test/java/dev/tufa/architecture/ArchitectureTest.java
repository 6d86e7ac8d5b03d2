package dev.tufa.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** The packages of each module. A module may use only those listed before it. */
    private static final List<List<String>> MODULES = List.of(
            List.of("dev.tufa.error..", "dev.tufa.value..", "dev.tufa.syntax.."),
            List.of("dev.tufa.translator.."),
            List.of("dev.tufa.mapping.."),
            List.of("dev.tufa.calcite.."),
            List.of("dev.tufa.api..", "dev.tufa.runtime.."),
            List.of("dev.tufa.jdbc.."),
            List.of("dev.tufa.cli.."));

    /** ANTLR writes this package, and does not mark what may be null. */
    private static final String GENERATED = "dev.tufa.syntax.antlr";

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.tufa");

    @Test
    void modulesDependOnlyOnThoseBeforeThem() {
        for (int module = 1; module < MODULES.size(); module++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(0, module))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(module, MODULES.size()))
                    .check(CLASSES);
        }
    }

    @Test
    void everyClassBelongsToAModule() {
        noClasses()
                .should()
                .resideOutsideOfPackages(packages(0, MODULES.size()))
                .check(CLASSES);
    }

    @Test
    void theLanguageKnowsNoSql() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(0, 2))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.sql..", "javax.sql..", "org.apache.calcite..")
                .check(CLASSES);
    }

    @Test
    void librariesStayBehindThePackagesThatWrapThem() {
        confine("org.antlr..", "dev.tufa.syntax..", "dev.tufa.cli..");
        confine("com.zaxxer..", "dev.tufa.runtime..");
        confine("picocli..", "dev.tufa.cli..");
        confine("org.jline..", "dev.tufa.cli..");
    }

    @Test
    void onlyTheCommandLineWritesToTheStandardStreams() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.tufa.cli..")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .check(CLASSES);
    }

    @Test
    void everyPackageIsDescribedAndNullMarked() {
        Stream<String> unmarked = CLASSES.stream()
                .map(JavaClass::getPackage)
                .filter(found -> !found.isAnnotatedWith(NullMarked.class))
                .map(found -> found.getName())
                .filter(name -> !name.equals(GENERATED))
                .distinct();

        assertThat(unmarked).isEmpty();
    }

    private static void confine(String library, String... users) {
        noClasses()
                .that()
                .resideOutsideOfPackages(users)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(CLASSES);
    }

    private static String[] packages(int from, int to) {
        return MODULES.subList(from, to).stream().flatMap(List::stream).toArray(String[]::new);
    }
}
