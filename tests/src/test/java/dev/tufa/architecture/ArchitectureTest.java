package dev.tufa.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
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
            List.of(
                    "dev.tufa.jdbc.backend..",
                    "dev.tufa.jdbc.bridge..",
                    "dev.tufa.jdbc.command",
                    "dev.tufa.jdbc.result"),
            List.of("dev.tufa.backend.duckdb"),
            List.of("dev.tufa.backend.trino"),
            List.of("dev.tufa.jdbc", "dev.tufa.jdbc.driver", "dev.tufa.jdbc.metadata", "dev.tufa.jdbc.publish"),
            List.of("dev.tufa.transfer.."),
            List.of("dev.tufa.server.."),
            List.of("dev.tufa.cli.."));

    /** ANTLR and protoc write these packages, and do not mark what may be null. */
    private static final List<String> GENERATED =
            List.of("dev.tufa.syntax.antlr", "dev.tufa.transfer.wire", "dev.tufa.server.wire");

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
        confine("org.postgresql..", "dev.tufa..backend.postgres");
        confine("org.h2..", "dev.tufa..backend.h2", "dev.tufa.transfer.core");
        confine("org.duckdb..", "dev.tufa.backend.duckdb");
        confine("io.trino..", "dev.tufa.backend.trino");
        confine("io.grpc..", "dev.tufa.server.grpc", "dev.tufa.server.wire");
        confine("org.eclipse.jetty..", "dev.tufa.server.http");
        confine("picocli..", "dev.tufa.cli..");
        confine("org.jline..", "dev.tufa.cli..");
    }

    @Test
    void nothingOutsideAProductsPackageDependsOnIt() {
        List<String> products = CLASSES.stream()
                .map(JavaClass::getPackageName)
                .filter(name -> name.matches(".*\\.backend\\.\\w+"))
                .distinct()
                .toList();

        assertThat(products).hasSizeGreaterThanOrEqualTo(4);
        products.forEach(product -> confine(product + "..", product + ".."));
    }

    @Test
    void frontEndsReachTheRuntimeOnlyThroughItsSpi() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.tufa.jdbc..", "dev.tufa.transfer..", "dev.tufa.server..", "dev.tufa.cli..")
                .should()
                .dependOnClassesThat(resideInAPackage("dev.tufa.runtime..")
                        .and(not(resideInAnyPackage("dev.tufa.runtime.spi", "dev.tufa.runtime.backend"))))
                .check(CLASSES);
    }

    /** The factories of the public packages name their implementations, which implement those packages' interfaces. */
    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.tufa.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        nameMatching("dev.tufa.api.(Tufa|Cancellation)"), resideInAPackage("dev.tufa.runtime.."))
                .ignoreDependency(
                        nameMatching("dev.tufa.runtime.spi.DatabaseHost"), nameMatching("dev.tufa.runtime.engine.Host"))
                .ignoreDependency(
                        nameMatching("dev.tufa.jdbc.Tufa(Driver|DataSource)"), resideInAPackage("dev.tufa.jdbc.*.."))
                .check(CLASSES);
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
                .filter(name -> !GENERATED.contains(name))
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
