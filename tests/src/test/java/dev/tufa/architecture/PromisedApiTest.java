package dev.tufa.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.tufa.testing.Golden;
import dev.tufa.testing.Resources;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What is public in the promised packages stays, so each change to it should be seen and meant. */
class PromisedApiTest {
    private static final Set<String> PACKAGES =
            Set.of("dev.tufa.api", "dev.tufa.value", "dev.tufa.error", "dev.tufa.jdbc");
    private static final Pattern QUALIFIER = Pattern.compile("\\b((?:[a-z]\\w*\\.)+)(?=[A-Z])");
    private static final Set<String> IMPLIED = Set.of("equals", "hashCode", "toString", "values", "valueOf");

    private static final List<Class<?>> TYPES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS).importPackages(PACKAGES).stream()
                    .filter(type -> PACKAGES.contains(type.getPackageName()))
                    .<Class<?>>map(JavaClass::reflect)
                    .filter(type -> Modifier.isPublic(type.getModifiers()))
                    .sorted(Comparator.comparing(Class::getName))
                    .toList();

    @Test
    void isAsListed() {
        Golden.check("promised-api.txt", listing());
    }

    /** The released list is no golden file: nothing rewrites it, and a later release only adds to it. */
    @Test
    void keepsAllThatWasReleased() {
        assertThat(entries(listing())).containsAll(entries(Resources.text("released/api.txt")));
    }

    @Test
    void keepsTheReleasedEnumConstants() {
        List<String> constants = TYPES.stream()
                .filter(Class::isEnum)
                .flatMap(type -> Stream.of(type.getEnumConstants())
                        .map(constant -> type.getName() + " " + ((Enum<?>) constant).name()))
                .toList();
        assertThat(constants)
                .containsAll(entries(Resources.text("released/constants.txt")).stream()
                        .filter(entry -> entry.contains(" "))
                        .toList());
    }

    /** Each class of a listing, and each member after its class. An abstract method may gain a default. */
    private static List<String> entries(String listing) {
        List<String> entries = new ArrayList<>();
        String type = "";
        for (String line : listing.lines().toList()) {
            if (line.startsWith(" ")) {
                entries.add(type + " " + line.strip().replaceFirst("^(abstract|default) ", ""));
            } else {
                type = line;
                entries.add(type);
            }
        }
        return entries;
    }

    private static String listing() {
        StringBuilder listing = new StringBuilder();
        for (Class<?> type : TYPES) {
            listing.append(type.getName()).append('\n');
            members(type)
                    .map(member -> member.replace(type.getName() + ".", "").replace("public ", ""))
                    .map(member -> "  " + QUALIFIER.matcher(member).replaceAll("") + "\n")
                    .sorted()
                    .forEach(listing::append);
        }
        return listing.toString();
    }

    @Test
    void namesNothingInternal() {
        Set<String> named = TYPES.stream()
                .flatMap(PromisedApiTest::members)
                .flatMap(member -> QUALIFIER.matcher(member).results())
                .map(found -> found.group().substring(0, found.group().length() - 1))
                .filter(name -> !name.startsWith("java"))
                .collect(Collectors.toSet());
        assertThat(named).isEqualTo(PACKAGES);
    }

    /** Enum constants are left out: new ones are no news, and the list of errors has its own test. */
    private static Stream<String> members(Class<?> type) {
        Stream<String> fields = Stream.of(type.getDeclaredFields())
                .filter(field -> isPromised(field) && !field.isEnumConstant())
                .map(Field::toGenericString);
        Stream<String> calls = Stream.<Executable>concat(
                        Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
                .filter(PromisedApiTest::isPromised)
                .map(Executable::toGenericString);
        return Stream.concat(fields, calls);
    }

    private static boolean isPromised(Member member) {
        return Modifier.isPublic(member.getModifiers()) && !member.isSynthetic() && !IMPLIED.contains(member.getName());
    }
}
