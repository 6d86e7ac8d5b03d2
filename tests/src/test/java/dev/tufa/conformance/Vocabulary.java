package dev.tufa.conformance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The two sets of steps. They share many phrases but judge failures differently, so a feature file uses one. */
enum Vocabulary {
    LANGUAGE,
    DRIVER;

    private static final Pattern ABOUT_THE_LANGUAGE = Pattern.compile(
            "^\\s*Feature:.*(TypeQL|Function)|^[^#\\n]*(uniquely identify answer|order of answer concepts|verify answer|reasoning schema)",
            Pattern.MULTILINE);

    static Vocabulary of(Path feature, Target target) throws IOException {
        boolean language = target.protocol() == null
                || String.valueOf(feature.getParent().getFileName()).matches("language|functions")
                || ABOUT_THE_LANGUAGE.matcher(Files.readString(feature)).find();
        return language ? LANGUAGE : DRIVER;
    }

    /** Cucumber's options for these steps. Scenarios about drivers often only wait, so more of them run at once. */
    List<String> options() {
        String root = Vocabulary.class.getPackageName();
        int threads = Integer.getInteger("tufa.conformance.threads", this == DRIVER ? 4 : 2);
        return List.of(
                "--glue", root + "." + name().toLowerCase(Locale.ROOT),
                "--glue", root + ".time",
                "--threads", String.valueOf(threads));
    }
}
